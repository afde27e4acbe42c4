namespace Reliability.Generators.Emitting;

/// <summary>A double as a C# constant with the very same value.</summary>
internal static class RealText
{
    public static string Of(double value)
    {
        if (double.IsNaN(value))
        {
            return "double.NaN";
        }

        if (double.IsPositiveInfinity(value))
        {
            return "double.PositiveInfinity";
        }

        // Seventeen digits give the same double back. Without the suffix, a large whole number would not be a literal.
        return FormattableString.Invariant($"{value:G17}d");
    }
}
