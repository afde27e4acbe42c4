using Reliability.Core.Laws;
using static System.FormattableString;

namespace Reliability.Core.Numbers;

/// <summary>The members of the public enum <c>Distribution</c>, with its names and numbers.</summary>
internal enum DistributionKind
{
    LogNormal,
    Normal,
    Uniform,
    Gamma,
    Beta,
    Dirichlet,
}

/// <summary>The ways to say how wide a distribution is. Messages and parameters use these names.</summary>
internal enum SpreadKind
{
    ErrorFactor,
    StandardDeviation,
    HalfWidth,
    Concentration,
}

/// <summary>A kind of deviate, and the two arguments that <see cref="ExpressionKind"/> lists for it.</summary>
internal readonly record struct Deviate(ExpressionKind Kind, double First, double Second);

/// <summary>A family of distributions and a width, from which a number's mean picks one deviate.</summary>
internal readonly record struct DeviateFit(DistributionKind Distribution, SpreadKind Kind, double Spread)
{
    public const string NeedsDirichlet =
        "Probabilities have to sum to 1, so they take Distribution.Dirichlet with a Concentration.";

    /// <summary>An error factor is this quantile divided by the median.</summary>
    private const double ErrorFactorLevel = 0.95;

    /// <summary>
    /// A normal distribution has to fit in its number's range to this many standard deviations, which leaves out one
    /// draw in 10^9 on each side.
    /// </summary>
    private const int NormalReach = 6;

    /// <summary>The ways in which a family's width can be given, the usual one first. None for an unknown family.</summary>
    public static SpreadKind[] SpreadsOf(DistributionKind distribution) =>
        distribution switch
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

    /// <summary>Why the family cannot describe one number of this domain, or null.</summary>
    public static string? FamilyFault(DistributionKind distribution, Domain domain)
    {
        var describes = distribution switch
        {
            DistributionKind.Dirichlet => "Probabilities",
            DistributionKind.Beta when domain != Domain.Probability => "a probability",
            _ => null,
        };
        return describes is null
            ? null
            : $"A {distribution} distribution describes {describes} only. Use LogNormal or Gamma here.";
    }

    public static string SharedDiffers(string name) =>
        $"The shared parameter '{name}' has another mean or distribution where it is first used. Make them the same, or rename one.";

    /// <summary>The gamma deviate of one state of a Dirichlet distribution. Null for a state that is impossible, and stays so.</summary>
    public Deviate? WeightOf(double mean)
    {
        var shape = mean * Spread;
        return shape == 0 ? null : new(ExpressionKind.GammaDeviate, shape, 1);
    }

    /// <summary>Why no deviate of this width, which is above 0, has this mean and stays in the domain; or null.</summary>
    public string? Fault(double mean, Domain domain)
    {
        if (Distribution is DistributionKind.Normal or DistributionKind.Uniform)
        {
            var reach = Distribution == DistributionKind.Normal ? NormalReach * Spread : Spread;
            var least = mean - reach;
            var greatest = mean + reach;
            if (!domain.Contains(least) || !domain.Contains(greatest))
            {
                var range = Invariant($"The distribution reaches from {least:G6} to {greatest:G6}");
                return $"{range}, but the number must be {domain.Describe()}. Narrow it, or use LogNormal.";
            }
        }

        if (Kind == SpreadKind.ErrorFactor && Spread < 1)
        {
            return Invariant(
                $"ErrorFactor is {Spread}, but must be at least 1: it is the 95th percentile divided by the median."
            );
        }

        var deviate = Around(mean);
        return Domains.Accepts(deviate.Kind, [deviate.First, deviate.Second])
            ? null
            : Invariant(
                $"There is no {Distribution} distribution with mean {mean} and {Kind} {Spread} that can be sampled. Check both."
            );
    }

    /// <summary>The member of the family that has this mean.</summary>
    public Deviate Around(double mean)
    {
        // The coefficient of variation, where the spread is a standard deviation.
        var variation = Spread / mean;
        switch (Distribution)
        {
            case DistributionKind.LogNormal when Kind == SpreadKind.StandardDeviation:
                // variation² = exp(σ²) - 1
                var logVariance = SpecialFunctions.Log1P(variation * variation);
                return new(ExpressionKind.LogNormalDeviate, mean, Math.Sqrt(logVariance));
            case DistributionKind.LogNormal:
                var sigma = Math.Log(Spread) / NormalDistribution.Quantile(ErrorFactorLevel);
                return new(ExpressionKind.LogNormalDeviate, mean, sigma);
            case DistributionKind.Normal:
                return new(ExpressionKind.NormalDeviate, mean, Spread);
            case DistributionKind.Uniform:
                return new(ExpressionKind.UniformDeviate, mean - Spread, mean + Spread);
            case DistributionKind.Gamma:
                // mean = shape × scale, and variance = shape × scale²
                return new(ExpressionKind.GammaDeviate, 1 / (variation * variation), Spread * variation);
            default:
                // A beta distribution's variance is mean (1 - mean) / (α + β + 1), and its mean α / (α + β).
                var shapeSum = (mean * (1 - mean) / (Spread * Spread)) - 1;
                return new(ExpressionKind.BetaDeviate, mean * shapeSum, (1 - mean) * shapeSum);
        }
    }
}
