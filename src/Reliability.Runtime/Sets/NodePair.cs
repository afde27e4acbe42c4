using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Sets;

/// <summary>Two nodes in one word, which is moved, compared and hashed at once.</summary>
internal readonly struct NodePair(int first, int second)
{
    public long Both { get; } = ((long)first << 32) | unchecked((uint)second);

    public int First => (int)(Both >> 32);

    public int Second => unchecked((int)Both);

    /// <summary>Multiplies by large odd numbers, and takes the top 32 bits, which are the best mixed.</summary>
    public uint Hash
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            unchecked
            {
                var mixed = (ulong)Both * 0x9E3779B97F4A7C15UL;
                return (uint)(((mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93UL) >> 32);
            }
        }
    }

    /// <summary>The pair with the greater node first, found without a branch, which would often be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NodePair InOrder(int one, int other)
    {
        var difference = one - other;
        var shortfall = difference & (difference >> 31);
        return new(one - shortfall, other + shortfall);
    }

    /// <summary>The pair's place in a hash table of any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceIn(int length) => (int)(((ulong)Hash * (uint)length) >> 32);
}

/// <summary>An entry of a cache. A new one overwrites the one in its place; at worst, a pair is then expanded again.</summary>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
internal struct PairResult
{
    public NodePair Pair;
    public int Result;
}
