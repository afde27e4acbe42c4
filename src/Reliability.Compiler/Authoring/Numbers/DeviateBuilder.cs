using Reliability.Core.Laws;

namespace Reliability.Compiler.Authoring;

/// <summary>Checks one uncertainty, and builds the deviate that has the declared number as its mean.</summary>
internal sealed class DeviateBuilder(UncertaintyDeclaration uncertainty, NumberScope numbers)
{
    /// <summary>
    /// A normal distribution has to fit in its number's range to this many standard deviations, which leaves out one
    /// draw in 10^9 on each side.
    /// </summary>
    private const int NormalReach = 6;

    /// <summary>An error factor is this quantile divided by the median.</summary>
    private const double ErrorFactorLevel = 0.95;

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
        if (!CheckFamily(domain))
        {
            return numbers.Placeholder();
        }

        var spread = CheckedSpread();
        if (spread is null || !CheckWidth(mean, spread, domain))
        {
            return numbers.Placeholder();
        }

        var deviate = Fit(mean, spread);
        if (!Domains.Accepts(deviate.Kind, [deviate.First, deviate.Second]))
        {
            var (kind, value, place) = spread;
            numbers.Fail(
                place,
                $"There is no {Distribution} distribution with mean {mean} and {kind} {value} that can be sampled. Check both."
            );
            return numbers.Placeholder();
        }

        return Add(deviate, state: null);
    }

    /// <summary>Gamma deviates, which once divided by their sum follow the Dirichlet distribution with these means.</summary>
    public int[] Weights(double[] means)
    {
        if (Distribution != DistributionKind.Dirichlet)
        {
            numbers.Fail(
                uncertainty.Place,
                $"Probabilities have to sum to 1, so they take Distribution.Dirichlet with a Concentration."
            );
            return [];
        }

        var concentration = CheckedSpread();
        if (concentration is null || !CheckDomain(concentration, Domain.Shape))
        {
            return [];
        }

        var weights = new int[means.Length];
        for (var state = 0; state < means.Length; state++)
        {
            // No gamma distribution has the shape 0. A state that is impossible stays so in every trial.
            var shape = means[state] * concentration.Value;
            weights[state] = shape == 0 ? Data.Constant(0) : Add(new(ExpressionKind.GammaDeviate, shape, 1), state);
        }

        return weights;
    }

    private bool CheckFamily(Domain domain)
    {
        var describes = Distribution switch
        {
            DistributionKind.Dirichlet => "Probabilities",
            DistributionKind.Beta when domain != Domain.Probability => "a probability",
            _ => null,
        };
        if (describes is null)
        {
            return true;
        }

        numbers.Fail(
            uncertainty.DistributionPlace,
            $"A {Distribution} distribution describes {describes} only. Use LogNormal or Gamma here."
        );
        return false;
    }

    /// <summary>The one spread that is declared; null once a mistake is reported.</summary>
    private DeclaredSpread? CheckedSpread()
    {
        SpreadKind[] allowed = Distribution switch
        {
            DistributionKind.LogNormal => [SpreadKind.ErrorFactor, SpreadKind.StandardDeviation],
            DistributionKind.Uniform => [SpreadKind.HalfWidth],
            DistributionKind.Dirichlet => [SpreadKind.Concentration],
            DistributionKind.Normal or DistributionKind.Gamma or DistributionKind.Beta =>
            [
                SpreadKind.StandardDeviation,
            ],
            _ => [],
        };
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

    private bool CheckWidth(double mean, DeclaredSpread spread, Domain domain)
    {
        if (Distribution is DistributionKind.Normal or DistributionKind.Uniform)
        {
            var reach = Distribution == DistributionKind.Normal ? NormalReach * spread.Value : spread.Value;
            var least = mean - reach;
            var greatest = mean + reach;
            if (!domain.Contains(least) || !domain.Contains(greatest))
            {
                const string Mend = "Narrow it, or use LogNormal.";
                numbers.Fail(
                    spread.Place,
                    $"The distribution reaches from {least:G6} to {greatest:G6}, but the number must be {domain.Describe()}. {Mend}"
                );
                return false;
            }
        }

        if (spread is { Kind: SpreadKind.ErrorFactor, Value: < 1 })
        {
            numbers.Fail(
                spread.Place,
                $"ErrorFactor is {spread.Value}, but must be at least 1: it is the 95th percentile divided by the median."
            );
            return false;
        }

        return true;
    }

    /// <summary>The member of the family that has this mean and spread.</summary>
    private Deviate Fit(double mean, DeclaredSpread declared)
    {
        var spread = declared.Value;

        // The coefficient of variation, where the spread is a standard deviation.
        var variation = spread / mean;
        switch (Distribution)
        {
            case DistributionKind.LogNormal when declared.Kind == SpreadKind.StandardDeviation:
                // variation² = exp(σ²) - 1
                var logVariance = SpecialFunctions.Log1P(variation * variation);
                return new(ExpressionKind.LogNormalDeviate, mean, Math.Sqrt(logVariance));
            case DistributionKind.LogNormal:
                var sigma = Math.Log(spread) / NormalDistribution.Quantile(ErrorFactorLevel);
                return new(ExpressionKind.LogNormalDeviate, mean, sigma);
            case DistributionKind.Normal:
                return new(ExpressionKind.NormalDeviate, mean, spread);
            case DistributionKind.Uniform:
                return new(ExpressionKind.UniformDeviate, mean - spread, mean + spread);
            case DistributionKind.Gamma:
                // mean = shape × scale, and variance = shape × scale²
                return new(ExpressionKind.GammaDeviate, 1 / (variation * variation), spread * variation);
            default:
                // A beta distribution's variance is mean (1 - mean) / (α + β + 1), and its mean α / (α + β).
                var shapeSum = (mean * (1 - mean) / (spread * spread)) - 1;
                return new(ExpressionKind.BetaDeviate, mean * shapeSum, (1 - mean) * shapeSum);
        }
    }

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
            const string Mend = "Make them the same, or rename one.";
            numbers.Fail(
                shared.Place,
                $"The shared parameter '{shared.Text}' has another mean or distribution where it is first used. {Mend}"
            );
        }

        Data.Draws.Add(new(new(shared.Text, state, expression, uncertainty.AcrossCopies), shared.Place));
        return expression;
    }

    /// <summary>A kind of deviate, and the two arguments that <see cref="ExpressionKind"/> lists for it.</summary>
    private readonly record struct Deviate(ExpressionKind Kind, double First, double Second);
}
