namespace Reliability.Core.Structure;

/// <summary>Collects reduced, shared nodes in any children-first order and lays them out as a <see cref="Module"/>.</summary>
internal sealed class ModuleBuilder(int terminals)
{
    /// <summary>Each inner node as its position, then its children. Entry i is node <c>terminals + i</c>.</summary>
    private readonly TupleTable _nodes = new();
    private int[] _key = new int[3];

    /// <summary>The node that tests the input at a position; the child itself if all children are one.</summary>
    public int Node(int position, ReadOnlySpan<int> children)
    {
        var same = true;
        foreach (var child in children)
        {
            same &= child == children[0];
        }

        if (same)
        {
            return children[0];
        }

        if (_key.Length <= children.Length)
        {
            _key = new int[children.Length + 1];
        }

        _key[0] = position;
        children.CopyTo(_key.AsSpan(1));
        return terminals + _nodes.Add(_key.AsSpan(0, children.Length + 1));
    }

    /// <summary>Keeps what the roots reach, and only the inputs that it tests.</summary>
    public Module Build(int states, IReadOnlyList<int> inputs, IReadOnlyList<int> inputStates, int[] roots)
    {
        var reached = Reached(roots);
        var widths = new int[inputs.Count];
        for (var node = terminals; node < reached.Length; node++)
        {
            if (reached[node])
            {
                widths[PositionOf(node)]++;
            }
        }

        // A module groups its nodes by input, from the last to the first. Find where each group starts.
        var nextNode = new int[inputs.Count];
        var nextEdge = new int[inputs.Count];
        var nodeCount = terminals;
        var edgeCount = 0;
        for (var position = inputs.Count - 1; position >= 0; position--)
        {
            nextNode[position] = nodeCount;
            nextEdge[position] = edgeCount;
            nodeCount += widths[position];
            edgeCount += widths[position] * inputStates[position];
        }

        // Children were added before their parents, so each has its new number by the time an edge needs it.
        var renamed = Enumerable.Range(0, reached.Length).ToArray();
        var edges = new int[edgeCount];
        for (var node = terminals; node < reached.Length; node++)
        {
            if (!reached[node])
            {
                continue;
            }

            var position = PositionOf(node);
            renamed[node] = nextNode[position]++;
            foreach (var child in ChildrenOf(node))
            {
                edges[nextEdge[position]++] = renamed[child];
            }
        }

        var tested = Enumerable.Range(0, inputs.Count).Where(position => widths[position] > 0).ToArray();
        return new(
            states,
            Array.ConvertAll(tested, position => inputs[position]),
            Array.ConvertAll(tested, position => inputStates[position]),
            Array.ConvertAll(tested, position => widths[position]),
            edges,
            Array.ConvertAll(roots, root => renamed[root])
        );
    }

    private int PositionOf(int node) => _nodes[node - terminals][0];

    private ReadOnlySpan<int> ChildrenOf(int node) => _nodes[node - terminals].Slice(1);

    private bool[] Reached(int[] roots)
    {
        var reached = new bool[terminals + _nodes.Count];
        foreach (var root in roots)
        {
            reached[root] = true;
        }

        // Parents have higher numbers than their children, so one pass downwards finds everything.
        for (var node = reached.Length - 1; node >= terminals; node--)
        {
            if (reached[node])
            {
                foreach (var child in ChildrenOf(node))
                {
                    reached[child] = true;
                }
            }
        }

        return reached;
    }
}
