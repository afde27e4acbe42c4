namespace Reliability.Core.Structure;

/// <summary>Collects reduced, shared nodes in any children-first order and lays them out as a <see cref="Module"/>.</summary>
internal sealed class ModuleBuilder(int terminals)
{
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
        var reached = new bool[terminals + _nodes.Count];
        var counts = new int[inputs.Count];
        Array.ForEach(roots, root => reached[root] = true);
        for (var node = reached.Length - 1; node >= terminals; node--)
        {
            if (reached[node])
            {
                var entry = _nodes[node - terminals];
                counts[entry[0]]++;
                foreach (var child in entry.Slice(1))
                {
                    reached[child] = true;
                }
            }
        }

        var (nextNode, nextEdge) = (new int[inputs.Count], new int[inputs.Count]);
        var (nodeCount, edgeCount) = (terminals, 0);
        for (var position = inputs.Count - 1; position >= 0; position--)
        {
            (nextNode[position], nextEdge[position]) = (nodeCount, edgeCount);
            nodeCount += counts[position];
            edgeCount += counts[position] * inputStates[position];
        }

        var renamed = Enumerable.Range(0, reached.Length).ToArray();
        var edges = new int[edgeCount];
        for (var node = terminals; node < reached.Length; node++)
        {
            if (reached[node])
            {
                var entry = _nodes[node - terminals];
                renamed[node] = nextNode[entry[0]]++;
                foreach (var child in entry.Slice(1))
                {
                    edges[nextEdge[entry[0]]++] = renamed[child];
                }
            }
        }

        var used = Enumerable.Range(0, inputs.Count).Where(position => counts[position] > 0).ToArray();
        return new(
            states,
            Array.ConvertAll(used, position => inputs[position]),
            Array.ConvertAll(used, position => inputStates[position]),
            Array.ConvertAll(used, position => counts[position]),
            edges,
            Array.ConvertAll(roots, root => renamed[root])
        );
    }
}
