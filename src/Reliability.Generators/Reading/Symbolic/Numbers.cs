using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Definitions;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>C#'s operators on scalars that may depend on the state vector.</summary>
/// <remarks>
/// Each tries three forms in turn: a gate, where 32 bits hold the result; a weighted sum, where nothing rounds or wraps;
/// and a table of what C# gives for each combination of the operands' values.
/// </remarks>
internal sealed partial class Numbers(Formulas formulas, Flow flow)
{
    public Scalar Of(int gate, TypeCode type)
    {
        var bounds = formulas.BoundsOf(gate);
        return bounds.IsPoint ? new Known(Constants.Wrap(bounds.Min, type)) : new Gated(gate, type);
    }

    public static Scalar Truth(int gate) =>
        gate switch
        {
            Formulas.True => Known.True,
            Formulas.False => Known.False,
            _ => new Gated(gate, TypeCode.Boolean),
        };

    /// <summary>The gate of a bool, or of an integer that has to fit an int.</summary>
    public int GateOf(Value value) =>
        value is Scalar scalar && TryGate(Convert(scalar, IntOrBool(scalar), isChecked: true)) is { } gate
            ? gate
            : throw new RefusalException("a bool or an integer is needed here");

    public Scalar Binary(BinaryOperatorKind kind, Scalar left, Scalar right, bool isChecked = false)
    {
        var isShift = kind is LeftShift or RightShift or UnsignedRightShift;
        var type = Constants.Promote(left.Type, isShift ? left.Type : right.Type);
        left = Convert(left, type);
        right = isShift ? right : Convert(right, type);
        if (type == TypeCode.Boolean)
        {
            return Truth(Logic(kind, GateOf(left), GateOf(right)));
        }

        var exact =
            left is Known && right is Known
                ? null
                : ByGates(kind, left, right, isChecked) ?? BySums(kind, left, right, isChecked);
        return exact ?? Apply(values => Constants.Binary(kind, values[0], values[1], isChecked), left, right);
    }

    public int Test(BinaryOperatorKind comparison, Scalar left, Scalar right) =>
        GateOf(Binary(comparison, left, right));

    /// <summary>Equality as <c>Equals</c> and patterns have it, in which NaN equals itself.</summary>
    public int Same(Scalar left, Scalar right)
    {
        var equal = Test(BinaryOperatorKind.Equals, left, right);
        return Constants.IsFloating(left.Type) ? formulas.Or(equal, formulas.And(IsNaN(left), IsNaN(right))) : equal;
    }

    public int IsNaN(Scalar value) =>
        value is Known or Tabled && Constants.IsFloating(value.Type)
            ? GateOf(Apply(values => values[0] is double.NaN or float.NaN, value))
            : Formulas.False;

    public Scalar Negate(Scalar value, bool isChecked)
    {
        var type = Constants.Promote(value.Type, value.Type);

        // 0.0 - 0.0 is 0.0, but -(0.0) is -0.0.
        return Constants.IsFloating(type)
            ? Apply(values => Constants.Negate(values[0], isChecked), value)
            : Binary(Subtract, Convert(new Known(0), type), value, isChecked);
    }

    public Scalar Complement(Scalar value)
    {
        var type = Constants.Promote(value.Type, value.Type);
        return Binary(Subtract, new Known(Constants.Wrap(-1, type)), value);
    }

    public Scalar Convert(Scalar value, TypeCode type, bool isChecked = false)
    {
        if (value.Type == type)
        {
            return value;
        }

        if (value.Type is TypeCode.Boolean or TypeCode.String || type is TypeCode.Boolean or TypeCode.String)
        {
            throw new RefusalException("a block cannot make this conversion");
        }

        if (value is Gated gated && Constants.IsIntegral(type) && Holds(type, formulas.BoundsOf(gated.Gate)))
        {
            return new Gated(gated.Gate, type);
        }

        var converted = value is Gated or Weighted ? ConvertSum(value, type, isChecked) : null;
        return converted ?? Apply(values => Constants.Convert(values[0], type, isChecked), value);
    }

    /// <summary>The lesser or the greater, as <c>Math.Min</c> and <c>Math.Max</c> give it.</summary>
    public Scalar Extreme(Scalar left, Scalar right, bool isMax)
    {
        if (TryGate(left) is { } a && TryGate(right) is { } b)
        {
            return Of(formulas.Make(isMax ? GateKind.Max : GateKind.Min, a, b), left.Type);
        }

        // Only a value that is listed can be NaN or -0.0, which comparing would get wrong.
        if (Constants.IsFloating(left.Type) && (FormOf(left) is null || FormOf(right) is null))
        {
            return Apply(values => FloatingExtreme(values[0], values[1], isMax), left, right);
        }

        return Choose(Test(isMax ? GreaterThan : LessThan, right, left), right, left);
    }

