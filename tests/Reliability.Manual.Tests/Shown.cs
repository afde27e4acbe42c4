using System.Globalization;
using System.Text.RegularExpressions;

namespace Reliability.Manual.Tests;

/// <summary>Whether a result in the manual is what was printed.</summary>
internal static partial class Shown
{
    /// <summary>The same lines, where a line with only an ellipsis stands for any.</summary>
    public static bool IsOutput(string shown, string printed)
    {
        var lines = Trim(shown)
            .Split('\n')
            .Select(line => line.Trim() == "…" ? @"(.*\n)*" : Regex.Escape(line) + @"\n");
        return Regex.IsMatch(Trim(printed) + "\n", $@"\A{string.Concat(lines)}\z");
    }

    /// <summary>The same words, however the lines are broken.</summary>
    public static bool HasSameWords(string shown, string printed) => Words(shown).SequenceEqual(Words(printed));

    /// <summary>The comment starts with the printed line. If that is a number, the comment may round it.</summary>
    public static bool IsInComment(string comment, string printed)
    {
        if (
            !double.TryParse(printed, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact)
            || !double.IsFinite(exact)
        )
        {
            return printed.Length > 0 && Regex.IsMatch(comment, $@"^{Regex.Escape(printed)}(?!\w)");
        }

        var number = Number().Match(comment);
        if (!number.Success)
        {
            return false;
        }

        var rounded = double.Parse(number.Value, CultureInfo.InvariantCulture);
        var exponent = number.Groups["exponent"];
        var power = exponent.Success ? int.Parse(exponent.Value, CultureInfo.InvariantCulture) : 0;
        var lastDigit = Math.Pow(10, power - number.Groups["decimals"].Length);

        // 0 is no way to write 0.3, so a figure must also be near in proportion.
        var tolerance = Math.Min(0.500_001 * lastDigit, 0.05 * Math.Abs(exact));
        return Math.Abs(rounded - exact) <= tolerance;
    }

    /// <summary>The text without spaces at the ends of its lines, or empty lines at its end.</summary>
    public static string Trim(string text) =>
        string.Join('\n', text.TrimEnd().Split('\n').Select(line => line.TrimEnd()));

    private static string[] Words(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^-?\d+(,\d{3})*(\.(?<decimals>\d+))?([eE](?<exponent>[-+]?\d+))?")]
    private static partial Regex Number();
}
