using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using static System.FormattableString;

namespace Reliability.Compiler.Outlines;

/// <summary>Turns the gates of one block into formulas over named parts.</summary>
/// <param name="system">The model as it was declared.</param>
/// <param name="named">Its names.</param>
/// <param name="leafOf">The part, if any, at which a gate ends the tracing.</param>
/// <param name="declaredKind">The block's own words.</param>
/// <param name="isWritten">The block is C#. Its arithmetic then stays one box, since the source says it better than the gates.</param>
internal sealed class FormulaTracer(
    SystemDefinition system,
    NamedGates named,
    Func<int, Leaf?> leafOf,
    string declaredKind,
    bool isWritten
)
{
    private readonly Dictionary<int, Shape> _shapes = [];

    private EquatableArray<Gate> Gates => system.Structure.Gates;

    /// <summary>The gates from this one down that need a formula, ascending, and so each after its inputs.</summary>
    /// <returns>Null if they are more than <paramref name="most"/>.</returns>
    public List<int>? GatesBeneath(int root, int most)
    {
        var pending = new Stack<int>([root]);
        while (pending.Count > 0)
        {
            var gate = pending.Pop();
            if (_shapes.ContainsKey(gate) || leafOf(gate) is not null)
            {
                continue;
            }

            if (_shapes.Count == most)
            {
                return null;
            }

            var shape = ShapeOf(gate);
            _shapes.Add(gate, shape);
            foreach (var input in shape.Inputs)
            {
                pending.Push(input);
            }
        }

        return [.. _shapes.Keys.OrderBy(gate => gate)];
    }

    /// <summary>The nested formulas, numbered from <paramref name="firstIndex"/>, and last the block itself.</summary>
    public List<OutlineBlock> Trace(List<int> gates, int root, bool isNegated, int block, int firstIndex)
    {
        var formulas = new List<OutlineBlock>();
        var parts = new Dictionary<int, Part>();
        Part Add(string kind, EquatableArray<Part> inputs, NetworkOutline? network = null)
        {
            formulas.Add(new(firstIndex + formulas.Count, kind, inputs, network));
            return Part.Block(formulas[^1].Index);
        }

        Part PartOf(int gate)
        {
            if (!parts.TryGetValue(gate, out var part))
            {
                var leaf = leafOf(gate)!.Value;
                part = leaf.IsNegated ? Add("not", [leaf.Part]) : leaf.Part;
                parts.Add(gate, part);
            }

            return part;
        }

        foreach (var gate in gates)
        {
            var (kind, inputs) = _shapes[gate];
            parts.Add(gate, Add(kind, inputs.Select(PartOf).ToEquatable(), NetworkOf(gate)));
        }

        // A block that is only another name for a part is an "or" of one input, as in a file.
        var whole = PartOf(root);
        if (isNegated || formulas.Count == 0)
        {
            Add(isNegated ? "not" : "or", [whole]);
        }

        formulas[^1] = formulas[^1] with { Index = block };
        return formulas;
    }

    private Shape ShapeOf(int index)
    {
        var gate = Gates[index];
        if (Comparison(gate) is { } comparison)
        {
            return comparison;
        }

        if (LogicOf(gate, named.IsBoolean(index)) is { } kind)
        {
            return new(kind, gate.Inputs);
        }

        return isWritten ? new(declaredKind, LeavesBeneath(index)) : new(ArithmeticOf(gate), gate.Inputs);
    }

    /// <summary>The kind of a gate that pictures have a form for; null for any other.</summary>
    private string? LogicOf(Gate gate, bool isBoolean)
    {
        var count = gate.Inputs.Count;
        var isOverBooleans = gate.Inputs.All(named.IsBoolean);
        return gate.Kind switch
        {
            GateKind.Constant when isBoolean => gate.Numbers[0] == 0 ? "false" : "true",
            GateKind.Constant => Invariant($"{gate.Numbers[0]}"),
            GateKind.Not => "not",
            GateKind.Min => isOverBooleans ? "and" : "series",
            GateKind.Max => isOverBooleans ? "or" : "parallel",
            GateKind.Parity => "xor",
            GateKind.Equal when isOverBooleans => "iff",
            GateKind.If when isOverBooleans => Outline.Choice,
            GateKind.KthLargest => Invariant($"{gate.Numbers[0]} out of {count}"),
            GateKind.Count when gate.Numbers[1] >= count => Invariant($"{Math.Max(0, gate.Numbers[0])} out of {count}"),
            GateKind.Count => Invariant($"{Math.Max(0, gate.Numbers[0])} to {gate.Numbers[1]} out of {count}"),
            GateKind.Connected => "connected",
            GateKind.MaxFlow => "maximum flow",
            GateKind.Dynamic => DynamicOf(system.Dependence.Gates[(int)gate.Numbers[0]], count),
            _ => null,
        };
    }

    private string ArithmeticOf(Gate gate) =>
        gate.Kind switch
        {
            GateKind.Sum => "sum",
            GateKind.Multiply => "product",
            GateKind.Threshold when declaredKind.StartsWith("weighted sum", StringComparison.Ordinal) => declaredKind,
            GateKind.Threshold => "weighted sum within bounds",
            GateKind.Table => "truth vector",
            GateKind.If => "if",
            _ => "formula",
        };

    /// <summary>It does not say cold, warm or hot, which other numbers can change.</summary>
    private static string DynamicOf(DynamicGate gate, int inputs)
    {
        if (gate.Kind != GroupGateKind.Spare)
        {
            return gate.Kind == GroupGateKind.PriorityAnd ? "priority and" : "priority or";
        }

        var members = gate.HasSwitchInput ? inputs - 1 : inputs;
        var running = gate.Running == 1 ? "" : Invariant($", {gate.Running} of {members} running");
        return $"standby{running}{(gate.HasSwitchInput ? Outline.WithSwitch : "")}";
    }

    /// <summary>Null unless the gate compares a number with a constant.</summary>
    private Shape? Comparison(Gate gate)
    {
        var isNegated = gate.Kind == GateKind.Not && leafOf(gate.Inputs[0]) is null;
        var compared = isNegated ? Gates[gate.Inputs[0]] : gate;
        if (compared is not { Kind: GateKind.Less or GateKind.Equal, Inputs: [var left, var right] })
        {
            return null;
        }

        var isLimitRight = Gates[right].Kind == GateKind.Constant;
        var number = isLimitRight ? left : right;
        var limit = Gates[isLimitRight ? right : left];
        if (limit.Kind != GateKind.Constant || named.IsBoolean(number) || (isWritten && leafOf(number) is null))
        {
            return null;
        }

        var relation = (compared.Kind, isLimitRight) switch
        {
            (GateKind.Equal, _) => isNegated ? "other than" : "equal to",
            (_, true) => isNegated ? "at least" : "below",
            _ => isNegated ? "at most" : "above",
        };
        return new($"{relation} {NameOfValue(number, (int)limit.Numbers[0])}", [number]);
    }

    private string NameOfValue(int gate, int value)
    {
        var variables = system.Description.Variables;
        var type = leafOf(gate) is { Part: { IsVariable: true } part } ? variables[part.Index].Type : StateType.Integer;
        return type.NameOf(value);
    }

    /// <summary>The gates of the named parts that a gate reads, from left to right.</summary>
    private EquatableArray<int> LeavesBeneath(int root)
    {
        var leaves = new List<int>();
        var seen = new HashSet<int>();
        var pending = new Stack<int>([root]);
        while (pending.Count > 0)
        {
            var gate = pending.Pop();
            if (!seen.Add(gate))
            {
                continue;
            }

            if (leafOf(gate) is not null)
            {
                leaves.Add(gate);
                continue;
            }

            foreach (var input in Gates[gate].Inputs.Reverse())
            {
                pending.Push(input);
            }
        }

        return leaves.ToEquatable();
    }

    private NetworkOutline? NetworkOf(int gate)
    {
        if (Gates[gate].Network is not { } network)
        {
            return null;
        }

        var links = network.Links.Select(link => new LinkOutline(link.From, link.To, link.Directed));
        return new(VerticesOf(gate, network), links.ToEquatable(), network.UnreliableVertices, network.Terminals);
    }

    /// <summary>Numbers stand in for the names of a subsystem from another assembly, which does not export them.</summary>
    private EquatableArray<string> VerticesOf(int gate, Network network)
    {
        if (named.VerticesOf(gate) is { } own)
        {
            return own;
        }

        // Common causes give a network a new gate, which then is known only by its graph.
        var alike = system.Vertices.Where(names => Gates[names.Gate].Network == network);
        return alike.Select(names => names.Names).Distinct().ToList() is [var only]
            ? only
            : Enumerable.Range(1, network.VertexCount).Select(vertex => Invariant($"{vertex}")).ToEquatable();
    }

    /// <summary>A formula's kind, and the gates that are its inputs.</summary>
    private sealed record Shape(string Kind, EquatableArray<int> Inputs);
}
