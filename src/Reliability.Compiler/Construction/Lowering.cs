using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Compiler.Networks;
using Reliability.Core.Primitives;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Turns the gates that a definition's root reaches into terms.</summary>
internal static class Lowering
{
    public static LogicGraph Lower(StructureDefinition definition, StepBudget budget)
    {
        var (graph, literals) = LowerEach(definition, [definition.Root], budget);
        graph.Root = literals[0];
        return graph;
    }

    /// <summary>One graph for all that some gates reach, and the literal of each of those.</summary>
    public static (LogicGraph Graph, int[] Literals) LowerEach(
        StructureDefinition definition,
        IReadOnlyList<int> roots,
        StepBudget budget
    )
    {
        var isReached = ReachedGates(definition, roots);
        var graph = new LogicGraph(budget);
        var literals = new int[isReached.Length];
        var folded = definition.Folded.ToDictionary(flag => flag.Variable, flag => flag.State);
        for (var index = 0; index < isReached.Length; index++)
        {
            if (!isReached[index])
            {
                continue;
            }

            var gate = definition.Gates[index];
            graph.Origin = index;
            if (gate.Kind == GateKind.Variable)
            {
                var variable = (int)gate.Numbers[0];

                // A term whose bounds are one point becomes a constant.
                var bounds = folded.TryGetValue(variable, out var state)
                    ? new Interval(state, state)
                    : new Interval(0, definition.VariableStates[variable] - 1);
                literals[index] = graph.Add(TermKind.Variable, [], [variable], bounds);
            }
            else
            {
                var inputs = Array.ConvertAll(gate.Inputs.Span.ToArray(), input => literals[input]);
                literals[index] = Lower(graph, gate, inputs);
            }
        }

        return (graph, [.. roots.Select(root => literals[root])]);
    }

    private static bool[] ReachedGates(StructureDefinition definition, IReadOnlyList<int> roots)
    {
        var isReached = new bool[roots.DefaultIfEmpty().Max() + 1];
        foreach (var root in roots)
        {
            isReached[root] = true;
        }

        // Inputs come before their users, so one pass down finds them all.
        for (var index = isReached.Length - 1; index >= 0; index--)
        {
            if (isReached[index])
            {
                foreach (var input in definition.Gates[index].Inputs)
                {
                    isReached[input] = true;
                }
            }
        }

        return isReached;
    }

    private static int Lower(LogicGraph graph, Gate gate, int[] inputs) =>
        gate.Kind switch
        {
            GateKind.Constant => graph.Constant(gate.Numbers[0]),
            GateKind.Not => Literal.Not(AsBoolean(graph, inputs[0])),
            GateKind.Min => graph.KthLargest(inputs, inputs.Length),
            GateKind.Max => graph.KthLargest(inputs, 1),
            GateKind.KthLargest => graph.KthLargest(inputs, (int)gate.Numbers[0]),
            GateKind.Parity => graph.Parity(AsBoolean(graph, inputs)),
            GateKind.Count => graph.CountWithin(AsBoolean(graph, inputs), gate.Numbers[0], gate.Numbers[1]),
            GateKind.Threshold => graph.Threshold(
                new(inputs, gate.Numbers.Span.Slice(2)),
                gate.Numbers[0],
                gate.Numbers[1]
            ),
            GateKind.Sum => graph.Linear(new(inputs, Array.ConvertAll(inputs, _ => 1L))),
            GateKind.Subtract => graph.Linear(new(inputs, [1, -1])),
            GateKind.Equal when AreBoolean(graph, inputs) => Literal.Not(graph.Parity(inputs)),

            // a = b as a - b = 0, and a < b as b - a >= 1. A threshold's sum does not wrap.
            GateKind.Equal => graph.Threshold(new(inputs, [1, -1]), 0, 0),
            GateKind.Less => graph.Threshold(new(inputs, [-1, 1]), 1, LinearTerms.Unbounded),
            GateKind.If => graph.If(AsBoolean(graph, inputs[0]), inputs[1], inputs[2]),
            GateKind.Multiply or GateKind.BitAnd when AreBoolean(graph, inputs) => graph.And(inputs),
            GateKind.BitOr when AreBoolean(graph, inputs) => graph.Or(inputs),
            GateKind.BitXor when AreBoolean(graph, inputs) => graph.Parity(inputs),
            GateKind.Multiply => Multiply(graph, gate, inputs),
            GateKind.BitAnd => AddAsItIs(graph, TermKind.BitAnd, gate, inputs),
            GateKind.BitOr => AddAsItIs(graph, TermKind.BitOr, gate, inputs),
            GateKind.BitXor => AddAsItIs(graph, TermKind.BitXor, gate, inputs),
            GateKind.Table => AddAsItIs(graph, TermKind.Table, gate, inputs),
            GateKind.Connected => NetworkLowering.Connected(graph, gate.Network!, AsBoolean(graph, inputs)),
            GateKind.MaxFlow => NetworkLowering.MaxFlow(graph, gate.Network!, inputs),
            _ => throw new ArgumentOutOfRangeException(
                nameof(gate),
                gate.Kind,
                "The compiler does not know this kind of gate."
            ),
        };

    /// <summary>A product with a constant is a weighted sum, which sums and comparisons above it can take in.</summary>
    private static int Multiply(LogicGraph graph, Gate gate, int[] inputs)
    {
        if (graph.BoundsOf(inputs[0]) is { IsPoint: true } left)
        {
            return graph.Linear(new([inputs[1]], [left.Min]));
        }

        if (graph.BoundsOf(inputs[1]) is { IsPoint: true } right)
        {
            return graph.Linear(new([inputs[0]], [right.Min]));
        }

        return AddAsItIs(graph, TermKind.Multiply, gate, inputs);
    }

    private static int AddAsItIs(LogicGraph graph, TermKind kind, Gate gate, int[] inputs)
    {
        // Bounds are looked up by a gate's inputs, so those are renumbered to index just the bounds given here.
        var renumbered = gate with { Inputs = Enumerable.Range(0, inputs.Length).ToEquatable() };
        var bounds = Interval.Of(renumbered, Array.ConvertAll(inputs, graph.BoundsOf), []);
        return graph.Add(kind, inputs, gate.Numbers.Span.ToArray(), bounds.Wrapped());
    }

    private static bool AreBoolean(LogicGraph graph, int[] inputs) => Array.TrueForAll(inputs, graph.IsBoolean);

    /// <summary>The bounds of a Boolean input may be too loose to show that it is one.</summary>
    private static int AsBoolean(LogicGraph graph, int input) =>
        graph.IsBoolean(input) ? input : graph.Threshold(new([input], [1]), 1, LinearTerms.Unbounded);

    private static int[] AsBoolean(LogicGraph graph, int[] inputs) =>
        Array.ConvertAll(inputs, input => AsBoolean(graph, input));
}
