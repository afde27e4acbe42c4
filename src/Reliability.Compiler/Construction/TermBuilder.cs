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
                // Negating an input negates the result.
                return (Fold(engine, inputs, engine.Xor), negated.Count(flag => flag) % 2 == 1);
            case TermKind.Count:
                return (Counting.Within(engine, inputs, negated, (int)term.Least, (int)term.Most), false);
        }

        // The other kinds have no rule for the flags, so they need the true diagrams.
        for (var i = 0; i < inputs.Length; i++)
        {
            if (negated[i])
            {
                inputs[i] = engine.Not(inputs[i]);
            }
        }

        var node = term.Kind switch
        {
            TermKind.Constant => engine.Table.Terminal((int)term.Numbers[0]),
            TermKind.Threshold => ThresholdBuilder.Build(engine, term, inputs),
            TermKind.Min => Fold(engine, inputs, engine.Min),
            TermKind.Max => Fold(engine, inputs, engine.Max),
            TermKind.KthLargest => Counting.KthLargest(engine, inputs, term.K),
            TermKind.Linear => Linear(engine, term, inputs),
            TermKind.Multiply => engine.Apply(inputs[0], inputs[1], (a, b) => unchecked(a * b)),
            TermKind.BitAnd => engine.Apply(inputs[0], inputs[1], (a, b) => a & b),
            TermKind.BitOr => engine.Apply(inputs[0], inputs[1], (a, b) => a | b),
            TermKind.BitXor => engine.Apply(inputs[0], inputs[1], (a, b) => a ^ b),
            TermKind.If => engine.If(inputs[0], inputs[1], inputs[2]),
            TermKind.Table => TableBuilder.Build(engine, inputs, term.Numbers),
            TermKind.Connected or TermKind.MaxFlow => NetworkBuilder.Build(engine, term, inputs),
            TermKind.Automaton => Automaton.Build(engine, term, inputs),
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
            var upper = order[i - 1];
            var lower = order[i];

            // Only (not a)(not b) = not(a + b) leaves the result flagged.
            inputs[upper] = (negated[upper], negated[lower]) switch
            {
                (true, true) => engine.Or(inputs[upper], inputs[lower]),
                (true, false) => engine.AndNot(inputs[lower], inputs[upper]),
                (false, true) => engine.AndNot(inputs[upper], inputs[lower]),
                (false, false) => engine.And(inputs[upper], inputs[lower]),
            };
            negated[upper] &= negated[lower];

            // The input that has been used up becomes "not false", which changes no conjunction.
            inputs[lower] = TerminalNode.False;
            negated[lower] = true;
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
                var upper = order[i];
                var lower = order[i + stride];
                inputs[upper] = combine(inputs[upper], inputs[lower]);

                // The array is held, so this lets the operand be collected.
                inputs[lower] = TerminalNode.False;
            }
        }

        return inputs[order[0]];
    }

    private static int Linear(Engine engine, Term term, int[] inputs)
    {
        for (var i = 0; i < inputs.Length; i++)
        {
            // The first input carries the constant, which saves a pass over the finished sum.
            var weight = (int)term.Weights[i];
            var constant = i == 0 ? (int)term.Offset : 0;
            inputs[i] = engine.Map(inputs[i], value => unchecked((weight * value) + constant));
        }

        // Inputs that start at one level may exclude each other, and then most partial sums cannot occur.
        if (inputs.Length > 2 && inputs.Select(engine.Table.Level).Distinct().Count() == inputs.Length)
        {
            return SumBuilder.Build(engine, inputs);
        }

        return Fold(engine, inputs, (left, right) => engine.Apply(left, right, (a, b) => unchecked(a + b)));
    }
}
