using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Compiler.Authoring;

/// <summary>Checks one uncertainty, and builds the deviate that has the declared number as its mean.</summary>
internal sealed class DeviateBuilder(UncertaintyDeclaration uncertainty, NumberScope numbers)
{
    private DistributionKind Distribution => uncertainty.Distribution;

    private DataBuilder Data => numbers.Data;

    /// <summary>The standard deviation of a lognormal deviate's logarithm, from expressions: ln(factor) / Φ⁻¹(level).</summary>
    public static int SigmaOfErrorFactor(DataBuilder data, int errorFactor, int level)
    {
        var logarithm = data.Apply(ExpressionKind.Log, errorFactor);
        var quantile = data.Apply(ExpressionKind.NormalQuantile, level);
        return data.Apply(ExpressionKind.Divide, logarithm, quantile);
    }

    /// <summary>A deviate with this mean, for a number of this domain.</summary>
    public int Around(double mean, Domain domain)
    {
        if (DeviateFit.FamilyFault(Distribution, domain) is { } wrongFamily)
        {
            numbers.Fail(uncertainty.DistributionPlace, $"{wrongFamily}");
            return numbers.Placeholder();
        }

        if (CheckedSpread() is not { } spread)
        {
            return numbers.Placeholder();
        }

        var fit = new DeviateFit(Distribution, spread.Kind, spread.Value);
        if (fit.Fault(mean, domain) is { } fault)
        {
            numbers.Fail(spread.Place, $"{fault}");
            return numbers.Placeholder();
        }

        return Add(fit.Around(mean), state: null);
    }

    /// <summary>Gamma deviates, which once divided by their sum follow the Dirichlet distribution with these means.</summary>
    public int[] Weights(double[] means)
    {
        if (Distribution != DistributionKind.Dirichlet)
        {
            numbers.Fail(uncertainty.Place, $"{DeviateFit.NeedsDirichlet}");
            return [];
        }

        var concentration = CheckedSpread();
        if (concentration is null || !CheckDomain(concentration, Domain.Shape))
        {
            return [];
        }

        var fit = new DeviateFit(Distribution, concentration.Kind, concentration.Value);
        return
        [
            .. means.Select((mean, state) => fit.WeightOf(mean) is { } weight ? Add(weight, state) : Data.Constant(0)),
        ];
    }

    /// <summary>The one spread that is declared; null once a mistake is reported.</summary>
    private DeclaredSpread? CheckedSpread()
    {
        var allowed = DeviateFit.SpreadsOf(Distribution);
        if (allowed.Length == 0)
        {
            numbers.Fail(uncertainty.DistributionPlace, $"{Distribution} is no member of Distribution.");
            return null;
        }

        var given = uncertainty.Spreads;
        var foreign = given.FirstOrDefault(spread => !allowed.Contains(spread.Kind));
        if (given.Count != 1 || foreign is not null)
        {
            var blamed = foreign ?? (given.Count > 0 ? given[^1] : null);
            numbers.Fail(
                blamed?.Place ?? uncertainty.Place,
                $"A {Distribution} distribution takes one number for its spread: {string.Join(" or ", allowed)}."
            );
            return null;
        }

        return CheckDomain(given[0], Domain.Positive) ? given[0] : null;
    }

    private bool CheckDomain(DeclaredSpread spread, Domain domain) =>
        numbers.Check(spread.Kind.ToString(), new(spread.Value, spread.Place), domain);

    /// <summary>A new deviate, or the one that already has the shared name.</summary>
    private int Add(Deviate deviate, int? state)
    {
        int[] inputs = [Data.Constant(deviate.First), Data.Constant(deviate.Second)];
        if (uncertainty.Shared is not { } shared)
        {
            if (uncertainty.AcrossCopies)
            {
                numbers.Fail(
                    uncertainty.Place,
                    $"AcrossCopies makes a name one draw in the whole model. Give that name with Shared."
                );
            }

            return Data.Apply(deviate.Kind, inputs);
        }

        var key = new SharedName(shared.Text, state);
        if (!Data.SharedDeviates.TryGetValue(key, out var expression))
        {
            expression = Data.Apply(deviate.Kind, inputs);
            Data.SharedDeviates.Add(key, expression);
        }
        else if (Data[expression] != new Expression(deviate.Kind, new(inputs)))
        {
            numbers.Fail(shared.Place, $"{DeviateFit.SharedDiffers(shared.Text)}");
        }

        Data.Draws.Add(new(new(shared.Text, state, expression, uncertainty.AcrossCopies), shared.Place));
        return expression;
    }
}
