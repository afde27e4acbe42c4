using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Description;

namespace Reliability.Modeling;

/// <summary>A model's logic as its author drew it.</summary>
/// <remarks>
/// Blocks have the names and the inputs, but only gates say exactly what is computed. So each named block is traced down
/// its gates until they meet those of its inputs.
/// </remarks>
internal sealed class ExportGraph
{
    private readonly ExportedSystem _model;
    private readonly NameTable _names;
    private readonly PlainGates _plain;
    private readonly List<ExportNode> _nodes = [];
    private readonly Dictionary<Part, Traced> _parts = [];

    // The node that stands for each gate, and for the negation of each. The inputs of the block in hand come first.
    private readonly Dictionary<int, ExportNode> _byGate = [];
    private readonly Dictionary<int, ExportNode> _byNegation = [];

    private string _owner;
    private Place _place;

    public ExportGraph(ExportedSystem model)
    {
        var system = model.System;
        _model = model;
        _names = system.Description;
        _plain = new(system);
        _owner = _names.Name;
        AddParts(system.Members);

        _owner = _names.Name;
        _place = model.Places.Model;
        var root = _plain.Of(system.Structure.Root);
        Prefer(LeavesOf([_names.Top]));
        CheckReadsNoCause([_names.Top]);
        Top = Resolve(_names.IsFaultTree ? Gates.Not(root) : root);
        Nodes = Reached();
    }

    /// <summary>The structure, or the top event of a fault tree.</summary>
    public ExportNode Top { get; }

    /// <summary>What bears on the top, inputs first. A spare gate does even from outside, as it may claim a spare.</summary>
    public List<ExportNode> Nodes { get; }

    private GateBuilder Gates => _plain.Gates;

    public ExportNode NodeOf(int variable) => _parts[Part.Variable(variable)].Node;

    private static StateType SharedType(ExportNode[] values) =>
        Array.TrueForAll(values, value => value.Type == values[0].Type) ? values[0].Type : StateType.Integer;

    private static StateType TypeOf(GateKind kind, ExportNode[] inputs, Interval bounds) =>
        kind switch
        {
            GateKind.Constant or GateKind.Table => bounds is { Min: >= 0, Max: <= 1 }
                ? StateType.Boolean
                : StateType.Integer,
            GateKind.Min or GateKind.Max or GateKind.KthLargest => SharedType(inputs),
            GateKind.If => SharedType(inputs[1..]),
            GateKind.Sum or GateKind.Subtract or GateKind.Multiply or GateKind.MaxFlow => StateType.Integer,
            GateKind.BitAnd or GateKind.BitOr or GateKind.BitXor => StateType.Integer,
            _ => StateType.Boolean,
        };

    private void AddParts(IReadOnlyList<NamedGate> members)
    {
        // A subsystem's name is a further one for its top. Each part comes after its inputs, once the variables are first.
        var named = members
            .DistinctBy(member => member.Part)
            .OrderBy(member => member.Part.IsBlock)
            .ThenBy(member => member.Part.Index);
        var earlierNames = members.Select(member => (member.Name, member.Part)).ToHashSet();
        foreach (var (name, ownGate, part) in named)
        {
            _model.Cancellation.ThrowIfCancellationRequested();
            _owner = name;
            _place = _model.Places.Of(part);
            var gate = _plain.Of(ownGate);
            if (part.IsVariable)
            {
                var variable = _names.Variables[part.Index];
                var node = Add(new(GateKind.Variable, [], [part.Index]), [], gate);
                node.Type = variable.Type;
                Name(part, new(node, gate), variable.Notes);
                continue;
            }

            // A group puts a block of the same name in the place of each member, and of each block that reads one.
            var block = _names.Blocks[part.Index];
            if (block.Inputs is [var replaced, ..] && earlierNames.Contains((name, replaced)))
            {
                _parts.Add(part, _parts[replaced]);
                continue;
            }

            var traced = Trace(block, gate);
            traced.Words = block.Kind;
            Name(part, new(traced, gate), block.Notes);
        }
    }

    private void Name(Part part, Traced traced, Notes? notes)
    {
        traced.Node.Name = _owner;
        traced.Node.Notes = notes;
        _parts.Add(part, traced);
        Prefer([traced]);
    }

    /// <summary>A new node for a block.</summary>
    private ExportNode Trace(BlockDescription block, int gate)
    {
        var leaves = LeavesOf(block.Inputs);
        Prefer(leaves);
        CheckReadsNoCause(block.Inputs);
        if (block.Inputs.All(_parts.ContainsKey) && AsDeclared(block, gate, leaves) is { } declared)
        {
            return declared;
        }

        var own = Gates.Gates[gate];
        if (leaves.Find(leaf => leaf.Gate != gate && Negates(leaf.Gate, gate)) is { } opposite)
        {
            return Add(new(GateKind.Not, []), [opposite.Node], gate);
        }

        // A second node for a dynamic gate would be a second rival for its spares.
        var isKnownDynamic =
            own.Kind == GateKind.Dynamic && (_byGate.ContainsKey(gate) || _byNegation.ContainsKey(gate));
        if (own.Kind == GateKind.Variable || isKnownDynamic || leaves.Exists(leaf => leaf.Gate == gate))
        {
            return Add(new(GateKind.Max, []), [Resolve(gate)], gate);
        }

        return Add(own, [.. own.Inputs.Select(Resolve)], gate);
    }

