using System.Runtime.InteropServices;

namespace Reliability.Diagrams.Core;

/// <summary>The one <see cref="Diagram"/> of each node that users hold. A node is alive for as long as its diagram is.</summary>
/// <remarks>
/// Bare weak handles, indexed by node, because a dictionary of weak references would cost more than a small operation itself.
/// They lie in small pages, made on demand, because users hold few of a large diagram's nodes.
/// </remarks>
internal sealed class Handles
{
    /// <summary>
    /// A page of 64 handles. A larger one wastes more on a lone diagram; a smaller one lengthens the list of pages.
    /// </summary>
    private const int PageBits = 6;

    private const int PageSize = 1 << PageBits;

    /// <summary>Handles whose diagrams are gone, kept to be pointed at new ones.</summary>
    private readonly Stack<GCHandle> _spare = [];

    /// <summary>The nodes that have a handle.</summary>
    private readonly List<int> _nodes = [];
    private GCHandle[]?[] _pages = [];

    ~Handles()
    {
        foreach (var handle in _nodes.Select(node => At(node)).Concat(_spare))
        {
            handle.Free();
        }
    }

    public Diagram Of(int node, DiagramManager manager)
    {
        ref var handle = ref At(node);
        if (!handle.IsAllocated)
        {
            handle = _spare.Count > 0 ? _spare.Pop() : GCHandle.Alloc(null, GCHandleType.Weak);
            _nodes.Add(node);
        }

        if (handle.Target is not Diagram diagram)
        {
            diagram = new(manager, node);
            handle.Target = diagram;
        }

        return diagram;
    }

    /// <summary>The diagrams that the garbage collector has not taken. The others are forgotten.</summary>
    public List<Diagram> Alive()
    {
        var alive = new List<Diagram>();
        foreach (var node in _nodes)
        {
            if (At(node).Target is Diagram diagram)
            {
                alive.Add(diagram);
            }
            else
            {
                _spare.Push(At(node));
                At(node) = default;
            }
        }

        _nodes.Clear();
        alive.ForEach(diagram => _nodes.Add(diagram.Node));
        return alive;
    }

    /// <summary>Points the diagrams that are <see cref="Alive"/> at their nodes in another table.</summary>
    public void Move(List<Diagram> alive, int[] nodes)
    {
        var handles = alive.ConvertAll(diagram => At(diagram.Node));
        _pages = [];
        for (var i = 0; i < nodes.Length; i++)
        {
            At(nodes[i]) = handles[i];
            alive[i].Node = nodes[i];
            _nodes[i] = nodes[i];
        }
    }

    private ref GCHandle At(int node)
    {
        var page = node >> PageBits;
        if (page >= _pages.Length)
        {
            Array.Resize(ref _pages, 4 + (2 * page));
        }

        var handles = _pages[page] ??= new GCHandle[PageSize];
        return ref handles[node & (PageSize - 1)];
    }
}
