using System.Numerics;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>An exact fraction in its lowest terms.</summary>
internal readonly record struct Ratio
{
    /// <summary>A double that needs more binary places than this is not worth adding exactly.</summary>
    private const int MostBinaryPlaces = 120;

    public Ratio(BigInteger numerator, BigInteger denominator)
    {
        var common = denominator.IsOne
            ? denominator
            : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / common;
        Denominator = denominator / common;
    }

    public BigInteger Numerator { get; }

    /// <summary>Positive.</summary>
    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public BigInteger Floor => (Sign < 0 ? Numerator - Denominator + 1 : Numerator) / Denominator;

    public BigInteger Ceiling => -(-this).Floor;

    public static implicit operator Ratio(long value) => new(value, 1);

    public static implicit operator Ratio(BigInteger value) => new(value, 1);

    public static Ratio operator -(Ratio a) => new(-a.Numerator, a.Denominator);

    public static Ratio operator +(Ratio a, Ratio b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Ratio operator -(Ratio a, Ratio b) => a + -b;

    public static Ratio operator *(Ratio a, Ratio b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Ratio operator /(Ratio a, Ratio b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Ratio Min(Ratio a, Ratio b) => (a - b).Sign <= 0 ? a : b;

    public static Ratio Max(Ratio a, Ratio b) => (a - b).Sign >= 0 ? a : b;

    /// <summary>The greatest fraction of which both are whole multiples.</summary>
    public static Ratio CommonUnit(Ratio a, Ratio b) =>
        new(
            BigInteger.GreatestCommonDivisor(a.Numerator * b.Denominator, b.Numerator * a.Denominator),
            a.Denominator * b.Denominator
        );

    /// <summary>Null for what is no number, and for a double whose sign or size a fraction would lose.</summary>
    public static Ratio? Of(object constant) =>
        constant switch
        {
            double value => Of(value),
            float value => Of((double)value),
            decimal value => Of(value),
            bool or string => null,
            _ => new Ratio(Constants.Whole(constant), 1),
        };

    /// <summary>The constant of a type that holds this exactly.</summary>
    public object To(TypeCode type) =>
        type switch
        {
            TypeCode.Double => (double)Numerator / (double)Denominator,
            TypeCode.Single => (object)(float)((double)Numerator / (double)Denominator),
            TypeCode.Decimal => (decimal)Numerator / (decimal)Denominator,
            _ => Constants.Wrap(Floor, type),
        };

    private static Ratio? Of(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value) || Constants.IsNegativeZero(value))
        {
            return null;
        }

        // Doubling is exact.
        for (var places = 0; places <= MostBinaryPlaces; places++, value *= 2)
        {
            if (value == Math.Floor(value))
            {
                return new Ratio(new BigInteger(value), BigInteger.One << places);
            }
        }

        return null;
    }

    private static Ratio Of(decimal value)
    {
        var bits = decimal.GetBits(value);
        var digits = new decimal(bits[0], bits[1], bits[2], value < 0, scale: 0);
        var scale = (bits[3] >> 16) & 0xFF;
        return new(new BigInteger(digits), BigInteger.Pow(10, scale));
    }
}
