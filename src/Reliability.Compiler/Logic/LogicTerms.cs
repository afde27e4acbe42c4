using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Logic;

/// <summary>Makes logic and order terms in normal form: constants folded, repeats dropped, special cases named.</summary>
internal static class LogicTerms
{
    public static readonly Interval Boolean = new(0, 1);

    /// <summary>The same term over other inputs.</summary>
    public static int Copy(this LogicGraph circuit, Term term, int[] inputs) =>
        term.Kind switch
        {
            TermKind.And => circuit.And(inputs),
            TermKind.Parity => circuit.Parity(inputs),
            TermKind.Count => circuit.CountWithin(inputs, term.Numbers[0], term.Numbers[1]),
            TermKind.Threshold => circuit.Threshold(
                new(inputs, term.Numbers.AsSpan(2)),
                term.Numbers[0],
                term.Numbers[1]
            ),
            TermKind.Min => circuit.KthLargest(inputs, inputs.Length),
            TermKind.Max => circuit.KthLargest(inputs, 1),
            TermKind.KthLargest => circuit.KthLargest(inputs, (int)term.Numbers[0]),
            TermKind.Linear => circuit.Linear(new(inputs, term.Numbers.AsSpan(1), term.Numbers[0])),
            TermKind.If => circuit.If(inputs[0], inputs[1], inputs[2]),
            _ => circuit.Add(term.Kind, inputs, term.Numbers, term.Bounds, term.Network),
        };

    public static int CopyThrough(this LogicGraph circuit, Term term, int[] replacements) =>
        circuit.Copy(term, Array.ConvertAll(term.Inputs, input => Literal.Through(replacements, input)));

    public static int And(this LogicGraph circuit, params IReadOnlyList<int> inputs)
    {
        var kept = new List<int>(inputs.Count);
        var seen = inputs.Count > 16 ? new HashSet<int>() : null;
        for (var i = 0; i < inputs.Count; i++)
        {
            var input = inputs[i];
            if (input == Literal.False || (seen?.Contains(Literal.Not(input)) ?? kept.Contains(Literal.Not(input))))
            {
                return Literal.False;
            }

            if (input != Literal.True && (seen?.Add(input) ?? !kept.Contains(input)))
            {
                kept.Add(input);
            }
        }

        return kept.Count == 0 ? Literal.True
            : kept.Count == 1 ? kept[0]
            : circuit.Add(TermKind.And, [.. kept], [], Boolean);
    }

    public static int Or(this LogicGraph circuit, params IEnumerable<int> inputs) =>
        Literal.Not(circuit.And([.. inputs.Select(Literal.Not)]));

    public static int Parity(this LogicGraph circuit, params int[] inputs)
    {
        var negation = inputs.Count(Literal.IsNegated) & 1;
        int[] odd =
        [
            .. inputs
                .GroupBy(Literal.TermOf)
                .Where(same => same.Key != 0 && same.Count() % 2 == 1)
                .Select(same => Literal.Of(same.Key)),
        ];
        return negation
            ^ (
                odd.Length == 0 ? Literal.False
                : odd.Length == 1 ? odd[0]
                : circuit.Add(TermKind.Parity, odd, [], Boolean)
            );
    }

    public static int CountWithin(this LogicGraph circuit, int[] inputs, long least, long most)
    {
        var certain = inputs.Count(input => input == Literal.True);
        inputs = Array.FindAll(inputs, input => input > Literal.True);
        var count = inputs.Length;
        (least, most) = (Math.Max(certain, least) - certain, Math.Min(certain + count, Math.Max(-1, most)) - certain);
        return least > most ? Literal.False
            : least == 0 && most == count ? Literal.True
            : least == 0 ? Literal.Not(circuit.CountWithin(inputs, most + 1, count))
            : least == count ? circuit.And(inputs)
            : least == 1 && most == count ? circuit.Or(inputs)
            : circuit.Add(TermKind.Count, inputs, [least, most], Boolean);
    }

    public static int KthLargest(this LogicGraph circuit, int[] inputs, int k)
    {
        if (Array.TrueForAll(inputs, circuit.IsBoolean))
        {
            return k == inputs.Length ? circuit.And(inputs)
                : k == 1 ? circuit.Or(inputs)
                : circuit.CountWithin(inputs, k, inputs.Length);
        }

        var bounds = new Interval(Kth(input => circuit.BoundsOf(input).Min), Kth(input => circuit.BoundsOf(input).Max));
        if (k > 1 && k < inputs.Length)
        {
            return circuit.Add(TermKind.KthLargest, inputs, [k], bounds);
        }

        // An input that can never beat the result's own bound decides nothing.
        int[] kept =
        [
            .. inputs
                .Distinct()
                .Where(input =>
                    k == 1 ? circuit.BoundsOf(input).Max >= bounds.Min : circuit.BoundsOf(input).Min <= bounds.Max
                ),
        ];
        return kept.Length == 1 ? kept[0] : circuit.Add(k == 1 ? TermKind.Max : TermKind.Min, kept, [], bounds);

        long Kth(Converter<int, long> bound)
        {
            var sorted = Array.ConvertAll(inputs, bound);
            Array.Sort(sorted);
            return sorted[sorted.Length - k];
        }
    }

    public static int If(this LogicGraph circuit, int condition, int then, int otherwise)
    {
        var (a, b) = (circuit.BoundsOf(then), circuit.BoundsOf(otherwise));
        return condition == Literal.True || then == otherwise ? then
            : condition == Literal.False ? otherwise
            : a.IsPoint && b.IsPoint ? circuit.Linear(new([condition], [a.Min - b.Min], b.Min))
            : a.IsPoint && circuit.IsBoolean(then) && circuit.IsBoolean(otherwise)
                ? circuit.If(Literal.Not(condition), otherwise, then)
            : otherwise == Literal.False && circuit.IsBoolean(then) ? circuit.And(condition, then)
            : otherwise == Literal.True && circuit.IsBoolean(then) ? circuit.Or(Literal.Not(condition), then)
            : circuit.Add(
                TermKind.If,
                [condition, then, otherwise],
                [],
                new(Math.Min(a.Min, b.Min), Math.Max(a.Max, b.Max))
            );
    }
}
