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

    public static Domain Of(ExpressionKind operation, int argument) =>
        (operation, argument) switch
        {

            (ExpressionKind.Exponential, 1)
            or
            (ExpressionKind.LogNormal or ExpressionKind.Gamma, 2)
            or (ExpressionKind.ImperfectTest, 10) => Domain.Time,
            (ExpressionKind.Repairable or ExpressionKind.Weibull or ExpressionKind.PeriodicTest, 3) => Domain.Time,
            (ExpressionKind.Repairable, 0) or (ExpressionKind.ImperfectTest, 5 or 8 or 9) => Domain.Probability,

            (ExpressionKind.Weibull, 0 or 1)
            or
            (ExpressionKind.LogNormal or ExpressionKind.Gamma or ExpressionKind.PeriodicTest, 1)
            or (ExpressionKind.ImperfectTest, 3) => Domain.Positive,
            (ExpressionKind.LogNormalDeviate, 0) or (ExpressionKind.GammaDeviate, 1) => Domain.Positive,
            (ExpressionKind.Gamma or ExpressionKind.GammaDeviate, 0) or (ExpressionKind.BetaDeviate, _) => Domain.Shape,
            (ExpressionKind.LogNormal or ExpressionKind.NormalDeviate, 0) or (ExpressionKind.UniformDeviate, _) =>
                Domain.Finite,
            (ExpressionKind.HistogramDeviate, _) when argument == 0 || argument % 2 == 1 => Domain.Finite,
            _ => Domain.NonNegative,
        };

    /// <summary>Whether the arguments of a law or deviate are each in their domain and fit together.</summary>
    public static bool Accepts(ExpressionKind operation, ReadOnlySpan<double> arguments)
    {
        for (var argument = 0; argument < arguments.Length; argument++)
        {
            if (!Of(operation, argument).Contains(arguments[argument]))
            {
                return false;
            }
        }

        return Conflict(operation, arguments) is null;
    }

    /// <summary>Why arguments that are each in their domain do not fit together, or null.</summary>
    public static string? Conflict(ExpressionKind operation, ReadOnlySpan<double> arguments) =>
        operation switch
        {
            ExpressionKind.ImperfectTest when arguments[6] > arguments[3] =>
                "the test lasts longer than the interval between tests",
            ExpressionKind.UniformDeviate when arguments[0] > arguments[1] =>
                "the lower bound is above the upper bound",
            ExpressionKind.HistogramDeviate => HistogramConflict(arguments),
            _ => null,
        };

    private static string? HistogramConflict(ReadOnlySpan<double> arguments)
    {
        var (bound, total) = (arguments[0], 0.0);
        for (var bin = 1; bin < arguments.Length; bin += 2)
        {
            if (arguments[bin] <= bound)
            {
                return "the bounds of the bins do not increase";
            }

            (bound, total) = (arguments[bin], total + arguments[bin + 1]);
        }

        return total == 0 ? "every bin has weight 0" : null;
    }
}
