using System.Globalization;
using System.Numerics;
using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>Takes the place of a result where an operation throws, or has none that every platform agrees on.</summary>
internal sealed record Fault(string What)
{
    public static Fault Overflow { get; } = new("This overflows");

    public static Fault DivisionByZero { get; } = new("This divides by zero");
}

/// <summary>C#'s operators and conversions on boxed constants. A result is a constant or a <see cref="Fault"/>.</summary>
internal static class Constants
{
    /// <summary>Runtimes round a longer double to a decimal in different ways.</summary>
    private const double LargestExactInDecimal = 1e6;

    /// <summary>Equal only if nothing can tell them apart, as a division can 0.0 and -0.0.</summary>
    public static IEqualityComparer<object> Identity { get; } = new SameBits();

    public static bool IsIntegral(TypeCode type) => type is >= TypeCode.Char and <= TypeCode.UInt64;

    public static bool IsFloating(TypeCode type) => type is TypeCode.Double or TypeCode.Single;

    public static bool IsNegativeZero(double value) => BitConverter.DoubleToInt64Bits(value) == long.MinValue;

    public static (BigInteger Min, BigInteger Max) RangeOf(TypeCode type) =>
        type switch
        {
            TypeCode.SByte => (sbyte.MinValue, sbyte.MaxValue),
            TypeCode.Byte => (0, byte.MaxValue),
            TypeCode.Int16 => (short.MinValue, short.MaxValue),
            TypeCode.UInt16 or TypeCode.Char => (0, ushort.MaxValue),
            TypeCode.Int32 => (int.MinValue, int.MaxValue),
            TypeCode.UInt32 => (0, uint.MaxValue),
            TypeCode.Int64 => (long.MinValue, long.MaxValue),
            _ => ((BigInteger)0, (BigInteger)ulong.MaxValue),
        };

    /// <summary>The type in which C# applies an operator to two others.</summary>
    public static TypeCode Promote(TypeCode left, TypeCode right)
    {
        if (left is TypeCode.Boolean or TypeCode.String)
        {
            return left;
        }

        // The codes of the numbers ascend as C# promotes them, except that a uint cannot hold a negative number.
        var (narrow, wide) = left < right ? (left, right) : (right, left);
        if (wide == TypeCode.UInt32 && narrow is TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32)
        {
            return TypeCode.Int64;
        }

        return wide < TypeCode.Int32 ? TypeCode.Int32 : wide;
    }

    public static BigInteger Whole(object integer) =>
        integer switch
        {
            int value => value,
            ulong value => value,
            char value => (int)value,
            _ => (BigInteger)System.Convert.ToInt64(integer, CultureInfo.InvariantCulture),
        };

    /// <summary>The value that a gate has for the constant; null unless it is a bool, or an integer that fits 32 bits.</summary>
    public static int? GateValue(object constant)
    {
        if (constant is int or bool)
        {
            return System.Convert.ToInt32(constant, CultureInfo.InvariantCulture);
        }

        var isSmall = IsIntegral(System.Convert.GetTypeCode(constant)) && Holds(TypeCode.Int32, Whole(constant));
        return isSmall ? (int)Whole(constant) : null;
    }

    /// <summary>The low bits of a whole number, as an unchecked cast takes them.</summary>
    public static object Wrap(BigInteger value, TypeCode type)
    {
        var bits = (ulong)(value & ulong.MaxValue);
        return type switch
        {
            TypeCode.Boolean => bits != 0,
            TypeCode.Char => unchecked((char)bits),
            TypeCode.SByte => unchecked((sbyte)bits),
            TypeCode.Byte => unchecked((byte)bits),
            TypeCode.Int16 => unchecked((short)bits),
            TypeCode.UInt16 => unchecked((ushort)bits),
            TypeCode.Int32 => unchecked((int)bits),
            TypeCode.UInt32 => unchecked((uint)bits),
            TypeCode.Int64 => unchecked((long)bits),
            _ => (object)bits,
        };
    }

    /// <summary>The operands have the same promoted type, but for the count of a shift.</summary>
    public static object Binary(BinaryOperatorKind kind, object left, object right, bool isChecked) =>
        (left, right) switch
        {
            (double a, double b) => Floating(kind, a, b),

            // Rounding a double's sum, product or quotient of floats once more gives the float's own.
            (float a, float b) => Floating(kind, a, b) is double result ? (float)result : Floating(kind, a, b),
            (decimal a, decimal b) => Decimal(kind, a, b),
            (string or bool, _) when kind is BinaryOperatorKind.Equals or NotEquals => Compared(
                kind,
                left.Equals(right) ? 0 : 1
            ),
            (string, _) => throw new RefusalException("a block can compare strings, but not build them. Use an enum"),
            _ => Integral(kind, Whole(left), Whole(right), System.Convert.GetTypeCode(left), isChecked),
        };

    public static object Negate(object value, bool isChecked) =>
        value switch
        {
            double number => -number,
            float number => -number,
            decimal number => -number,
            _ => Fitted(-Whole(value), System.Convert.GetTypeCode(value), isChecked),
        };

