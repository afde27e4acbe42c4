using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Compiler.Networks;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Turns the gates that a definition's root reaches into terms.</summary>
internal static class Lowering
{
    public static LogicGraph Lower(StructureDefinition definition, StepBudget budget)
    {
        var reached = new bool[definition.Root + 1];
        reached[definition.Root] = true;
        for (var index = definition.Root; index >= 0; index--)
        {
            foreach (var input in reached[index] ? definition.Gates[index].Inputs : [])
            {
                reached[input] = true;
            }
        }

        var circuit = new LogicGraph(budget);
        var literals = new int[reached.Length];
        for (var index = 0; index < reached.Length; index++)
        {
            if (reached[index])
            {
                var gate = definition.Gates[index];
                circuit.Origin = index;
                literals[index] =
                    gate.Kind == GateKind.Variable
                        ? circuit.Add(
                            TermKind.Variable,
                            [],
                            [gate.Numbers[0]],
                            new(0, definition.VariableStates[(int)gate.Numbers[0]] - 1)
                        )
                        : Lower(circuit, gate, Array.ConvertAll(gate.Inputs.Span.ToArray(), input => literals[input]));
            }
        }

        circuit.Root = literals[definition.Root];
        return circuit;
    }

    private static int Lower(LogicGraph circuit, Gate gate, int[] inputs) =>
        gate.Kind switch
        {
            GateKind.Constant => circuit.Constant(gate.Numbers[0]),
            GateKind.Not => Literal.Not(AsBoolean(circuit, inputs[0])),
            GateKind.Min => circuit.KthLargest(inputs, inputs.Length),
            GateKind.Max => circuit.KthLargest(inputs, 1),
            GateKind.KthLargest => circuit.KthLargest(inputs, (int)gate.Numbers[0]),
            GateKind.Parity => circuit.Parity(AsBoolean(circuit, inputs)),
            GateKind.Count => circuit.CountWithin(AsBoolean(circuit, inputs), gate.Numbers[0], gate.Numbers[1]),
            GateKind.Threshold => circuit.Threshold(
                new(inputs, gate.Numbers.Span.Slice(2)),
                gate.Numbers[0],
                gate.Numbers[1]
            ),
            GateKind.Sum => circuit.Linear(new(inputs, Array.ConvertAll(inputs, _ => 1L))),
            GateKind.Subtract => circuit.Linear(new(inputs, [1, -1])),
            GateKind.Equal when Array.TrueForAll(inputs, circuit.IsBoolean) => Literal.Not(circuit.Parity(inputs)),
            GateKind.Equal => circuit.Threshold(new(inputs, [1, -1]), 0, 0),
            GateKind.Less => circuit.Threshold(new(inputs, [-1, 1]), 1, LinearTerms.Unbounded),
            GateKind.If => circuit.If(AsBoolean(circuit, inputs[0]), inputs[1], inputs[2]),
            GateKind.Multiply or GateKind.BitAnd when Array.TrueForAll(inputs, circuit.IsBoolean) => circuit.And(
                inputs
            ),
            GateKind.BitOr when Array.TrueForAll(inputs, circuit.IsBoolean) => circuit.Or(inputs),
            GateKind.BitXor when Array.TrueForAll(inputs, circuit.IsBoolean) => circuit.Parity(inputs),
            GateKind.Multiply when circuit.BoundsOf(inputs[0]) is { IsPoint: true } factor => circuit.Linear(
                new([inputs[1]], [factor.Min])
            ),
            GateKind.Multiply when circuit.BoundsOf(inputs[1]) is { IsPoint: true } factor => circuit.Linear(
                new([inputs[0]], [factor.Min])
            ),
            GateKind.Multiply => Keep(circuit, TermKind.Multiply, gate, inputs),
            GateKind.BitAnd => Keep(circuit, TermKind.BitAnd, gate, inputs),
            GateKind.BitOr => Keep(circuit, TermKind.BitOr, gate, inputs),
            GateKind.BitXor => Keep(circuit, TermKind.BitXor, gate, inputs),
            GateKind.Table => Keep(circuit, TermKind.Table, gate, inputs),
            GateKind.Connected => Connected(circuit, gate.Network!, AsBoolean(circuit, inputs)),
            GateKind.MaxFlow => MaxFlow(circuit, gate.Network!, inputs),
            _ => throw new ArgumentOutOfRangeException(
                nameof(gate),
                gate.Kind,
                "The compiler does not know this kind of gate."
            ),
        };

    private static int Keep(LogicGraph circuit, TermKind kind, Gate gate, int[] inputs)
    {
        var bounds = Interval.Of(
            gate with
            {
                Inputs = Enumerable.Range(0, inputs.Length).ToEquatable(),
            },
            Array.ConvertAll(inputs, circuit.BoundsOf),
            []
        );
        return circuit.Add(kind, inputs, gate.Numbers.Span.ToArray(), bounds.Wrapped());
    }

    /// <summary>One terminal is joined to itself as long as it works.</summary>
    private static int Connected(LogicGraph circuit, Network network, int[] inputs) =>
        network.Terminals.Distinct().Count() > 1
            ? Swept(circuit, TermKind.Connected, network, inputs, LogicTerms.Boolean)
            : circuit.And([
                .. inputs
                    .Skip(network.Links.Count)
                    .Where((_, index) => network.Terminals.Contains(network.UnreliableVertices[index])),
            ]);

    private static int MaxFlow(LogicGraph circuit, Network network, int[] inputs)
    {
        return Swept(
            circuit,
            TermKind.MaxFlow,
            network,
            inputs,
            new Interval(
                0,
                Math.Min(int.MaxValue, Math.Min(Around(network.Terminals[0]), Around(network.Terminals[1])))
            )
        );

        long Around(int vertex) =>
            network
                .Links.Select(
                    (link, index) =>
                        link.From == vertex || link.To == vertex ? Math.Max(0, circuit.BoundsOf(inputs[index]).Max) : 0
                )
                .Sum();
    }

    private static int Swept(LogicGraph circuit, TermKind kind, Network network, int[] inputs, Interval bounds)
    {
        var order = LinkSweep.InputOrder(network, LinkOrder.Choose(network, circuit.Budget));
        return circuit.Add(
            kind,
            Array.ConvertAll(order, input => inputs[input]),
            Array.ConvertAll(order, input => (long)input),
            bounds,
            network
        );
    }

    /// <summary>The bounds of a Boolean input may be too loose to show that it is one.</summary>
    private static int AsBoolean(LogicGraph circuit, int input) =>
        circuit.IsBoolean(input) ? input : circuit.Threshold(new([input], [1]), 1, LinearTerms.Unbounded);

    private static int[] AsBoolean(LogicGraph circuit, int[] inputs) =>
        Array.ConvertAll(inputs, input => AsBoolean(circuit, input));
}
