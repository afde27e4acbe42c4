using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Collects gates, sharing equal ones, and keeps bounds on the value of each.</summary>
internal sealed class GateBuilder
{
    private readonly List<Gate> _gates = [];
    private readonly List<Interval> _bounds = [];
    private readonly Dictionary<Gate, int> _known = [];
    private readonly List<int> _variableStates = [];

    public IReadOnlyList<Gate> Gates => _gates;

    public IReadOnlyList<int> VariableStates => _variableStates;

    /// <summary>The states of all variables together.</summary>
    public long SlotCount { get; private set; }

    public int False => Constant(0);

    public int True => Constant(1);

    /// <summary>Bounds that hold for every state vector; they need not be reached.</summary>
    public Interval BoundsOf(int gate) => _bounds[gate];

    /// <summary>Declares the next variable and returns the gate of its state.</summary>
    public int NewVariable(int states)
    {
        _variableStates.Add(states);
        SlotCount += states;
        return Variable(_variableStates.Count - 1);
    }

    public int Variable(int index) => Add(new Gate(GateKind.Variable, [], [index]));

    public int Constant(int value) => Add(new Gate(GateKind.Constant, [], [value]));

    public int Not(int input)
    {
        if (_gates[input].Kind == GateKind.Not)
        {
            return _gates[input].Inputs[0];
        }

        return _bounds[input].IsPoint ? Constant(1 - (int)_bounds[input].Min) : Add(GateKind.Not, input);
    }

    public int And(params IEnumerable<int> inputs) => Junction(GateKind.Min, neutral: 1, inputs);

    public int Or(params IEnumerable<int> inputs) => Junction(GateKind.Max, neutral: 0, inputs);

    public int Add(GateKind kind, params IEnumerable<int> inputs) => Add(new Gate(kind, inputs.ToEquatable()));

    public int Add(Gate gate)
    {
        if (!_known.TryGetValue(gate, out var index))
        {
            index = _gates.Count;
            _bounds.Add(Interval.Of(gate, _bounds, _variableStates).Wrapped());
            _gates.Add(gate);
            _known.Add(gate, index);
        }

        return index;
    }

    /// <summary>Whether the gate's exact value may leave the 32-bit range.</summary>
    public bool MayOverflow(int gate) => !Interval.Of(_gates[gate], _bounds, _variableStates).FitsInt32;

    /// <summary>Whether the gate certainly takes none but these values.</summary>
    public bool TakesOnly(int gate, IEnumerable<int> values)
    {
        var allowed = new HashSet<long>(values.Select(value => (long)value));
        var seen = new HashSet<int> { gate };
        var pending = new Stack<int>([gate]);
        while (pending.Count > 0)
        {
            var index = pending.Pop();
            var current = _gates[index];
            if (current.Kind is GateKind.Min or GateKind.Max or GateKind.KthLargest or GateKind.If)
            {
                // These pass on the value of one of their inputs, though never that of an If's condition.
                var candidates = current.Inputs.Skip(current.Kind == GateKind.If ? 1 : 0);
                foreach (var input in candidates.Where(seen.Add))
                {
                    pending.Push(input);
                }
            }
            else if (!ComputesOnly(index, allowed))
            {
                return false;
            }
        }

        return true;
    }

    private bool ComputesOnly(int index, HashSet<long> allowed)
    {
        var gate = _gates[index];
        if (gate.Kind == GateKind.Table)
        {
            var entries = gate.Numbers.Skip(gate.Inputs.Count);
            return entries.All(allowed.Contains);
        }

        // Of any other gate only the bounds are known, so every value within them has to be allowed.
        var (min, max) = _bounds[index];
        return allowed.Count(value => value >= min && value <= max) == max - min + 1;
    }

    /// <summary>An "and" or an "or" of Booleans, without the inputs that are always <paramref name="neutral"/>.</summary>
    private int Junction(GateKind kind, int neutral, IEnumerable<int> inputs)
    {
        var kept = inputs.Where(input => _bounds[input] != new Interval(neutral, neutral)).ToArray();
        if (kept.Length == 0)
        {
            return Constant(neutral);
        }

        if (kept.Length == 1)
        {
            return kept[0];
        }

        // A constant that is left is not neutral, so it decides the result.
        return kept.Any(input => _bounds[input].IsPoint) ? Constant(1 - neutral) : Add(new Gate(kind, new(kept)));
    }
}