    public static object Convert(object value, TypeCode type, bool isChecked) =>
        value switch
        {
            double number => FromDouble(number, type),
            float number => FromDouble(number, type),
            decimal number when IsIntegral(type) => Fitted(new BigInteger(number), type, isChecked: true),
            decimal number => System.Convert.ChangeType(number, type, CultureInfo.InvariantCulture),
            _ when IsIntegral(type) => Fitted(Whole(value), type, isChecked),
            _ => FromWhole(Whole(value), type),
        };

    private static bool Holds(TypeCode type, BigInteger value) =>
        value >= RangeOf(type).Min && value <= RangeOf(type).Max;

    private static object Fitted(BigInteger value, TypeCode type, bool isChecked) =>
        isChecked && !Holds(type, value) ? Fault.Overflow : Wrap(value, type);

    private static object FromWhole(BigInteger value, TypeCode type)
    {
        if (type == TypeCode.Decimal)
        {
            return (decimal)value;
        }

        // Past a double's digits, some runtimes round twice on the way to a float, or from a ulong.
        var isExact = BigInteger.Abs(value) <= BigInteger.One << 53;
        if (!isExact && (type == TypeCode.Single || value > long.MaxValue))
        {
            return new Fault("The rounding of this conversion depends on the runtime");
        }

        return FromDouble((long)value, type);
    }

    private static object FromDouble(double value, TypeCode type)
    {
        if (IsFloating(type))
        {
            return type == TypeCode.Single ? (float)value : (object)value;
        }

        if (type == TypeCode.Decimal)
        {
            var isExact = value == Math.Floor(value) && Math.Abs(value) <= LargestExactInDecimal;
            return isExact ? (decimal)value : new Fault("The rounding of this conversion depends on the runtime");
        }

        // C# leaves an unchecked conversion unspecified where the value does not fit.
        var isFinite = !double.IsNaN(value) && !double.IsInfinity(value);
        return isFinite ? Fitted(new BigInteger(value), type, isChecked: true) : Fault.Overflow;
    }

    private static object Integral(
        BinaryOperatorKind kind,
        BigInteger left,
        BigInteger right,
        TypeCode type,
        bool isChecked
    )
    {
        var bits = type is TypeCode.Int64 or TypeCode.UInt64 ? 64 : 32;
        int Count() => (int)(right & (bits - 1));
        return kind switch
        {
            Add => Fitted(left + right, type, isChecked),
            Subtract => Fitted(left - right, type, isChecked),
            Multiply => Fitted(left * right, type, isChecked),
            Divide or Remainder when right.IsZero => Fault.DivisionByZero,
            Divide or Remainder when !Holds(type, left / right) => Fault.Overflow,
            Divide => Wrap(left / right, type),
            Remainder => Wrap(left % right, type),
            And => Wrap(left & right, type),
            Or => Wrap(left | right, type),
            ExclusiveOr => Wrap(left ^ right, type),
            LeftShift => Wrap(left * (BigInteger.One << Count()), type),
            RightShift => Wrap(new Ratio(left, BigInteger.One << Count()).Floor, type),
            UnsignedRightShift => Wrap((left & ((BigInteger.One << bits) - 1)) >> Count(), type),
            _ => Compared(kind, left.CompareTo(right)),
        };
    }

    private static object Floating(BinaryOperatorKind kind, double left, double right) =>
        kind switch
        {
            Add => left + right,
            Subtract => left - right,
            Multiply => left * right,
            Divide => left / right,
            Remainder => left % right,
            _ when double.IsNaN(left) || double.IsNaN(right) => kind == NotEquals,
            _ => (object)Compared(kind, left.CompareTo(right)),
        };

    private static object Decimal(BinaryOperatorKind kind, decimal left, decimal right)
    {
        try
        {
            return kind switch
            {
                Add => left + right,
                Subtract => left - right,
                Multiply => left * right,
                Divide or Remainder when right == 0 => Fault.DivisionByZero,
                Divide => left / right,
                Remainder => left % right,
                _ => (object)Compared(kind, left.CompareTo(right)),
            };
        }
        catch (OverflowException)
        {
            return Fault.Overflow;
        }
    }

    private static bool Compared(BinaryOperatorKind kind, int order) =>
        kind switch
        {
            BinaryOperatorKind.Equals => order == 0,
            NotEquals => order != 0,
            LessThan => order < 0,
            LessThanOrEqual => order <= 0,
            GreaterThan => order > 0,
            GreaterThanOrEqual => order >= 0,
            _ => throw new RefusalException("a block cannot use this operator on these types"),
        };

    private sealed class SameBits : IEqualityComparer<object>
    {
        public new bool Equals(object? x, object? y) =>
            (x, y) switch
            {
                (double a, double b) => a.Equals(b) && IsNegativeZero(a) == IsNegativeZero(b),
                (float a, float b) => a.Equals(b) && IsNegativeZero(a) == IsNegativeZero(b),
                _ => object.Equals(x, y),
            };

        public int GetHashCode(object value) => value.GetHashCode();
    }
}
