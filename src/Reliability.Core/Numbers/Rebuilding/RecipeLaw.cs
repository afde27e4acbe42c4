using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>Makes one variable's law from its recipe. Each number is already known to be in its domain.</summary>
internal sealed class RecipeLaw(Recipe recipe, VariableDescription variable, NumberExpressions expressions)
    : INumberSource
{
    public string Owner => variable.Name;

    public ExpressionBuilder Data => expressions.Data;

    /// <exception cref="NumberException">The numbers do not go together.</exception>
    public static Law Of(Recipe recipe, VariableDescription variable, NumberExpressions expressions)
    {
        // Most events of a large tree have just a probability, and need no expression.
        if (recipe is { Form: LawForm.Probability, Numbers: [{ Formula: null, Uncertainty: null } plain] })
        {
            return FixedLaws.OfProbability(plain.Key, plain.Value, variable);
        }

        return new RecipeLaw(recipe, variable, expressions).Build();
    }

    public bool Has(string key) => recipe.Find(key) is not null;

    public int Add(string key, Domain domain, bool isMain = false)
    {
        if (recipe.Find(key) is { } number)
        {
            return expressions.Of(number, domain, Owner);
        }

        if (key == NumberKeys.FailureRate && recipe.Numbers is [var other, ..])
        {
            throw new NumberException($"{other.Key} goes with a failure rate. Give '{Owner}' its Mttf or FailureRate.");
        }

        var declaration = key == NumberKeys.Interval ? "PeriodicTest" : recipe.Form.ToString();
        throw new NumberException(NumberFaults.Missing(declaration, Owner, key));
    }

    public void Fail(string key, string message) =>
        throw new NumberException($"The numbers of '{Owner}' are invalid. {message}");

    private Law Build() =>
        recipe.Form switch
        {
            LawForm.None or LawForm.Cause => Law.None,
            LawForm.Probability => OfProbability(recipe.Numbers[0]),
            LawForm.Distribution => OfDistribution(),
            LawForm.Markov => OfChain(),
            LawForm.Call => recipe.Template! with { Inputs = recipe.Template.Inputs.Select(Call).ToEquatable() },
            LawForm.Template or LawForm.Frozen => OfTemplate(),
            LawForm.ConstantRate => Law.Failure(
                new LifetimeLaws(recipe.Form, this).ConstantRate(NumberKeys.OfTests.Any(Has))
            ),
            _ => Law.Failure(new LifetimeLaws(recipe.Form, this).Ageing()),
        };

    private Law OfProbability(NamedNumber number)
    {
        if (number.Uncertainty is null)
        {
            return Data.FailureLaw(expressions.Of(number, Domain.Probability, Owner));
        }

        var deviate = expressions.Around(FixedLaws.MeanOf(number.Key, number.Value), number, Domain.Probability, Owner);
        return FixedLaws.OfDeviate(deviate, variable, Data);
    }

    private Law OfDistribution()
    {
        double[] values = [.. recipe.Numbers.Select(number => number.Value)];
        NumberException.ThrowIfFault(FixedLaws.SumFault(Owner, values));
        if (recipe.Numbers[0] is not { Uncertainty.Fit: var fit } first)
        {
            return FixedLaws.OfDistribution(values);
        }

        int Weight(double mean, int state) =>
            fit.WeightOf(mean) is { } weight ? expressions.Draw(weight, first, state) : Data.Constant(0);

        return new(LawKind.Weights, Inputs: values.Select(Weight).ToEquatable());
    }

    private Law OfChain()
    {
        foreach (var rate in recipe.Numbers)
        {
            NumberException.ThrowIfFault(NumberFaults.OfTransitionRate(Owner, rate.Value));
        }

        var rates = recipe.Numbers.Select(rate => expressions.Of(rate, Domain.NonNegative, Owner));
        return recipe.Template! with { Inputs = rates.ToEquatable() };
    }

    private int Call(int formula, int input)
    {
        var (kind, formulas, _) = expressions.Formula(formula);
        var keys = CallArguments
            .Of(kind)
            .ToDictionary(
                named => named.Position,
                named => CallArguments.KeyOf(named.Key, recipe.Template!, input, variable)
            );
        if (keys.Count == 0)
        {
            return expressions.OfFormula(formula, Owner);
        }

        var arguments = new int[formulas.Count];
        for (var position = 0; position < arguments.Length; position++)
        {
            arguments[position] =
                keys.TryGetValue(position, out var key) && Has(key)
                    ? Add(key, NumberKeys.DomainOf(LawForm.Call, key))
                    : expressions.OfFormula(formulas[position], Owner);
        }

        // A test that has one rate for all times keeps it so.
        if (
            kind == ExpressionKind.ImperfectTest
            && formulas[ImperfectTestInput.RateUnderTest] == formulas[ImperfectTestInput.Rate]
        )
        {
            arguments[ImperfectTestInput.RateUnderTest] = arguments[ImperfectTestInput.Rate];
        }

        return expressions.Checked(kind, arguments, Owner);
    }

    private Law OfTemplate()
    {
        var law = recipe.Template!;
        return law with
        {
            Inputs = law.Inputs.Select(input => expressions.OfFormula(input, Owner)).ToEquatable(),
            Method = law.Method is { } call ? expressions.OfFormula(call, Owner) : null,
        };
    }
}
