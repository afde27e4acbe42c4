using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Definitions;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace Reliability.Generators.Reading.Symbolic;

// Operators whose result is a weighted sum, or a threshold on one.
internal sealed partial class Numbers
{
    /// <summary>Null if the result has no such form.</summary>
    private Scalar? BySums(BinaryOperatorKind kind, Scalar left, Scalar right, bool isChecked)
    {
        var isComparison =
            kind
            is BinaryOperatorKind.Equals
                or NotEquals
                or LessThan
                or LessThanOrEqual
                or GreaterThan
                or GreaterThanOrEqual;

        // A function of one listed value is best left as a list.
        var isListed = (left, right) is (Tabled, Known) or (Known, Tabled);
        var mayBeSum = kind is Add or Subtract || (!isListed && (isComparison || kind == Multiply));
        if (!mayBeSum || FormOf(left) is not { } a || FormOf(right) is not { } b)
        {
            return null;
        }

        if (isComparison)
        {
            return CompareWithZero(kind, Difference(a, b)) is { } gate ? Truth(gate) : null;
        }

        var result = kind switch
        {
            Add => a.Plus(b, formulas.Effort),
            Subtract => Difference(a, b),
            _ when right is Known => Scaled(a, b.Constant, left.Type),
            _ when left is Known => Scaled(b, a.Constant, left.Type),
            _ => null,
        };
        return result is null ? null : Fitted(result, left.Type, isChecked);
    }

    private LinearForm Difference(LinearForm left, LinearForm right) =>
        left.Plus(right.Times(-1, formulas.Effort), formulas.Effort);

    /// <summary>A floating product with a factor that is not positive may be -0.0, which no sum stands for.</summary>
    private LinearForm? Scaled(LinearForm form, Ratio factor, TypeCode type) =>
        Constants.IsFloating(type) && factor.Sign <= 0 ? null : form.Times(factor, formulas.Effort);

    private Scalar? ConvertSum(Scalar value, TypeCode type, bool isChecked)
    {
        // Conversions between the other types may round even where both hold the value.
        var isWidened = value.Type == TypeCode.Single && type == TypeCode.Double;
        return Constants.IsIntegral(value.Type) || isWidened ? Fitted(FormOf(value)!, type, isChecked) : null;
    }

    /// <summary>The exact result as a value of the type; null if C# may round it, or wrap it to other than 32 bits.</summary>
    private Scalar? Fitted(LinearForm form, TypeCode type, bool isChecked)
    {
        var fits = form.Fits(type);
        if (fits && (!Constants.IsIntegral(type) || type > TypeCode.Int32))
        {
            return new Weighted(form, type);
        }

        if (type != TypeCode.Int32 || form.InWholeSteps(formulas) is not { } sum)
        {
            return null;
        }

        if (isChecked && !fits)
        {
            var least = (((Ratio)int.MinValue - form.Constant) / sum.Step).Ceiling;
            var most = (((Ratio)int.MaxValue - form.Constant) / sum.Step).Floor;
            flow.ThrowsIf(formulas.Not(sum.Within(least, most, formulas)), Fault.Overflow.What);
        }

        if (!sum.Step.Denominator.IsOne || !form.Constant.Denominator.IsOne)
        {
            return null;
        }

        int Wrapped(Ratio whole) => formulas.Constant((int)whole.To(TypeCode.Int32));
        var scaled = formulas.Make(GateKind.Multiply, sum.ToGate(formulas), Wrapped(sum.Step));
        return Of(formulas.Make(GateKind.Sum, scaled, Wrapped(form.Constant)), type);
    }

    private int? CompareWithZero(BinaryOperatorKind kind, LinearForm difference)
    {
        if (difference.InWholeSteps(formulas) is not { } sum)
        {
            return null;
        }

        // The difference is 0 at this many steps, which need not be a whole number.
        var zero = -difference.Constant / sum.Step;
        return kind switch
        {
            LessThan => sum.Within(null, zero.Ceiling - 1, formulas),
            LessThanOrEqual => sum.Within(null, zero.Floor, formulas),
            GreaterThan => sum.Within(zero.Floor + 1, null, formulas),
            GreaterThanOrEqual => sum.Within(zero.Ceiling, null, formulas),
            NotEquals => formulas.Not(sum.Within(zero.Ceiling, zero.Floor, formulas)),
            _ => sum.Within(zero.Ceiling, zero.Floor, formulas),
        };
    }

    /// <summary>Null unless the value is a number that a weighted sum can stand for.</summary>
    private LinearForm? FormOf(Scalar value) =>
        value switch
        {
            Weighted weighted => weighted.Form,
            Gated gated => LinearForm.Of(gated.Gate, formulas.BoundsOf(gated.Gate)),
            Known known => Ratio.Of(known.Value) is { } constant ? LinearForm.Of(constant) : null,
            _ => FormOf((Tabled)value),
        };

    /// <summary>The least of the listed values, plus a whole number of steps that a gate gives.</summary>
    private LinearForm? FormOf(Tabled value)
    {
        var numbers = new List<Ratio>();
        Ratio step = 0;
        foreach (var constant in value.Values)
        {
            formulas.Effort.Spend();
            if (Ratio.Of(constant) is not { } number)
            {
                return null;
            }

            numbers.Add(number);
            step = Ratio.CommonUnit(step, number - numbers[0]);
        }

        var least = numbers.Aggregate(Ratio.Min);
        if (step.Sign == 0)
        {
            return LinearForm.Of(least);
        }

        var steps = numbers.ConvertAll(number => ((number - least) / step).Numerator);
        if (steps.Max() > int.MaxValue)
        {
            return null;
        }

        var gate = formulas.Lookup([value.Gate], [value.Keys], [.. steps.Select(count => (int)count)]);
        return LinearForm
            .Of(gate, formulas.BoundsOf(gate))
            .Times(step, formulas.Effort)
            .Plus(LinearForm.Of(least), formulas.Effort);
    }
}
