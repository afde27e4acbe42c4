using System.Globalization;

namespace Reliability.Modeling;

/// <summary>
/// A cell read in both conventions: with a decimal point and commas between thousands, and the other way round.
/// "0.5" is a number in the first only, "12" is the same in both, and "1,000" is ambiguous.
/// </summary>
/// <param name="WithPoint">Its value if the decimal separator is a point; null if it is no number then.</param>
/// <param name="WithComma">The same for a comma.</param>
internal readonly record struct WrittenNumber(double? WithPoint, double? WithComma)
{
    /// <summary>Spaces of several widths, and the apostrophes of Switzerland, only ever stand between thousands.</summary>
    private const string OtherGroupMarks = " \u00A0\u2009\u202F'\u2019";

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The decimal separator that it has to be read with; null if either will do, or neither.</summary>
    public char? Needs =>
        (WithPoint, WithComma) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public static WrittenNumber Of(string text)
    {
        var plain = string.Concat(text.Select(InAscii));
        return new(Parse(plain, '.', ','), Parse(plain, ',', '.'));
    }

    public double? With(char decimalSeparator) => decimalSeparator == '.' ? WithPoint : WithComma;

    /// <summary>East Asian keyboards type digits and signs at full width, and some locales have their own minus sign.</summary>
    private static char InAscii(char letter) =>
        letter switch
        {
            >= '！' and <= '～' => (char)(letter - '！' + '!'),
            '\u2212' => '-',
            _ => letter,
        };

    private static double? Parse(string text, char decimalSeparator, char groupMark)
    {
        var isPercentage = text.EndsWith('%');
        var rest = isPercentage ? text[..^1].TrimEnd() : text;
        var sign = rest is ['+' or '-', ..] ? rest[..1] : "";
        var mantissaAndExponent = rest[sign.Length..].Split('e', 'E');
        var wholeAndFraction = mantissaAndExponent[0].Split(decimalSeparator);
        if (mantissaAndExponent.Length > 2 || wholeAndFraction.Length > 2)
        {
            return null;
        }

        var hasExponent = mantissaAndExponent.Length == 2;
        var exponent = 0;
        if (
            hasExponent
            && !int.TryParse(
                mantissaAndExponent[1],
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out exponent
            )
        )
        {
            return null;
        }

        // Nobody groups thousands before an exponent, so "1,000E-03" has a decimal comma.
        var whole = hasExponent ? wholeAndFraction[0] : Ungrouped(wholeAndFraction[0], groupMark);
        var fraction = wholeAndFraction.Length == 2 ? wholeAndFraction[1] : "";
        var digits = whole + fraction;
        if (digits.Length == 0 || !digits.All(char.IsAsciiDigit))
        {
            return null;
        }

        // Dividing by 100 would round twice, and 99.9% would not be the number that 0.999 is.
        var power = isPercentage ? exponent - 2L : exponent;
        var plain = string.Create(CultureInfo.InvariantCulture, $"{sign}0{whole}.{fraction}0e{power}");
        var value = double.Parse(plain, CultureInfo.InvariantCulture);
        var underflows = value == 0 && digits.Any(digit => digit != '0');
        return double.IsFinite(value) && !underflows ? value : null;
    }

    /// <summary>Takes out the marks between thousands if they all stand where such marks do, and otherwise none.</summary>
    private static string Ungrouped(string whole, char groupMark)
    {
        var groups = whole.Split([groupMark, .. OtherGroupMarks]);
        if (groups.Length == 1)
        {
            return whole;
        }

        // In India the groups before the last have two digits.
        var startsRight = groups[0].Length is >= 1 and <= 3 && groups[0][0] != '0';
        var middle = groups[1..^1];
        var goesOnRight =
            middle.All(group => group.Length == 3) || (groups[0].Length < 3 && middle.All(group => group.Length == 2));
        return startsRight && goesOnRight && groups[^1].Length == 3 ? string.Concat(groups) : whole;
    }
}
