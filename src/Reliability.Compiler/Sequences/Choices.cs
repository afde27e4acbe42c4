using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Sequences;

/// <summary>A model's gates, with those that choose between the endings of one event tree after them.</summary>
internal sealed class Choices(StructureDefinition model)
{
    // The positions of a choice's inputs.
    private const int Condition = 0;
    private const int IfTrue = 1;
    private const int IfFalse = 2;

    private readonly List<Gate> _gates = [.. model.Gates];
    private readonly Dictionary<Gate, int> _added = [];
    private readonly Dictionary<int, int> _balanced = [];

    /// <summary>For each choice, how many ways lead through it.</summary>
    private readonly Dictionary<int, long> _ways = [];

    public Gate this[int gate] => _gates[gate];

    public StructureDefinition Structure(int root) =>
        model with
        {
            Gates = _gates.ToEquatable(),
            Root = root,
            IsBoolean = false,
            IsUnordered = true,
        };

    public long? ConstantOf(int gate) => _gates[gate].Kind == GateKind.Constant ? _gates[gate].Numbers[0] : null;

    public int Constant(int value) => Add(new(GateKind.Constant, [], [value]));

    public int Not(int gate) => Add(new(GateKind.Not, [gate]));

    public int And(EquatableArray<int> gates) => gates.Count == 0 ? Constant(1) : Add(new(GateKind.Min, gates));

    public int Or(EquatableArray<int> gates) => Add(new(GateKind.Max, gates));

    public int IsInState(int variable, int state) =>
        Add(new(GateKind.Equal, [Add(new(GateKind.Variable, [], [variable])), Constant(state)]));

    public int If(int condition, int ifTrue, int ifFalse)
    {
        if (ConstantOf(condition) is { } value)
        {
            return value == 0 ? ifFalse : ifTrue;
        }

        if (ifTrue == ifFalse)
        {
            return ifTrue;
        }

        var choice = Add(new(GateKind.If, [condition, ifTrue, ifFalse]));
        _ways[choice] = WaysOf(ifTrue) + WaysOf(ifFalse);
        return choice;
    }

    /// <summary>The same value from choices that are nested only about log n deep.</summary>
    /// <remarks>
    /// Each choice walks the whole diagram below it, and event trees are deep and lopsided. So the part with about half
    /// of the ways is taken out, and chosen first by the conjunction that leads to it. That is Boolean logic, which the
    /// compiler simplifies. On a reactor's trees this halves the work.
    /// </remarks>
    public int Balanced(int root)
    {
        if (!_ways.ContainsKey(root))
        {
            return root;
        }

        if (_balanced.TryGetValue(root, out var known))
        {
            return known;
        }

        // Going down the heavier side, the first part with at most half of the ways has at least a quarter.
        var turns = new List<(EquatableArray<int> Inputs, int Side)>();
        var part = root;
        while (WaysOf(part) > WaysOf(root) / 2)
        {
            var inputs = _gates[part].Inputs;
            var side = WaysOf(inputs[IfTrue]) > WaysOf(inputs[IfFalse]) ? IfTrue : IfFalse;
            turns.Add((inputs, side));
            part = inputs[side];
        }

        var leadsThere = turns.Select(turn =>
            turn.Side == IfTrue ? turn.Inputs[Condition] : Not(turn.Inputs[Condition])
        );
        var balanced = If(And(leadsThere.ToEquatable()), Balanced(part), Balanced(Without(turns)));
        _balanced.Add(root, balanced);
        return balanced;
    }

    /// <summary>The choices that are left once these turns are known not to be all taken, so that the last goes the other way.</summary>
    private int Without(List<(EquatableArray<int> Inputs, int Side)> turns)
    {
        var last = turns[turns.Count - 1];
        var rest = last.Inputs[last.Side == IfTrue ? IfFalse : IfTrue];
        for (var index = turns.Count - 2; index >= 0; index--)
        {
            var (inputs, side) = turns[index];
            rest =
                side == IfTrue
                    ? If(inputs[Condition], rest, inputs[IfFalse])
                    : If(inputs[Condition], inputs[IfTrue], rest);
        }

        return rest;
    }

    private long WaysOf(int gate) => _ways.TryGetValue(gate, out var ways) ? ways : 1;

    private int Add(Gate gate)
    {
        if (!_added.TryGetValue(gate, out var index))
        {
            index = _gates.Count;
            _gates.Add(gate);
            _added.Add(gate, index);
        }

        return index;
    }
}
