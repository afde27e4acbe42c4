using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>The gates that running one block makes, with constants folded. Only those that its result reads reach the model.</summary>
/// <remarks>A <see cref="GateKind.Variable"/> here stands for any gate of the model, whose number it holds.</remarks>
internal sealed partial class Formulas
{
    public const int False = 0;
    public const int True = 1;

    /// <summary>A gate stays in memory, so a loop that never ends must not make many millions.</summary>
    private const int StepsPerGate = 8;

    private readonly List<Gate> _gates = [];
    private readonly List<Interval> _bounds = [];
    private readonly Dictionary<Gate, int> _known = [];
    private readonly Dictionary<int, int> _constants = [];
    private readonly ValueSets _values;

    public Formulas(GateBuilder model, Effort effort, bool isVerbatim)
    {
        Effort = effort;
        IsVerbatim = isVerbatim;
        Model = model;
        _values = new(_gates, BoundsOf, effort, new(model.Gates, model.BoundsOf, effort));
        Constant(0);
        Constant(1);
    }

    public GateBuilder Model { get; }

    public Effort Effort { get; }

    /// <summary>
    /// Each operator gets its own gate, also in a branch that is never taken. The size of a truth vector follows from its
    /// members' bounds, so those of a plain expression must not depend on how much can be folded.
    /// </summary>
    public bool IsVerbatim { get; }

    public int Count => _gates.Count;

    public Gate this[int gate] => _gates[gate];

    public Interval BoundsOf(int gate) => _bounds[gate];

    public bool IsConstant(int gate) => _bounds[gate].IsPoint;

    public bool IsBoolean(int gate) => _bounds[gate] is { Min: >= 0, Max: <= 1 };

    /// <summary>The values that a gate may take, ascending; null if they are too many to list.</summary>
    public int[]? ValuesOf(int gate) => _values.Of(gate);

    public int Constant(int value)
    {
        if (!_constants.TryGetValue(value, out var gate))
        {
            gate = Append(new(GateKind.Constant, [], [value]), new(value, value));
            _constants.Add(value, gate);
        }

        return gate;
    }

    public int Input(int modelGate) => Keep(new(GateKind.Variable, [], [modelGate]), Model.BoundsOf(modelGate));

    public int Not(int input) =>
        _gates[input].Kind == GateKind.Not ? _gates[input].Inputs[0] : Keep(GateKind.Not, input);

    public int And(int left, int right) => Make(GateKind.Min, left, right);

    public int Or(int left, int right) => Make(GateKind.Max, left, right);

    public int Less(int left, int right) => Make(GateKind.Less, left, right);

    public int Equal(int left, int right) => Make(GateKind.Equal, left, right);

    /// <summary>Whether the gate's value is within the bounds, inclusive.</summary>
    public int Within(int gate, long least, long most)
    {
        var (min, max) = _bounds[gate];
        if (least > max || most < min || least > most)
        {
            return False;
        }

        var isAbove = least <= min ? True : Not(Less(gate, Constant((int)least)));
        var isBelow = most >= max ? True : Less(gate, Constant((int)most + 1));
        return And(isAbove, isBelow);
    }

    /// <summary>Whether the exact value of an arithmetic gate would stay within 32 bits.</summary>
    public Interval ExactBounds(GateKind kind, int left, int right) =>
        Interval.Of(new(kind, [left, right]), _bounds, []);

    /// <summary>A gate of one of the kinds that take two inputs.</summary>
    public int Make(GateKind kind, int left, int right)
    {
        var (a, b) = (_bounds[left], _bounds[right]);
        if (a.IsPoint && b.IsPoint)
        {
            return Constant(Compute(kind, (int)a.Min, (int)b.Min));
        }

        return Shortcut(kind, left, right) ?? Keep(kind, left, right);
    }

    /// <summary>The same gate over other inputs.</summary>
    public int Remake(Gate gate, int[] inputs) =>
        gate.Kind switch
        {
            GateKind.Not => Not(inputs[0]),
            GateKind.If => If(inputs[0], inputs[1], inputs[2]),
            GateKind.Table => Table(inputs, gate.Numbers),
            GateKind.Threshold => Threshold(inputs, [.. gate.Numbers.Skip(2)], gate.Numbers[0], gate.Numbers[1]),
            _ => Make(gate.Kind, inputs[0], inputs[1]),
        };

    /// <summary>Whether a weighted sum is within the bounds. The caller keeps all partial sums within ±2^60.</summary>
    public int Threshold(int[] inputs, long[] weights, long least, long most)
    {
        long min = 0;
        long max = 0;
        for (var i = 0; i < inputs.Length; i++)
        {
            var (low, high) = _bounds[inputs[i]];
            min += Math.Min(low * weights[i], high * weights[i]);
            max += Math.Max(low * weights[i], high * weights[i]);
        }

        Effort.Spend(inputs.Length);
        if (least > max || most < min || least > most)
        {
            return False;
        }

        var isCertain = least <= min && most >= max;
        return isCertain ? True : Keep(new Gate(GateKind.Threshold, new(inputs), [least, most, .. weights]), new(0, 1));
    }

