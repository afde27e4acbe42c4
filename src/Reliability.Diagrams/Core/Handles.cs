using System.Runtime.InteropServices;

namespace Reliability.Diagrams.Core;

/// <summary>The one <see cref="Diagram"/> of each node that users hold. A node is alive for as long as its diagram is.</summary>
/// <remarks>Bare weak handles, indexed by node, because a dictionary of weak references would cost more than a small operation itself.</remarks>
internal sealed class Handles
{
    private readonly Stack<GCHandle> _spare = [];
    private readonly List<int> _nodes = [];
    private GCHandle[] _byNode = [];

    ~Handles()
    {
        foreach (var handle in _nodes.Select(node => _byNode[node]).Concat(_spare))
        {
            handle.Free();
        }
    }

    public Diagram Of(int node, DiagramManager manager)
    {
        if (node >= _byNode.Length)
        {
            Array.Resize(ref _byNode, 16 + (2 * node));
        }

        ref var handle = ref _byNode[node];
        if (!handle.IsAllocated)
        {
            handle = _spare.Count > 0 ? _spare.Pop() : GCHandle.Alloc(null, GCHandleType.Weak);
            _nodes.Add(node);
        }

        if (handle.Target is not Diagram diagram)
        {
            handle.Target = diagram = new(manager, node);
        }

        return diagram;
    }

    /// <summary>The diagrams that the garbage collector has not taken. The others are forgotten.</summary>
    public List<Diagram> Alive()
    {
        var alive = new List<Diagram>();
        foreach (var node in _nodes)
        {
            if (_byNode[node].Target is Diagram diagram)
            {
                alive.Add(diagram);
            }
            else
            {
                _spare.Push(_byNode[node]);
                _byNode[node] = default;
            }
        }

        _nodes.Clear();
        alive.ForEach(diagram => _nodes.Add(diagram.Node));
        return alive;
    }

    /// <summary>Points the diagrams that are <see cref="Alive"/> at their nodes in another table.</summary>
    public void Move(List<Diagram> alive, int[] nodes)
    {
        var moved = new GCHandle[nodes.DefaultIfEmpty().Max() + 1];
        for (var i = 0; i < nodes.Length; i++)
        {
            moved[nodes[i]] = _byNode[alive[i].Node];
            _nodes[i] = alive[i].Node = nodes[i];
        }

        _byNode = moved;
    }
}
