using System.Numerics;
using Reliability.Compiler.Definitions;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>A constant plus a weighted sum of gates, in exact arithmetic.</summary>
/// <param name="Terms">A running total shares its earlier terms with the totals before it.</param>
/// <param name="Constant">The constant.</param>
/// <param name="Min">No value that occurs is lower.</param>
/// <param name="Max">No value that occurs is higher.</param>
/// <param name="Unit">Every value is a whole multiple of this.</param>
internal sealed record LinearForm(LinearForm.Term Terms, Ratio Constant, Ratio Min, Ratio Max, Ratio Unit)
{
    private const int DoubleDigits = 53;
    private const int SingleDigits = 24;
    private const int DecimalDigits = 96;
    private const int MostDecimalPlaces = 28;

    /// <summary>Keeps the values well within the exponents of a float.</summary>
    private const int MostBinaryPlaces = 100;

    /// <summary>What a threshold gate can add up, with room to spare.</summary>
    private static readonly BigInteger MostMagnitude = BigInteger.One << 59;

    private static readonly Term NoTerms = new(null, 0, 0);

    public List<Term> AllTerms => Terms.After(NoTerms);

    public static LinearForm Of(Ratio constant) =>
        new(NoTerms, constant, constant, constant, Ratio.CommonUnit(constant, 0));

    public static LinearForm Of(int gate, Interval bounds) => new(new(NoTerms, gate, 1), 0, bounds.Min, bounds.Max, 1);

    public LinearForm Plus(LinearForm other, Effort effort)
    {
        var (longer, shorter) = Terms.Depth >= other.Terms.Depth ? (this, other) : (other, this);
        effort.Spend(shorter.Terms.Depth);
        var terms = shorter
            .Terms.After(NoTerms)
            .Aggregate(longer.Terms, (all, term) => new(all, term.Gate, term.Weight));
        return new(
            terms,
            Constant + other.Constant,
            Min + other.Min,
            Max + other.Max,
            Ratio.CommonUnit(Unit, other.Unit)
        );
    }

    public LinearForm Times(Ratio factor, Effort effort)
    {
        effort.Spend(Terms.Depth);
        var terms = Terms.After(NoTerms).Aggregate(NoTerms, (all, term) => new(all, term.Gate, term.Weight * factor));
        var (min, max) = factor.Sign >= 0 ? (Min, Max) : (Max, Min);
        return new(terms, Constant * factor, min * factor, max * factor, Ratio.CommonUnit(Unit * factor, 0));
    }

    /// <summary>This where the condition holds, and the other elsewhere. The terms that they share stay as they are.</summary>
    public LinearForm Or(int condition, LinearForm other, Formulas formulas)
    {
        var common = Links.Common(Terms, other.Terms);
        formulas.Effort.Spend(Terms.Depth + other.Terms.Depth - (2 * common.Depth));
        var terms = Guarded(Guarded(common, Terms, condition), other.Terms, formulas.Not(condition));
        if (Constant != other.Constant)
        {
            terms = new(terms, condition, Constant - other.Constant);
        }

        return new(
            terms,
            other.Constant,
            Ratio.Min(Min, other.Min),
            Ratio.Max(Max, other.Max),
            Ratio.CommonUnit(Unit, other.Unit)
        );

        Term Guarded(Term start, Term source, int guard) =>
            source
                .After(common)
                .Aggregate(start, (all, term) => new(all, formulas.If(guard, term.Gate, Formulas.False), term.Weight));
    }

    /// <summary>Whether the type holds every value exactly, so that an operation with this result neither rounds nor wraps.</summary>
    public bool Fits(TypeCode type)
    {
        var size = Ratio.Max(Max, -Min);
        var denominator = Unit.Denominator;
        if (type is TypeCode.Double or TypeCode.Single)
        {
            var digits = type == TypeCode.Double ? DoubleDigits : SingleDigits;
            var isBinary = denominator.IsPowerOfTwo && denominator <= BigInteger.One << MostBinaryPlaces;
            return isBinary && (size * denominator).Ceiling <= BigInteger.One << digits;
        }

        if (type == TypeCode.Decimal)
        {
            var scales = Enumerable.Range(0, MostDecimalPlaces + 1).Select(places => BigInteger.Pow(10, places));
            var scale = scales.FirstOrDefault(power => (power % denominator).IsZero);
            return !scale.IsZero && (size * scale).Ceiling < BigInteger.One << DecimalDigits;
        }

        var (least, most) = Constants.RangeOf(type);
        return denominator.IsOne && Min.Floor >= least && Max.Ceiling <= most;
    }

    /// <summary>The sum without its constant, as whole weights times a step; null if the weights are too large for gates.</summary>
    public WholeSum? InWholeSteps(Formulas formulas)
    {
        formulas.Effort.Spend(Terms.Depth);
        var parts = Terms
            .After(NoTerms)
            .GroupBy(
                term => term.Gate,
                (gate, same) => (Gate: gate, Weight: same.Aggregate((Ratio)0, (sum, term) => sum + term.Weight))
            )
            .Where(part => part.Weight.Sign != 0)
            .ToList();
        var step =
            parts.Count == 0 ? 1 : parts.Aggregate((Ratio)0, (unit, part) => Ratio.CommonUnit(unit, part.Weight));
        var weights = parts.ConvertAll(part => (part.Weight / step).Numerator);
        var magnitude = BigInteger.Zero;
        for (var i = 0; i < parts.Count; i++)
        {
            var (min, max) = formulas.BoundsOf(parts[i].Gate);
            magnitude += BigInteger.Abs(weights[i]) * Math.Max(1, Math.Max(-min, max));
        }

        return magnitude > MostMagnitude
            ? null
            : new(
                [.. parts.Select(part => part.Gate)],
                [.. weights.Select(weight => (long)weight)],
                step,
                (long)magnitude
            );
    }

    /// <summary>The last term of a list.</summary>
    internal sealed class Term(Term? previous, int gate, Ratio weight) : ILinked<Term>
    {
        public Term? Previous { get; } = previous;

        public int Depth { get; } = previous is null ? 0 : previous.Depth + 1;

        public int Gate { get; } = gate;

        public Ratio Weight { get; } = weight;
    }
}

/// <summary>A weighted sum of gates that counts steps. No partial sum is further from 0 than the magnitude.</summary>
internal sealed record WholeSum(int[] Gates, long[] Weights, Ratio Step, long Magnitude)
{
    /// <summary>Whether the number of steps is within the bounds, inclusive. A null bound is none.</summary>
    public int Within(BigInteger? least, BigInteger? most, Formulas formulas)
    {
        long Clamped(BigInteger bound) => (long)BigInteger.Max(-Magnitude - 1, BigInteger.Min(Magnitude + 1, bound));

        var (low, high) = (Clamped(least ?? -Magnitude), Clamped(most ?? Magnitude));
        var isCount = Array.TrueForAll(Weights, weight => Math.Abs(weight) == 1) && Magnitude < int.MaxValue;
        return isCount ? formulas.Within(ToGate(formulas), low, high) : formulas.Threshold(Gates, Weights, low, high);
    }

    /// <summary>The number of steps, wrapped to 32 bits.</summary>
    public int ToGate(Formulas formulas)
    {
        var sum = Formulas.False;
        for (var i = 0; i < Gates.Length; i++)
        {
            var size = formulas.Constant(unchecked((int)Math.Abs(Weights[i])));
            var term = formulas.Make(GateKind.Multiply, Gates[i], size);
            sum = formulas.Make(Weights[i] < 0 ? GateKind.Subtract : GateKind.Sum, sum, term);
        }

        return sum;
    }
}
