using System.Globalization;
using System.Numerics;

namespace Reliability.Compiler.Authoring;

/// <summary>The number <paramref name="Digits"/> × 10^<paramref name="Exponent"/>.</summary>
internal readonly record struct ExactDecimal(BigInteger Digits, int Exponent)
{
    /// <summary>The shortest decimal that reads back as this finite number, which is taken as the one that was written.</summary>
    public static ExactDecimal Of(double number)
    {
        var parts = RoundTripText(number).Split('.', 'E');
        var fraction = parts[1].TrimEnd('0');
        var digits = BigInteger.Parse(parts[0] + fraction, CultureInfo.InvariantCulture);
        var exponent = int.Parse(parts[2], CultureInfo.InvariantCulture);
        return new(digits, exponent - fraction.Length);
    }

    /// <summary>The number in units of 10^<paramref name="exponent"/>, which must not be above its own exponent.</summary>
    public BigInteger ScaledTo(int exponent) => Digits * BigInteger.Pow(10, Exponent - exponent);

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
