using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>One bit for each node.</summary>
internal readonly struct NodeSet(int capacity)
{
    // A node's word is node / 64. Its bit needs no mask, because a shift of a ulong takes its count modulo 64.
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
