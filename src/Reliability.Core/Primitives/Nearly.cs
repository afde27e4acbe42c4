namespace Reliability.Core.Primitives;

/// <summary>
/// The one rule for comparing a user's numbers: two that differ by no more than <see cref="Margin"/> of their size are
/// equal. A double cannot hold 1/12 or 0.1, so without it rounding would decide on which side of an edge a number falls.
/// </summary>
internal static class Nearly
{
    /// <summary>Some hundred roundings, and a tenth of the error that the evaluators are allowed.</summary>
    public const double Margin = 1e-13;

    /// <summary>An infinite number equals only itself, and only 0 equals 0.</summary>
    public static bool Equal(double a, double b) =>
        a == b || Math.Abs(a - b) <= Margin * Math.Min(Math.Abs(a), Math.Abs(b));

    /// <summary>Whether the first is less than the second, and not equal to it.</summary>
    public static bool Below(double a, double b) => a < b && !Equal(a, b);

    /// <summary>a - b, which is exactly 0 if they are equal.</summary>
    public static double Difference(double a, double b) => Equal(a, b) && !double.IsInfinity(a) ? 0 : a - b;

    /// <summary>The whole number that the number equals, if there is one; otherwise the number itself.</summary>
    public static double Whole(double x) => Equal(x, Math.Round(x)) ? Math.Round(x) : x;

    /// <summary>Whether a sum is within a distance of 1, the ends included.</summary>
    public static bool SumsToOne(double sum, double distance) => Math.Abs(sum - 1) <= distance + Margin;

    /// <summary>A probability that arithmetic has carried just past 0 or 1 is moved back. Any other number stays.</summary>
    public static double Probability(double p) =>
        p switch
        {
            < 0 and >= -Margin => 0,
            > 1 and <= 1 + Margin => 1,
            _ => p,
        };
}