    public Scalar Choose(int condition, Scalar then, Scalar otherwise)
    {
        if (then.Equals(otherwise))
        {
            return then;
        }

        if (TryGate(then) is { } a && TryGate(otherwise) is { } b)
        {
            var isVerbatim = formulas.IsVerbatim && then.Type != TypeCode.Boolean;
            return Of(isVerbatim ? formulas.VerbatimIf(condition, a, b) : formulas.Update(condition, a, b), then.Type);
        }

        if (formulas.IsConstant(condition))
        {
            return condition == Formulas.True ? then : otherwise;
        }

        var hasSum = then is Weighted or Gated || otherwise is Weighted or Gated;
        var sum =
            hasSum && FormOf(then) is { } first && FormOf(otherwise) is { } second
                ? first.Or(condition, second, formulas)
                : null;
        return sum is not null && sum.Fits(then.Type)
            ? new Weighted(sum, then.Type)
            : ChooseListed(condition, then, otherwise);
    }

    private static TypeCode IntOrBool(Scalar scalar) =>
        scalar.Type == TypeCode.Boolean ? TypeCode.Boolean : TypeCode.Int32;

    private static bool Holds(TypeCode type, Interval bounds)
    {
        var (min, max) = Constants.RangeOf(type);
        return bounds.FitsInt32 && bounds.Min >= min && bounds.Max <= max;
    }

    private static object FloatingExtreme(object left, object right, bool isMax)
    {
        var a = (double)Constants.Convert(left, TypeCode.Double, isChecked: false);
        var b = (double)Constants.Convert(right, TypeCode.Double, isChecked: false);
        if (double.IsNaN(a) || double.IsNaN(b))
        {
            return double.IsNaN(a) ? left : right;
        }

        var isLeftLess = a < b || (a == b && Constants.IsNegativeZero(a));
        return isLeftLess == isMax ? right : left;
    }

    private int? TryGate(Scalar value) =>
        value switch
        {
            Gated gated => gated.Gate,
            Known known when Constants.GateValue(known.Value) is { } number => formulas.Constant(number),
            _ => null,
        };

    private int Logic(BinaryOperatorKind kind, int left, int right) =>
        kind switch
        {
            And => formulas.And(left, right),
            Or => formulas.Or(left, right),
            ExclusiveOr => formulas.Make(GateKind.Parity, left, right),
            _ => Compare(kind, left, right) ?? throw new RefusalException("a block cannot use this operator on a bool"),
        };

    private int? Compare(BinaryOperatorKind kind, int left, int right) =>
        kind switch
        {
            BinaryOperatorKind.Equals => formulas.Equal(left, right),
            NotEquals => formulas.Not(formulas.Equal(left, right)),
            LessThan => formulas.Less(left, right),
            GreaterThan => formulas.Less(right, left),
            LessThanOrEqual => formulas.Not(formulas.Less(right, left)),
            GreaterThanOrEqual => formulas.Not(formulas.Less(left, right)),
            _ => null,
        };

    private Scalar? ByGates(BinaryOperatorKind kind, Scalar left, Scalar right, bool isChecked)
    {
        if (TryGate(left) is not { } a || TryGate(right) is not { } b)
        {
            return null;
        }

        if (Compare(kind, a, b) is { } comparison)
        {
            return Truth(comparison);
        }

        // Bitwise results of two ints are the same in any wider type, as the sign bit just repeats.
        GateKind? bitwise = kind switch
        {
            And => GateKind.BitAnd,
            Or => GateKind.BitOr,
            ExclusiveOr => GateKind.BitXor,
            _ => null,
        };
        if (bitwise is not null)
        {
            return Of(formulas.Make(bitwise.Value, a, b), left.Type);
        }

        GateKind? arithmetic = kind switch
        {
            Add => GateKind.Sum,
            Subtract => GateKind.Subtract,
            Multiply => GateKind.Multiply,
            _ => null,
        };
        if (arithmetic is not { } gateKind)
        {
            return null;
        }

        // Gates wrap as unchecked ints do.
        var isExact =
            (left.Type == TypeCode.Int32 && !isChecked) || Holds(left.Type, formulas.ExactBounds(gateKind, a, b));
        return isExact ? Of(formulas.Make(gateKind, a, b), left.Type) : null;
    }
}
