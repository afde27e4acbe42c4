using Reliability.Compiler.Logic;
using Reliability.Compiler.Networks;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Builds one term's diagram from those of its inputs.</summary>
/// <remarks>
/// A Boolean result comes with a flag that says it stands for its negation. The flags give "and" and "or" over any literals
/// without ever negating a diagram, which is most of what complement edges would gain.
/// </remarks>
internal static class TermBuilder
{
    /// <summary>Overwrites the arrays of inputs.</summary>
    public static (int Node, bool IsNegated) Build(Engine engine, Term term, int[] inputs, bool[] negated)
    {
        using var held = engine.Hold(inputs);
        switch (term.Kind)
        {
            case TermKind.And:
                return And(engine, inputs, negated);
            case TermKind.Parity:
                return (Fold(engine, inputs, engine.Xor), negated.Count(flag => flag) % 2 == 1);
            case TermKind.Count:
                return (Counting.Within(engine, inputs, negated, (int)term.Numbers[0], (int)term.Numbers[1]), false);
        }

        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = negated[i] ? engine.Not(inputs[i]) : inputs[i];
        }

        var node = term.Kind switch
        {
            TermKind.Constant => engine.Table.Terminal((int)term.Numbers[0]),
            TermKind.Threshold => ThresholdBuilder.Build(engine, inputs, term.Numbers),
            TermKind.Min => Fold(engine, inputs, engine.Min),
            TermKind.Max => Fold(engine, inputs, engine.Max),
            TermKind.KthLargest => Counting.KthLargest(engine, inputs, (int)term.Numbers[0]),
            TermKind.Linear => Linear(engine, inputs, term.Numbers),
            TermKind.Multiply => engine.Apply(inputs[0], inputs[1], (a, b) => unchecked(a * b)),
            TermKind.BitAnd => engine.Apply(inputs[0], inputs[1], (a, b) => a & b),
            TermKind.BitOr => engine.Apply(inputs[0], inputs[1], (a, b) => a | b),
            TermKind.BitXor => engine.Apply(inputs[0], inputs[1], (a, b) => a ^ b),
            TermKind.If => engine.If(inputs[0], inputs[1], inputs[2]),
            TermKind.Table => TableBuilder.Build(engine, inputs, term.Numbers),
            TermKind.Connected or TermKind.MaxFlow => NetworkBuilder.Build(engine, term, inputs),
            _ => throw new ArgumentOutOfRangeException(
                nameof(term),
                term.Kind,
                "The compiler cannot build this kind of gate."
            ),
        };
        return (node, false);
    }

    /// <summary>
    /// From the bottom up, so that an input which lies above all the others costs only its own size. The arrays stand for the
    /// same conjunction after every step, so work that the budget stops is not lost.
    /// </summary>
    private static (int Node, bool IsNegated) And(Engine engine, int[] inputs, bool[] negated)
    {
        var order = engine.TopDown(inputs);
        for (var i = order.Length - 1; i > 0; i--)
        {
            var (upper, lower) = (order[i - 1], order[i]);
            inputs[upper] = (negated[upper], negated[lower]) switch
            {
                (true, true) => engine.Or(inputs[upper], inputs[lower]),
                (true, false) => engine.AndNot(inputs[lower], inputs[upper]),
                (false, true) => engine.AndNot(inputs[upper], inputs[lower]),
                (false, false) => engine.And(inputs[upper], inputs[lower]),
            };
            negated[upper] &= negated[lower];
            (inputs[lower], negated[lower]) = (0, true);
        }

        return (inputs[order[0]], negated[order[0]]);
    }

    /// <summary>As a balanced tree, because these operations walk the whole of both operands.</summary>
    private static int Fold(Engine engine, int[] inputs, Func<int, int, int> combine)
    {
        var order = engine.TopDown(inputs);
        for (var stride = 1; stride < order.Length; stride *= 2)
        {
            for (var i = 0; i + stride < order.Length; i += 2 * stride)
            {
                inputs[order[i]] = combine(inputs[order[i]], inputs[order[i + stride]]);
                inputs[order[i + stride]] = 0;
            }
        }

        return inputs[order[0]];
    }

    private static int Linear(Engine engine, int[] inputs, long[] numbers)
    {
        for (var i = 0; i < inputs.Length; i++)
        {
            var (weight, constant) = ((int)numbers[i + 1], i == 0 ? (int)numbers[0] : 0);
            inputs[i] = engine.Map(inputs[i], value => unchecked((weight * value) + constant));
        }

        // Inputs that start at one level may exclude each other, and then most partial sums cannot occur.
        return inputs.Length > 2 && inputs.Select(engine.Table.Level).Distinct().Count() == inputs.Length
            ? SumBuilder.Build(engine, inputs)
            : Fold(engine, inputs, (left, right) => engine.Apply(left, right, (a, b) => unchecked(a + b)));
    }
}
