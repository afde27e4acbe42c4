using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Core.Description;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>
/// REL017. Levels, and the ends of a transition, take any number or enum and read its value. That is seldom meant for a
/// member of another enum, for a number that is no member's value, or for one that is also another state's position.
/// </summary>
internal static class ForeignValueReview
{
    private static readonly string[] s_lifetimes =
    [
        "WeibullAttribute",
        "LogNormalAttribute",
        "GammaAttribute",
        "LifetimeAttribute",
    ];

    public static void Analyze(OperationAnalysisContext context)
    {
        switch (context.Operation)
        {
            case IConversionOperation { Parent: IArgumentOperation { Parent: IInvocationOperation call } } level
                when level.OperatorMethod is not null && level.Type.IsOurs("SystemLevel"):
                ReviewLevel(context, level.Operand, KnownModel.Behind(call.TargetMethod, call.Instance, context));
                break;
            case IAttributeOperation { Operation: IObjectCreationOperation attribute }:
                ReviewAttribute(context, attribute);
                break;
        }
    }

    private static void ReviewAttribute(OperationAnalysisContext context, IObjectCreationOperation attribute)
    {
        var owner = context.ContainingSymbol;
        if (attribute.Type.IsOurs("TransitionAttribute") && owner is IPropertySymbol component)
        {
            foreach (var end in attribute.Arguments.Where(argument => argument.Parameter?.Name is "from" or "to"))
            {
                ReviewState(context, end.Value, component, "A transition");
            }
        }
        else if (owner is IPropertySymbol ageing && s_lifetimes.Any(name => attribute.Type.IsOurs(name)))
        {
            foreach (var argument in attribute.Initializer?.Initializers.OfType<ISimpleAssignmentOperation>() ?? [])
            {
                if (argument.Target is IPropertyReferenceOperation { Property.Name: "Level" })
                {
                    ReviewState(context, argument.Value, ageing, "Level");
                }
            }
        }
        else if (attribute.Type.IsOurs("RequireAttribute") || attribute.Type.IsOurs("DerivativeAttribute"))
        {
            var model = KnownModel.Of(owner as INamedTypeSymbol ?? owner.ContainingType, context);
            foreach (var argument in attribute.Initializer?.Initializers.OfType<ISimpleAssignmentOperation>() ?? [])
            {
                if (argument.Target is IPropertyReferenceOperation { Property.Name: "Level" or "ToLevel" })
                {
                    ReviewLevel(context, argument.Value, model);
                }
            }
        }
    }

    private static void ReviewLevel(OperationAnalysisContext context, IOperation level, KnownModel? model)
    {
        if (model is null || ForeignValue(level, model.Names.StructureType) is not { } value)
        {
            return;
        }

        // A level above the best state is refused elsewhere.
        var type = model.Names.StructureType;
        if (type.Values.Where(member => member >= value).Select(type.NameOf).FirstOrDefault() is { } meaning)
        {
            context.Report(
                Descriptors.ForeignValue,
                level,
                FormattableString.Invariant(
                    $"A level is a value of the structure, so this one, {value}, stands for {meaning}. "
                ) + "Write the member of the structure's enum that is meant."
            );
        }
    }

    private static void ReviewState(
        OperationAnalysisContext context,
        IOperation state,
        IPropertySymbol component,
        string taker
    )
    {
        // A value that no member has is refused elsewhere.
        var type = Shapes.Of(component.ElementType())?.Type;
        if (type is not null && ForeignValue(state, type) is { } value && type.Values.Contains(value))
        {
            context.Report(
                Descriptors.ForeignValue,
                state,
                $"{taker} takes values, so this one stands for {type.NameOf(value)}. "
                    + $"Write the member of the enum of '{component.Name}' that is meant."
            );
        }
    }

    /// <summary>The value of a constant that does not plainly name a member of the enum; else null.</summary>
    private static int? ForeignValue(IOperation argument, StateType type)
    {
        if (type.Kind != StateKind.Enum || ValueFlow.SourcesOf(argument) is not [var source])
        {
            return null;
        }

        if (Shapes.Number(source.ConstantValue.Value) is not { } value)
        {
            return null;
        }

        // A member that is cast to a number still says which one is meant.
        var written = source is IConversionOperation cast ? cast.Operand.Type : source.Type;
        if (written?.TypeKind == TypeKind.Enum)
        {
            return Shapes.Of(written)?.Type.NameOf(value) == type.NameOf(value) ? null : value;
        }

        var position = type.Values.ToList().IndexOf(value);
        var isOtherPosition = value != position && value >= 0 && value < type.Values.Count;
        return position < 0 || isOtherPosition ? value : null;
    }
}
