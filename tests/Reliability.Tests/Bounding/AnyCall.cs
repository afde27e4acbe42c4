using System.Linq.Expressions;
using System.Reflection;
using Reliability.Testing;

namespace Reliability.Tests.Bounding;

/// <summary>Calls a member of a model with arguments that are only of the right types. Reflection alone cannot pass a span.</summary>
internal static class AnyCall
{
    public static void Invoke(MethodInfo method, LoadedModel loaded)
    {
        if (method.IsGenericMethodDefinition)
        {
            method = method.MakeGenericMethod(typeof(DayOfWeek));
        }

        var types = method.GetParameters().Select(parameter => parameter.ParameterType);
        var variables = types
            .Select(type => Expression.Variable(type.IsByRef ? type.GetElementType()! : type))
            .ToList();
        var statements = new List<Expression>();
        foreach (var variable in variables)
        {
            if (ValueOf(variable.Type, loaded) is { } value)
            {
                statements.Add(Expression.Assign(variable, Expression.Constant(value, variable.Type)));
            }
        }

        statements.Add(Expression.Call(method.IsStatic ? null : Expression.Constant(loaded.Model), method, variables));
        Expression.Lambda<Action>(Expression.Block(variables, statements)).Compile()();
    }

    /// <summary>Null where the type's default will do.</summary>
    private static object? ValueOf(Type type, LoadedModel loaded)
    {
        if (type.IsAssignableTo(typeof(ProbabilitySet)))
        {
            return loaded.NewProbabilities();
        }

        if (type.IsAssignableTo(typeof(IStateVector)))
        {
            return loaded.NewState();
        }

        return type == typeof(string) ? loaded.Model.Components[0].Name : null;
    }
}
