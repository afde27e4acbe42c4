using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Finds the numbers in a law that a reader has built by itself, and calls them as the attributes would.</summary>
internal static class TemplateRecipes
{
    /// <summary>Any recipe but a template stays as it is, and so does a template in which nothing is recognised.</summary>
    public static Recipe Named(Recipe recipe, VariableDescription variable, ExpressionBuilder data) =>
        recipe switch
        {
            { Form: LawForm.Template, Template.Kind: LawKind.Fixed } => OfFixed(
                recipe.Template.Probabilities,
                variable
            ),
            { Form: LawForm.Template, Template: { Kind: LawKind.Failure, IsShare: false } law }
                when !variable.IsCondition => OfFailure(law, variable, data) ?? recipe,
            { Form: LawForm.Template, Template.Kind: LawKind.Levels } => OfLevels(recipe.Template, variable, data)
                ?? recipe,
            _ => recipe,
        };

    /// <summary>A number of a file, which follows its formula unless that is just a constant.</summary>
    public static NamedNumber NumberOf(string key, int expression, ExpressionBuilder data) =>
        data[expression].Kind == ExpressionKind.Constant
            ? new(key, data.ValueOf(expression))
            : NamedNumber.OfFormula(key, expression);

    private static Recipe? OfLevels(Law law, VariableDescription variable, ExpressionBuilder data) =>
        ArgumentsOf(law, variable, data) is [_, ..] numbers ? new(LawForm.Call, numbers) { Template = law } : null;

    private static Recipe OfFixed(EquatableArray<double> probabilities, VariableDescription variable)
    {
        if (probabilities is not [var lower, var upper] || variable.Type.Kind != StateKind.Boolean)
        {
            var numbers = probabilities.Select(
                (p, state) => new NamedNumber(NumberKeys.Element(NumberKeys.Probabilities, state), p)
            );
            return new(LawForm.Distribution, numbers.ToEquatable());
        }

        // Of a component's two probabilities, the one that was given is that from which the other follows exactly.
        NamedNumber number = variable switch
        {
            { TrueIsFailed: true } => new(NumberKeys.Probability, lower),
            { IsCondition: true } => new(NumberKeys.Probability, upper),
            _ when lower == 1 - upper => new(NumberKeys.Availability, upper),
            _ => new(NumberKeys.Unavailability, lower),
        };
        return new(LawForm.Probability, [number]);
    }

    private static EquatableArray<NamedNumber> ArgumentsOf(
        Law law,
        VariableDescription variable,
        ExpressionBuilder data
    )
    {
        var numbers = new List<NamedNumber>();
        for (var input = 0; input < law.Inputs.Count; input++)
        {
            var (kind, arguments, _) = data[law.Inputs[input]];
            foreach (
                var (key, position) in CallArguments
                    .Of(kind)
                    .Where(named => !data.DependsOnTime(arguments[named.Position]))
            )
            {
                numbers.Add(NumberOf(CallArguments.KeyOf(key, law, input, variable), arguments[position], data));
            }
        }

        return numbers.ToEquatable();
    }

    private static Recipe? OfFailure(Law law, VariableDescription variable, ExpressionBuilder data)
    {
        var root = law.Inputs[0];
        var (kind, arguments, _) = data[root];
        var numbers = ArgumentsOf(law, variable, data);
        if (numbers.Count > 0)
        {
            var isPlainRate =
                kind == ExpressionKind.Exponential
                && data[arguments[ExponentialInput.Time]].Kind == ExpressionKind.Time;
            return isPlainRate ? new(LawForm.ConstantRate, numbers) : new(LawForm.Call, numbers) { Template = law };
        }

        var key = variable.TrueIsFailed ? NumberKeys.Probability : NumberKeys.Unavailability;
        return data.DependsOnTime(root) ? null : new(LawForm.Probability, [NumberOf(key, root, data)]);
    }
}
