using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Outlines;

/// <summary>Computes a gate from the values of some of the named parts beneath it. Null stands for a value that is open.</summary>
internal sealed class PartialEvaluator
{
    private readonly EquatableArray<Gate> _gates;
    private readonly List<(int Gate, Leaf? Leaf)> _steps = [];
    private readonly Dictionary<int, int?> _values = [];

    public PartialEvaluator(EquatableArray<Gate> gates, int root, Func<int, Leaf?> leafOf)
    {
        _gates = gates;
        var seen = new HashSet<int> { root };
        var pending = new Stack<int>([root]);
        while (pending.Count > 0)
        {
            var gate = pending.Pop();
            var leaf = leafOf(gate);
            _steps.Add((gate, leaf));
            foreach (var input in leaf is null ? gates[gate].Inputs.Where(seen.Add) : [])
            {
                pending.Push(input);
            }
        }

        // Inputs come before their gates, so the root is the last.
        _steps.Sort((one, other) => one.Gate.CompareTo(other.Gate));
    }

    /// <summary>How many gates have been evaluated so far.</summary>
    public long Steps { get; private set; }

    public int? Evaluate(Dictionary<Part, int> known)
    {
        Steps += _steps.Count;
        foreach (var (gate, leaf) in _steps)
        {
            _values[gate] = leaf is { } named ? ValueOf(named, known) : ValueOf(_gates[gate]);
        }

        return _values[_steps[^1].Gate];
    }

    private static int? ValueOf(Leaf leaf, Dictionary<Part, int> known)
    {
        if (!known.TryGetValue(leaf.Part, out var value))
        {
            return null;
        }

        return leaf.IsNegated ? 1 - value : value;
    }

    private int? ValueOf(Gate gate)
    {
        // Most trees are chains of choices, and this is what lets a path end before all events are known.
        if (gate.Kind == GateKind.If && _values[gate.Inputs[0]] is { } condition)
        {
            return _values[gate.Inputs[condition != 0 ? 1 : 2]];
        }

        int[] inputs = [.. gate.Inputs.Select(input => _values[input]).OfType<int>()];
        return inputs.Length == gate.Inputs.Count ? Compute(gate, inputs) : null;
    }

    private static int? Compute(Gate gate, int[] inputs) =>
        gate.Kind switch
        {
            GateKind.Constant => (int)gate.Numbers[0],
            GateKind.Not => 1 - inputs[0],
            GateKind.Min => inputs.Min(),
            GateKind.Max => inputs.Max(),
            GateKind.Parity => inputs.Sum() % 2,
            GateKind.Count => IsWithin(inputs.Sum(), gate),
            GateKind.KthLargest => inputs.OrderByDescending(input => input).ElementAt((int)gate.Numbers[0] - 1),
            GateKind.Threshold => IsWithin(inputs.Select((input, at) => input * gate.Numbers[2 + at]).Sum(), gate),
            GateKind.Sum => unchecked((int)inputs.Sum(input => (long)input)),
            GateKind.Subtract => unchecked(inputs[0] - inputs[1]),
            GateKind.Multiply => unchecked(inputs[0] * inputs[1]),
            GateKind.BitAnd => inputs[0] & inputs[1],
            GateKind.BitOr => inputs[0] | inputs[1],
            GateKind.BitXor => inputs[0] ^ inputs[1],
            GateKind.Equal => inputs[0] == inputs[1] ? 1 : 0,
            GateKind.Less => inputs[0] < inputs[1] ? 1 : 0,
            GateKind.Table => LookUp(gate, inputs),
            _ => null,
        };

    private static int IsWithin(long sum, Gate gate) => sum >= gate.Numbers[0] && sum <= gate.Numbers[1] ? 1 : 0;

    private static int? LookUp(Gate table, int[] inputs)
    {
        var row = 0L;
        for (var position = 0; position < inputs.Length; position++)
        {
            var size = table.Numbers[position];
            if (inputs[position] < 0 || inputs[position] >= size)
            {
                return null;
            }

            row = (row * size) + inputs[position];
        }

        return (int)table.Numbers[inputs.Length + (int)row];
    }
}
