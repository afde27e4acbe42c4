using System.Globalization;
using System.Numerics;

namespace Reliability.Compiler.Authoring;

/// <summary>The number <paramref name="Digits"/> × 10^<paramref name="Exponent"/>.</summary>
internal readonly record struct ExactDecimal(BigInteger Digits, int Exponent)
{
    /// <summary>A double keeps any decimal of this many digits.</summary>
    private const int MostWrittenDigits = 15;

    private const int FewestChanceDigits = 12;

    /// <summary>2^53.</summary>
    private const double GreatestExactWhole = 9_007_199_254_740_992;

    /// <summary>The shortest decimal that reads back as this finite number, which is taken as the one that was written.</summary>
    public static ExactDecimal Of(double number)
    {
        var parts = RoundTripText(number).Split('.', 'E');
        var fraction = parts[1].TrimEnd('0');
        var digits = BigInteger.Parse(parts[0] + fraction, CultureInfo.InvariantCulture);
        var exponent = int.Parse(parts[2], CultureInfo.InvariantCulture);
        return new(digits, exponent - fraction.Length);
    }

    /// <summary>Whether a finite number is the rounded result of arithmetic, such as 1.0 / 3, rather than a written decimal.</summary>
    public static bool IsRounded(double number)
    {
        if (number == Math.Floor(number) && Math.Abs(number) <= GreatestExactWhole)
        {
            return false;
        }

        // About one fraction in ten happens to have a decimal that is short enough to have been written.
        var digits = BigInteger.Abs(Of(number).Digits).ToString(CultureInfo.InvariantCulture).Length;
        return digits > MostWrittenDigits || (digits >= FewestChanceDigits && IsSimpleFraction(number));
    }

    /// <summary>The number in units of 10^<paramref name="exponent"/>. Any digits below that are dropped.</summary>
    public BigInteger ScaledTo(int exponent) =>
        exponent <= Exponent
            ? Digits * BigInteger.Pow(10, Exponent - exponent)
            : Digits / BigInteger.Pow(10, exponent - Exponent);

    private static bool IsSimpleFraction(double number)
    {
        const int GreatestDenominator = 10_000;
        const double TwoRoundings = 4e-16;
        return Enumerable
            .Range(1, GreatestDenominator)
            .Select(denominator => Math.Abs(number) * denominator)
            .Any(numerator => Math.Abs(numerator - Math.Round(numerator)) <= TwoRoundings * numerator);
    }

    private static string RoundTripText(double number)
    {
        // A decimal of up to 15 digits survives the trip through a double, and 17 digits identify any double.
        return TextIfExact(number, "E14")
            ?? TextIfExact(number, "E15")
            ?? number.ToString("E16", CultureInfo.InvariantCulture);
    }

    private static string? TextIfExact(double number, string format)
    {
        var text = number.ToString(format, CultureInfo.InvariantCulture);
        var parses = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var back);
        return parses && back == number ? text : null;
    }
}
