using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>One bit for each node.</summary>
internal readonly struct NodeSet(int capacity)
{
    private readonly ulong[] _words = new ulong[(capacity >> 6) + 1];

    [MethodImpl(Jit.Inline)]
    public bool Contains(int node) => (_words[node >> 6] & (1UL << node)) != 0;

    /// <summary>Whether the node is new to the set.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Add(int node)
    {
        ref var word = ref _words[node >> 6];
        var isNew = (word & (1UL << node)) == 0;
        word |= 1UL << node;
        return isNew;
    }
}
