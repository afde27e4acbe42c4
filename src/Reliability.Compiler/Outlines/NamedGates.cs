using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Outlines;

/// <summary>A variable or block that has the value of some gate, or the opposite.</summary>
internal readonly record struct Leaf(Part Part, bool IsNegated);

/// <summary>Tells which gates of a model have names, and so where the tracing of a formula ends.</summary>
internal sealed class NamedGates
{
    private readonly SystemDefinition _system;
    private readonly Dictionary<Part, int> _gates = [];
    private readonly List<Part> _inOrder = [];
    private readonly ILookup<int, VertexNames> _vertices;
    private Dictionary<int, Leaf>? _all;
    private List<Interval>? _bounds;

    public NamedGates(SystemDefinition system)
    {
        _system = system;
        _vertices = system.Vertices.ToLookup(names => names.Gate);
        foreach (var member in system.Members.Where(member => !_gates.ContainsKey(member.Part)))
        {
            _gates.Add(member.Part, member.Gate);
            _inOrder.Add(member.Part);
        }
    }

    /// <summary>Null for a formula without a name.</summary>
    public int? GateOf(Part part) => _gates.TryGetValue(part, out var gate) ? gate : null;

    /// <summary>The names in the network that was declared with this gate; null if none was.</summary>
    public EquatableArray<string>? VerticesOf(int gate) => _vertices[gate].FirstOrDefault()?.Names;

    /// <summary>The named parts that a block reads, itself or through formulas without a name, in the order of its inputs.</summary>
    public List<Part> PartsBeneath(int block)
    {
        var blocks = _system.Description.Blocks;
        var found = new List<Part>();
        var seen = new HashSet<Part>();
        var pending = new Stack<Part>(blocks[block].Inputs.Reverse());
        while (pending.Count > 0)
        {
            var part = pending.Pop();
            if (!seen.Add(part))
            {
                continue;
            }

            if (part.IsVariable || _gates.ContainsKey(part))
            {
                found.Add(part);
                continue;
            }

            foreach (var input in blocks[part.Index].Inputs.Reverse())
            {
                pending.Push(input);
            }
        }

        return found;
    }

    /// <summary>Finds a gate among <see cref="PartsBeneath"/>.</summary>
    public Func<int, Leaf?> Beneath(int block)
    {
        var leaves = ByGate(PartsBeneath(block));
        return gate => leaves.TryGetValue(gate, out var leaf) ? leaf : null;
    }

    /// <summary>Finds a gate among all that a rewired block may read: what came before it, and other replacements.</summary>
    public Func<int, Leaf?> ReadableBy(int block)
    {
        var all = _all ??= ByGate(_inOrder);
        var own = _gates[Part.Block(block)];
        Leaf? Find(int gate)
        {
            if (!all.TryGetValue(gate, out var leaf))
            {
                return null;
            }

            // A later block must have an earlier gate, or two replacements could each be drawn as the other's input.
            var isEarlier = leaf.Part.IsVariable || leaf.Part.Index < block;
            return isEarlier || (IsReplacement(leaf.Part.Index) && _gates[leaf.Part] < own) ? leaf : null;
        }

        return Find;
    }

    public Interval BoundsOf(int gate)
    {
        if (_bounds is null)
        {
            _bounds = [];
            foreach (var each in _system.Structure.Gates)
            {
                _bounds.Add(Interval.Of(each, _bounds, _system.Structure.VariableStates).Wrapped());
            }
        }

        return _bounds[gate];
    }

    public bool IsBoolean(int gate) => BoundsOf(gate) is { Min: >= 0, Max: <= 1 };

    /// <summary>The first part for each gate. One that has the gate's own value is preferred to one that has the opposite.</summary>
    private Dictionary<int, Leaf> ByGate(List<Part> parts)
    {
        var leaves = new Dictionary<int, Leaf>();
        void Offer(int gate, Leaf leaf)
        {
            if (!leaves.ContainsKey(gate))
            {
                leaves[gate] = leaf;
            }
        }

        var known = parts.FindAll(_gates.ContainsKey);
        known.ForEach(part => Offer(_gates[part], new(part, IsNegated: false)));
        foreach (var part in known)
        {
            if (_system.Structure.Gates[_gates[part]] is { Kind: GateKind.Not } negation)
            {
                Offer(negation.Inputs[0], new(part, IsNegated: true));
            }
        }

        return leaves;
    }

    private bool IsReplacement(int block)
    {
        var names = _system.Description;
        return names.Blocks[block].Inputs is [_, .., { IsVariable: true } last]
            && names.Variables[last.Index].Role == VariableRole.CommonCause;
    }
}
