using Reliability.Compiler.Construction;
using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>A module's terms as an <see cref="AndGraph"/>, whose gates can be bounded one at a time.</summary>
internal sealed class ModuleCircuit
{
    /// <summary>Once there are so many gates, only "and" terms get more. Of any other, just its range is known.</summary>
    private const int MostGates = 1_000_000;

    /// <summary>The most cases that are listed for a term with no rule of its own, and the most steps of a flow.</summary>
    private const int MostCases = 16_384;

    private readonly LadderMath _math;

    public ModuleCircuit(ModuleLogic module, double[][] probabilities, StepBudget budget)
    {
        Module = module;
        Bits = new(module.Leaves, probabilities);
        Graph = new(Bits.Chances.Length);
        _math = new(Graph);
        var terms = new Enclosure[module.Terms.Length];
        Enclosure Of(int literal) =>
            Literal.IsNegated(literal) ? terms[Literal.TermOf(literal)].Not() : terms[Literal.TermOf(literal)];

        for (var index = 0; index < terms.Length; index++)
        {
            budget.Record(1);
            var term = module.Terms[index];
            terms[index] =
                index < module.Leaves.Length
                    ? Enclosure.Exactly(Bits.ValueOf(index, Graph))
                    : Within(term, Translate(term, Array.ConvertAll(term.Inputs, Of)));
        }

        Value = Of(module.Root);
    }

    public ModuleLogic Module { get; }

    public LeafBits Bits { get; }

    public AndGraph Graph { get; }

    /// <summary>The module's.</summary>
    public Enclosure Value { get; }

    /// <summary>A term's range is known even where its value is not, and may be narrower than rounding has left it.</summary>
    private static Enclosure Within(Term term, Enclosure? value)
    {
        var (least, most) = term.Bounds;
        if (value is not var (lower, upper))
        {
            return new(Ladder.Constant(least), Ladder.Constant(most));
        }

        return new(Clamped(lower), Clamped(upper));

        Ladder Clamped(Ladder ladder) =>
            Ladder.Of(
                [.. ladder.Values.Select(own => Math.Max(least, Math.Min(most, own))).Distinct()],
                ladder.AtLeast
            );
    }

    private static Enclosure[] Weighted(Term term, Enclosure[] inputs) =>
        [.. inputs.Select((input, index) => input.Times(term.Weights[index]))];

    /// <summary>A value that may wrap no longer rises with its inputs.</summary>
    private static Enclosure? UnlessItWraps(Enclosure value) =>
        value.Lower.Least >= int.MinValue && value.Upper.Most <= int.MaxValue ? value : null;

    private static long ValueAt(Term term, long[] inputs) =>
        term.Kind switch
        {
            TermKind.Linear => unchecked(
                (int)inputs.Select((input, i) => input * term.Weights[i]).Aggregate(term.Offset, Add)
            ),
            TermKind.Multiply => unchecked((int)(inputs[0] * inputs[1])),
            TermKind.BitAnd => inputs[0] & inputs[1],
            TermKind.BitOr => inputs[0] | inputs[1],
            TermKind.BitXor => inputs[0] ^ inputs[1],
            _ => TableEntry(term.Numbers, inputs),
        };

    private static long Add(long a, long b) => unchecked(a + b);

    private static long TableEntry(long[] numbers, long[] inputs)
    {
        // A ladder may list a value that cannot occur. Any entry will do for that.
        var index = 0L;
        for (var input = 0; input < inputs.Length; input++)
        {
            index = (index * numbers[input]) + Math.Max(0, Math.Min(numbers[input] - 1, inputs[input]));
        }

        return numbers[inputs.Length + index];
    }

    /// <summary>Null if nothing is known but the term's range.</summary>
    private Enclosure? Translate(Term term, Enclosure[] inputs) =>
        term.Kind switch
        {
            TermKind.Constant => Enclosure.Exactly(Ladder.Constant(term.Numbers[0])),
            TermKind.And => _math.And(inputs),
            _ when Graph.Count > MostGates => null,
            TermKind.Parity => inputs.Aggregate(_math.Xor),
            TermKind.Count => _math.CountWithin(inputs, term.Least, term.Most),
            TermKind.Threshold => Threshold(term, inputs),
            TermKind.Min => _math.KthLargest(inputs, inputs.Length),
            TermKind.Max => _math.KthLargest(inputs, 1),
            TermKind.KthLargest => _math.KthLargest(inputs, term.K),
            TermKind.If => _math.If(inputs[0], inputs[1], inputs[2]),
            TermKind.Linear => Linear(term, inputs) ?? Tabulated(term, inputs),
            TermKind.Multiply => Product(inputs) ?? Tabulated(term, inputs),
            TermKind.BitAnd or TermKind.BitOr or TermKind.BitXor or TermKind.Table => Tabulated(term, inputs),
            TermKind.Connected or TermKind.MaxFlow => Network(term, inputs),
            _ => null,
        };

    private Enclosure Threshold(Term term, Enclosure[] inputs)
    {
        // Heavy weights first, which is how the orders of the leaves walk a threshold.
        var weighted = Weighted(term, inputs);
        var positions = Enumerable.Range(0, inputs.Length).OrderByDescending(index => Math.Abs(term.Weights[index]));
        return _math.SumWithin([.. positions.Select(index => weighted[index])], term.Least, term.Most);
    }

    private Enclosure? Linear(Term term, Enclosure[] inputs)
    {
        // A term that may wrap has the whole range, and its sum might pass even 64 bits.
        if (term.Bounds is { Min: int.MinValue, Max: int.MaxValue })
        {
            return null;
        }

        var offset = Enclosure.Exactly(Ladder.Constant(term.Offset));
        return _math.Sum([.. Weighted(term, inputs), offset]);
    }

    private Enclosure? Product(Enclosure[] factors) =>
        Array.TrueForAll(factors, factor => factor.Lower.Least >= 0) ? UnlessItWraps(_math.Product(factors)) : null;

    private Enclosure? Tabulated(Term term, Enclosure[] inputs)
    {
        var cases = inputs.Aggregate(1.0, (product, input) => product * input.Lower.Count);
        if (cases > MostCases || !Array.TrueForAll(inputs, input => input.IsExact))
        {
            return null;
        }

        var ladders = Array.ConvertAll(inputs, input => input.Lower);
        return Enclosure.Exactly(_math.Tabulate(ladders, values => ValueAt(term, values)));
    }

    private Enclosure? Network(Term term, Enclosure[] inputs)
    {
        if (term.Bounds.Max > MostCases || NetworkSweep.Plan(term) is not { } decisions)
        {
            return null;
        }

        // Only the steps that something reads are ever swept.
        long[] values = [.. Enumerable.Range(0, (int)term.Bounds.Max + 1).Select(value => (long)value)];
        return LadderMath.Rising(inputs, ladders =>
        {
            var sweep = NetworkSweep.Of(term, decisions, ladders);
            return decisions.Length == 0 ? Ladder.Constant(0) : Ladder.Of(values, least => Graph.Add(sweep(least)));
        });
    }
}
