using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>The values that an argument of a law or deviate may take.</summary>
internal enum Domain
{
    Finite,
    NonNegative,
    Positive,
    Probability,
    Shape,
    Time,
}

internal static class Domains
{
    /// <summary>The incomplete gamma and beta functions take steps in proportion to the root of a shape.</summary>
    private const double GreatestShape = 1e8;

    public static bool Contains(this Domain domain, double value) =>
        domain switch
        {
            Domain.Finite => value is >= double.MinValue and <= double.MaxValue,
            Domain.NonNegative => value is >= 0 and <= double.MaxValue,
            Domain.Positive => value is > 0 and <= double.MaxValue,
            Domain.Probability => value is >= 0 and <= 1,
            Domain.Shape => value is > 0 and <= GreatestShape,
            _ => value >= 0,
        };

    /// <summary>Completes "it must be".</summary>
    public static string Describe(this Domain domain) =>
        domain switch
        {
            Domain.Finite => "a finite number",
            Domain.NonNegative => "a finite number, 0 or more",
            Domain.Positive => "a finite number above 0",
            Domain.Probability => "from 0 to 1",
            Domain.Shape => "above 0 and at most 1e8",
            _ => "0 or more",
        };

    /// <summary>The domain of an argument, by its position. Those that are not listed are finite and 0 or more.</summary>
    public static Domain Of(ExpressionKind kind, int argument) =>
        (kind, argument) switch
        {
            (ExpressionKind.Exponential, ExponentialInput.Time) => Domain.Time,

            (ExpressionKind.Repairable, RepairableInput.FailedAtStart) => Domain.Probability,
            (ExpressionKind.Repairable, RepairableInput.Time) => Domain.Time,

            (ExpressionKind.Weibull, WeibullInput.Scale or WeibullInput.Shape) => Domain.Positive,
            (ExpressionKind.Weibull, WeibullInput.Time) => Domain.Time,

            (ExpressionKind.LogNormal, LogNormalInput.Mu) => Domain.Finite,
            (ExpressionKind.LogNormal, LogNormalInput.Sigma) => Domain.Positive,
            (ExpressionKind.LogNormal, LogNormalInput.Time) => Domain.Time,

            (ExpressionKind.Gamma, GammaInput.Shape) => Domain.Shape,
            (ExpressionKind.Gamma, GammaInput.Scale) => Domain.Positive,
            (ExpressionKind.Gamma, GammaInput.Time) => Domain.Time,

            (ExpressionKind.PeriodicTest, PeriodicTestInput.Interval) => Domain.Positive,
            (ExpressionKind.PeriodicTest, PeriodicTestInput.Time) => Domain.Time,

            (ExpressionKind.ImperfectTest, ImperfectTestInput.Interval) => Domain.Positive,
            (ExpressionKind.ImperfectTest, ImperfectTestInput.Harm) => Domain.Probability,
            (ExpressionKind.ImperfectTest, ImperfectTestInput.Detection) => Domain.Probability,
            (ExpressionKind.ImperfectTest, ImperfectTestInput.BadRepair) => Domain.Probability,
            (ExpressionKind.ImperfectTest, ImperfectTestInput.Time) => Domain.Time,

            (ExpressionKind.ProofTest, ProofTestInput.Detected or ProofTestInput.Coverage) => Domain.Probability,
            (ExpressionKind.ProofTest, ProofTestInput.Interval) => Domain.Positive,
            (ExpressionKind.ProofTest, ProofTestInput.Time) => Domain.Time,

            (ExpressionKind.StaggeredCause, <= ProofTestInput.SafeRate) => Of(ExpressionKind.ProofTest, argument),
            (ExpressionKind.StaggeredCause, StaggeredInput.Time) => Domain.Time,

            (ExpressionKind.UniformDeviate, _) => Domain.Finite,
            (ExpressionKind.NormalDeviate, DeviateInput.Mean) => Domain.Finite,
            (ExpressionKind.LogNormalDeviate, DeviateInput.Mean) => Domain.Positive,
            (ExpressionKind.GammaDeviate, DeviateInput.Shape) => Domain.Shape,
            (ExpressionKind.GammaDeviate, DeviateInput.Scale) => Domain.Positive,
            (ExpressionKind.BetaDeviate, _) => Domain.Shape,
            (ExpressionKind.HistogramDeviate, _) when !HistogramBins.IsWeight(argument) => Domain.Finite,

            _ => Domain.NonNegative,
        };

    /// <summary>Whether the arguments of a law or deviate are each in their domain and fit together.</summary>
    public static bool Accepts(ExpressionKind kind, ReadOnlySpan<double> arguments)
    {
        for (var argument = 0; argument < arguments.Length; argument++)
        {
            if (!Of(kind, argument).Contains(arguments[argument]))
            {
                return false;
            }
        }

        return Conflict(kind, arguments) is null;
    }

    /// <summary>Why arguments that are each in their domain do not fit together, or null.</summary>
    public static string? Conflict(ExpressionKind kind, ReadOnlySpan<double> arguments) =>
        kind switch
        {
            ExpressionKind.ImperfectTest
                when Nearly.Below(arguments[ImperfectTestInput.Interval], arguments[ImperfectTestInput.Duration]) =>
                "the test lasts longer than the interval between tests",
            ExpressionKind.UniformDeviate
                when Nearly.Below(arguments[DeviateInput.Greatest], arguments[DeviateInput.Least]) =>
                "the lower bound is above the upper bound",
            ExpressionKind.StaggeredCause
                when arguments[StaggeredInput.MemberCount] is < 2 or > StaggeredInput.MostMembers =>
                "the number of members is out of range",
            ExpressionKind.HistogramDeviate => HistogramConflict(new(arguments)),
            _ => null,
        };

    private static string? HistogramConflict(HistogramBins bins)
    {
        for (var bin = 0; bin < bins.Count; bin++)
        {
            if (bins.Upper(bin) <= bins.Lower(bin))
            {
                return "the bounds of the bins do not increase";
            }
        }

        return bins.TotalWeight() == 0 ? "every bin has weight 0" : null;
    }
}