    /// <summary>For each gate up to the root, how many times the gates that the root reaches read it; once for the root.</summary>
    public int[] CountUses(int root)
    {
        Effort.Spend(root / StepsPerGate);
        var uses = new int[root + 1];
        uses[root] = 1;
        for (var gate = root; gate >= 0; gate--)
        {
            if (uses[gate] == 0)
            {
                continue;
            }

            foreach (var input in _gates[gate].Inputs)
            {
                uses[input]++;
            }
        }

        return uses;
    }

    /// <summary>What a gate with two inputs gives for two values.</summary>
    public static int Compute(GateKind kind, int left, int right) =>
        kind switch
        {
            GateKind.Min => Math.Min(left, right),
            GateKind.Max => Math.Max(left, right),
            GateKind.Sum => unchecked(left + right),
            GateKind.Subtract => unchecked(left - right),
            GateKind.Multiply => unchecked(left * right),
            GateKind.BitAnd => left & right,
            GateKind.BitOr => left | right,
            GateKind.BitXor or GateKind.Parity => left ^ right,
            GateKind.Equal => left == right ? 1 : 0,
            GateKind.Less => left < right ? 1 : 0,
            _ => throw new ArgumentOutOfRangeException(
                nameof(kind),
                kind,
                "This kind of gate does not take two inputs."
            ),
        };

    /// <summary>An existing gate that the operation comes down to, if there is one.</summary>
    private int? Shortcut(GateKind kind, int left, int right)
    {
        var (a, b) = (_bounds[left], _bounds[right]);
        return kind switch
        {
            GateKind.Min or GateKind.Max when left == right => left,
            GateKind.Min when a.Max <= b.Min => left,
            GateKind.Min when b.Max <= a.Min => right,
            GateKind.Max when a.Min >= b.Max => left,
            GateKind.Max when b.Min >= a.Max => right,
            GateKind.Min when !IsVerbatim && AreOpposite(left, right) => False,
            GateKind.Max when !IsVerbatim && AreOpposite(left, right) => True,
            GateKind.Sum or GateKind.Parity when left == False => right,
            GateKind.Sum or GateKind.Subtract or GateKind.Parity when right == False => left,
            GateKind.Parity when left == True => Not(right),
            GateKind.Parity when right == True => Not(left),
            GateKind.Multiply when left == True => right,
            GateKind.Multiply when right == True => left,
            GateKind.Equal when a.Max < b.Min || b.Max < a.Min => False,
            _ => IsVerbatim ? null : ShortcutOfComparison(kind, left, right),
        };
    }

    private int? ShortcutOfComparison(GateKind kind, int left, int right) =>
        kind switch
        {
            GateKind.Equal when left == right => True,
            GateKind.Less when left == right => False,
            GateKind.Equal when right == True && IsBoolean(left) => left,
            GateKind.Equal or GateKind.Less when right == False && _bounds[left] == new Interval(0, 1) => kind
            == GateKind.Equal
                ? Not(left)
                : False,
            GateKind.Less when right == True && IsBoolean(left) => Not(left),
            GateKind.Less when left == False && IsBoolean(right) => right,
            GateKind.Less or GateKind.Equal => ThroughTable(kind, left, right),
            _ => null,
        };

    private bool AreOpposite(int left, int right) => IsNotOf(left, right) || IsNotOf(right, left);

    private bool IsNotOf(int gate, int input) => _gates[gate].Kind == GateKind.Not && _gates[gate].Inputs[0] == input;

    private int Keep(GateKind kind, params int[] inputs)
    {
        if (kind == GateKind.Not && IsConstant(inputs[0]))
        {
            return inputs[0] == False ? True : False;
        }

        var gate = new Gate(kind, new EquatableArray<int>(inputs));
        return _known.TryGetValue(gate, out var index) ? index : Keep(gate, Interval.Of(gate, _bounds, []).Wrapped());
    }

    private int Keep(Gate gate, Interval bounds)
    {
        if (bounds.IsPoint)
        {
            return Constant((int)bounds.Min);
        }

        if (!_known.TryGetValue(gate, out var index))
        {
            index = Append(gate, bounds);
            _known.Add(gate, index);
        }

        return index;
    }

    private int Append(Gate gate, Interval bounds)
    {
        Effort.Spend(StepsPerGate);
        _gates.Add(gate);
        _bounds.Add(bounds);
        return _gates.Count - 1;
    }
}
