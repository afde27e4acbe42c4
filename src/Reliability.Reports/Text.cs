using System.Globalization;
using System.Numerics;
using System.Text;

namespace Reliability.Reports;

/// <summary>Names and numbers as people read them.</summary>
internal static class Text
{
    /// <summary>Where the search for a cut starts. It keeps a very long name from taking quadratic time.</summary>
    private const int MostLettersKept = 80;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Replaces what would break a line or reverse the text around it, and halves of surrogate pairs.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsDisruptive(rune) ? " " : rune.ToString()));

    /// <summary>Four significant digits.</summary>
    public static string Number(double value) =>
        Math.Abs(value) switch
        {
            double.NaN => "undefined",
            double.PositiveInfinity => value > 0 ? "∞" : "-∞",
            0 => "0",
            < 1e-3 or >= 1e9 => value.ToString("0.###e0", Invariant),

            // From here on a value rounds to four whole digits or more.
            >= 999.95 => value.ToString("N0", Invariant),
            _ => value.ToString("G4", Invariant),
        };

    /// <summary>An input as it was written: up to fifteen digits, which is all that a double is sure to keep.</summary>
    public static string Exact(double value) =>
        value == 0 || Math.Abs(value) is >= 1e-3 and < 1e15
            ? value.ToString("G15", Invariant)
            : value.ToString("0.##############e0", Invariant);

    /// <summary>"A, B and C", cut short after so many.</summary>
    public static string List(IReadOnlyList<string> items, int most)
    {
        if (items.Count > most)
        {
            return $"{string.Join(", ", items.Take(most))} and {Count(items.Count - most)} more";
        }

        return items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : string.Concat(items);
    }

    /// <summary>A probability with as many nines as it has, so that one near 1 is never shown as 1.</summary>
    public static string Probability(double value, double complement) =>
        complement switch
        {
            0 or >= 0.5 => Number(value),
            < 1e-9 => $"1 − {Number(complement)}",
            _ => value.ToString("0." + new string('#', DecimalsNearOne(complement)), Invariant),
        };

    public static string Count(BigInteger count) =>
        count < 1_000_000_000_000 ? count.ToString("N0", Invariant) : count.ToString("0.000e0", Invariant);

    public static string Count(BigInteger count, string noun) => $"{Count(count)} {noun}{(count.IsOne ? "" : "s")}";

    /// <summary>About how wide a sans-serif font draws the text. No font is measured, so a page is the same on every machine.</summary>
    public static double Width(string text, double size) => size * text.EnumerateRunes().Sum(WidthInEms);

    /// <summary>Cuts the middle out of a name that is too wide, since names often differ only at one end.</summary>
    public static string Fit(string text, double size, double width)
    {
        var letters = new StringInfo(text);
        var count = letters.LengthInTextElements;
        var fitted = text;
        for (var keep = Math.Min(count - 1, MostLettersKept); keep >= 2 && Width(fitted, size) > width; keep--)
        {
            var head = letters.SubstringByTextElements(0, (keep + 1) / 2);
            var tail = letters.SubstringByTextElements(count - (keep / 2));
            fitted = $"{head}…{tail}";
        }

        return fitted;
    }

    /// <summary>The leading nines and three digits more; or four digits if there is no nine.</summary>
    private static int DecimalsNearOne(double complement)
    {
        var nines = -(int)Math.Ceiling(Math.Log10(complement));
        return nines + (complement > 0.1 ? 4 : 3);
    }

    private static bool IsDisruptive(Rune rune)
    {
        var isLineBreak = rune.Value is 0x2028 or 0x2029;
        var setsDirection = rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
        var isNoncharacter = rune.Value is 0xFFFE or 0xFFFF;
        return Rune.IsControl(rune) || isLineBreak || setsDirection || isNoncharacter;
    }

    private static double WidthInEms(Rune rune) =>
        rune.Value switch
        {
            // The full-width scripts of East Asia start here, and emoji come later still.
            >= 0x1100 => 1.05,
            'i' or 'j' or 'l' or 'I' or 't' or 'f' or '.' or ',' or ' ' or '[' or ']' or '\'' => 0.34,
            'm' or 'w' or 'M' or 'W' or '@' or '%' => 0.95,
            _ => Rune.IsUpper(rune) ? 0.73 : 0.6,
        };
}
