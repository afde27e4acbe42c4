using System.Globalization;
using System.Numerics;
using System.Text;

namespace Reliability.Reports;

/// <summary>Names and numbers as people read them.</summary>
internal static class Text
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Replaces what would break a line or reverse the text around it, and halves of surrogate pairs.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    Rune.IsControl(rune)
                    || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF
                        ? " "
                        : rune.ToString()
                )
        );

    /// <summary>Four significant digits.</summary>
    public static string Number(double value) =>
        Math.Abs(value) switch
        {
            double.NaN => "undefined",
            double.PositiveInfinity => value > 0 ? "∞" : "-∞",
            0 => "0",
            < 1e-3 or >= 1e9 => value.ToString("0.###e0", Invariant),
            >= 999.95 => value.ToString("N0", Invariant),
            _ => value.ToString("G4", Invariant),
        };

    /// <summary>A probability with as many nines as it has, so that one near 1 is never shown as 1.</summary>
    public static string Probability(double value, double complement) =>
        complement switch
        {
            0 or >= 0.5 => Number(value),
            < 1e-9 => $"1 − {Number(complement)}",
            _ => value.ToString(
                "0." + new string('#', 3 - (int)Math.Ceiling(Math.Log10(complement))) + (complement > 0.1 ? "#" : ""),
                Invariant
            ),
        };

    public static string Count(BigInteger count) =>
        count < 1_000_000_000_000 ? count.ToString("N0", Invariant) : count.ToString("0.000e0", Invariant);

    public static string Count(BigInteger count, string noun) => $"{Count(count)} {noun}{(count.IsOne ? "" : "s")}";

    /// <summary>About how wide a sans-serif font draws the text. No font is measured, so a page is the same on every machine.</summary>
    public static double Width(string text, double size) =>
        size
        * text.EnumerateRunes()
            .Sum(rune =>
                rune.Value switch
                {
                    >= 0x1100 => 1.05,
                    'i' or 'j' or 'l' or 'I' or 't' or 'f' or '.' or ',' or ' ' or '[' or ']' or '\'' => 0.34,
                    'm' or 'w' or 'M' or 'W' or '@' or '%' => 0.95,
                    _ => Rune.IsUpper(rune) ? 0.73 : 0.6,
                }
            );

    /// <summary>Cuts the middle out of a name that is too wide, since names often differ only at one end.</summary>
    public static string Fit(string text, double size, double width)
    {
        var letters = new StringInfo(text);
        var (count, fitted) = (letters.LengthInTextElements, text);
        for (var keep = Math.Min(count - 1, 80); keep >= 2 && Width(fitted, size) > width; keep--)
        {
            fitted =
                $"{letters.SubstringByTextElements(0, (keep + 1) / 2)}…{letters.SubstringByTextElements(count - (keep / 2))}";
        }

        return fitted;
    }
}