    /// <summary>The block over its own inputs, for the kinds whose gates hide those. Null unless that is sure to be the same.</summary>
    private ExportNode? AsDeclared(BlockDescription block, int gate, List<Traced> members)
    {
        ExportNode[] nodes = [.. members.Select(member => member.Node)];
        var values = members.Select(member => member.Gate);
        var own = Gates.Gates[gate];

        // Gates leave out constants, such as house events.
        if (block.Kind == "and" && Gates.And(values) == gate)
        {
            return Add(new(GateKind.Min, []), nodes, gate);
        }

        if (block.Kind == "or" && Gates.Or(values) == gate)
        {
            return Add(new(GateKind.Max, []), nodes, gate);
        }

        if (block.Kind == "truth vector" && own.Kind == GateKind.Table && IsTableOf(own, members))
        {
            var table = Add(own, nodes, gate);
            table.IsOverMembers = true;
            return table;
        }

        // A spare gate is over failures, but a standby block has the sense of its members.
        var failure = own.Kind == GateKind.Not ? Gates.Gates[own.Inputs[0]] : own;
        return IsStandbyOf(failure, block, members) ? Add(failure, nodes, gate) : null;
    }

    private bool IsTableOf(Gate table, List<Traced> members)
    {
        bool IsIndex(Traced member, int position)
        {
            var (node, value) = member;
            var index = table.Inputs[position];
            var size = table.Numbers[position];
            return node.Type.Kind switch
            {
                StateKind.Boolean => index == value && size == 2,
                StateKind.Integer => index == value && node.Bounds == new Interval(0, size - 1),
                _ => size == node.Type.Values.Count
                    && (index == value ? node.Bounds.Max == size - 1 : Gates.Gates[index].Kind == GateKind.Sum),
            };
        }

        return table.Inputs.Count == members.Count && members.Select(IsIndex).All(isIndex => isIndex);
    }

    private bool IsStandbyOf(Gate failure, BlockDescription block, List<Traced> members)
    {
        if (failure.Kind != GateKind.Dynamic || failure.Inputs.Count != members.Count)
        {
            return false;
        }

        var declared = _model.System.Dependence.Gates[(int)failure.Numbers[0]];
        var isOverMembers = members
            .Zip(failure.Inputs)
            .All(pair => pair.First.Gate == pair.Second || Negates(pair.First.Gate, pair.Second));
        return declared.Kind == GroupGateKind.Spare && declared.Name == block.Name && isOverMembers;
    }

    private bool Negates(int one, int other)
    {
        bool IsNotOf(int gate, int input) => Gates.Gates[gate] is { Kind: GateKind.Not } not && not.Inputs[0] == input;
        return IsNotOf(one, other) || IsNotOf(other, one);
    }

    /// <summary>The named parts among these, in order, and those beneath the ones that have no name.</summary>
    private List<Traced> LeavesOf(IEnumerable<Part> inputs)
    {
        var leaves = new List<Traced>();
        var pending = new Queue<Part>(inputs);
        var seen = new HashSet<Part>(pending);
        while (pending.TryDequeue(out var part))
        {
            if (_parts.TryGetValue(part, out var leaf))
            {
                leaves.Add(leaf);
                continue;
            }

            foreach (var input in _names.Blocks[part.Index].Inputs.Where(seen.Add))
            {
                pending.Enqueue(input);
            }
        }

        return leaves;
    }

    private void CheckReadsNoCause(IEnumerable<Part> inputs)
    {
        foreach (
            var cause in inputs.Where(input =>
                input.IsVariable && _names.Variables[input.Index].Role == VariableRole.CommonCause
            )
        )
        {
            _model.Refuse(
                _owner,
                _place,
                $"it reads '{_names.Variables[cause.Index].Name}', the event of a common-cause group"
            );
        }
    }

    private void Prefer(List<Traced> leaves)
    {
        foreach (var (node, gate) in leaves)
        {
            _byGate[gate] = node;
            if (Gates.Gates[gate] is { Kind: GateKind.Not } negation)
            {
                _byNegation[negation.Inputs[0]] = node;
            }
        }
    }

    /// <summary>The node of a gate, with a step for it and for each gate beneath it that has none yet.</summary>
    private ExportNode Resolve(int root)
    {
        var pending = new Stack<int>([root]);
        while (pending.TryPeek(out var index))
        {
            var gate = Gates.Gates[index];
            if (_byGate.ContainsKey(index))
            {
                pending.Pop();
            }
            else if (_byNegation.TryGetValue(index, out var opposite))
            {
                _byGate[index] = Add(new(GateKind.Not, []), [opposite], index);
            }
            else if (gate.Inputs.All(_byGate.ContainsKey))
            {
                _byGate[index] = Add(gate, [.. gate.Inputs.Select(input => _byGate[input])], index);
            }
            else
            {
                foreach (var input in Enumerable.Reverse(gate.Inputs))
                {
                    pending.Push(input);
                }
            }
        }

        return _byGate[root];
    }

    private ExportNode Add(Gate computes, ExportNode[] inputs, int gate)
    {
        var bounds = Gates.BoundsOf(gate);
        var node = new ExportNode(computes, inputs)
        {
            Owner = _owner,
            Place = _place,
            Bounds = bounds,
            Type = TypeOf(computes.Kind, inputs, bounds),
        };
        _nodes.Add(node);
        return node;
    }

    private List<ExportNode> Reached()
    {
        HashSet<ExportNode> reached = [Top, .. _nodes.Where(node => node.Kind == GateKind.Dynamic)];
        foreach (var node in Enumerable.Reverse(_nodes).Where(reached.Contains))
        {
            reached.UnionWith(node.Inputs);
        }

        return _nodes.FindAll(reached.Contains);
    }

    /// <summary>A named part's node, and its gate among the plain ones.</summary>
    private sealed record Traced(ExportNode Node, int Gate);
}
