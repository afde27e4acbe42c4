using System.Globalization;

namespace Reliability.Reports;

/// <summary>The main results with six significant digits, which is what other tools print and people compare.</summary>
internal static class Digits
{
    private const int Significant = 6;

    public static string Nearest(double value) =>
        value is 0 or (>= 1e-3 and < 1e5)
            ? value.ToString("G6", CultureInfo.InvariantCulture)
            : value.ToString("0.#####e0", CultureInfo.InvariantCulture);

    /// <summary>At most the value, so that a lower bound still holds as printed.</summary>
    public static string Below(double value) => Read(Nearest(value)) <= value ? Nearest(value) : Stepped(value, -1);

    /// <summary>At least the value, so that an upper bound still holds as printed.</summary>
    public static string Above(double value)
    {
        if (double.IsPositiveInfinity(value))
        {
            return "∞";
        }

        return Read(Nearest(value)) >= value ? Nearest(value) : Stepped(value, 1);
    }

    /// <summary>One unit of the last digit away from the nearest.</summary>
    private static string Stepped(double value, int direction)
    {
        var exponent = (int)Math.Floor(Math.Log10(value));
        var unit = Math.Pow(10, exponent - Significant + 1);
        return Nearest(Read(Nearest(value)) + (direction * unit));
    }

    private static double Read(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
