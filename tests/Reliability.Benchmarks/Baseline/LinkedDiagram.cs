using Reliability.Compiler.Definitions;

namespace Reliability.Benchmarks;

/// <summary>
/// The papers' method, as fast as it goes in C#: a recursive bottom-up pass over the linked nodes of the plain diagram,
/// with the memo in the node. Binary nodes have a loop-free path, a memo hit makes no call, and nothing is ever cleared.
/// </summary>
internal sealed class LinkedDiagram
{
    private readonly Node _root;
    private readonly bool _isBinary;
    private double[] _slots = [];
    private int _pass;

    /// <param name="structure">The model.</param>
    /// <param name="level">The least value of the structure that counts as working.</param>
    public LinkedDiagram(StructureDefinition structure, int level = 1)
    {
        var plain = new PlainDiagram(structure);
        var offsets = structure.VariableStates.Aggregate(new List<int> { 0 }, (sums, states) =>
            [.. sums, sums[^1] + states]
        );
        var nodes = new Dictionary<int, Node>();
        Node Link(int id)
        {
            if (!nodes.TryGetValue(id, out var node))
            {
                var (variable, children, value) = plain[id];
                node = nodes[id] =
                    children.Length == 0
                        ? new() { Memo = value >= level ? 1 : 0, Pass = int.MaxValue }
                        : new() { Slot = offsets[variable] };
                node.Children = Array.ConvertAll(children, Link);
                (node.Low, node.High) = (node.Children.FirstOrDefault(node), node.Children.LastOrDefault(node));
            }

            return node;
        }

        _root = Link(plain.Root);
        _isBinary = structure.VariableStates.All(states => states == 2);
        NodeCount = nodes.Values.Count(node => node.Children.Length > 0);
    }

    public int NodeCount { get; }

    /// <param name="slots">State probabilities, variable by variable and worst state first.</param>
    public double Availability(double[] slots)
    {
        _slots = slots;
        return _root.Pass >= ++_pass ? _root.Memo
            : _isBinary ? Binary(_root)
            : General(_root);
    }

    private double Binary(Node node)
    {
        var low = node.Low.Pass >= _pass ? node.Low.Memo : Binary(node.Low);
        var high = node.High.Pass >= _pass ? node.High.Memo : Binary(node.High);
        node.Pass = _pass;
        return node.Memo = (_slots[node.Slot] * low) + (_slots[node.Slot + 1] * high);
    }

    private double General(Node node)
    {
        var (sum, slot) = (0.0, node.Slot);
        foreach (var child in node.Children)
        {
            sum += _slots[slot++] * (child.Pass >= _pass ? child.Memo : General(child));
        }

        node.Pass = _pass;
        return node.Memo = sum;
    }

    private sealed class Node
    {
        public Node Low = null!;
        public Node High = null!;
        public Node[] Children = [];
        public double Memo;
        public int Pass;
        public int Slot;
    }
}
