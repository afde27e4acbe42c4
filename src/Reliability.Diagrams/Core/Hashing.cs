using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Multiplicative hashes, whose high bits are the good ones.</summary>
internal static class Hashing
{
    [MethodImpl(Jit.Inline)]
    public static ulong Of(int a, int b, int c) =>
        unchecked(
            ((uint)a * 0x9E3779B97F4A7C15UL) + ((uint)b * 0xC2B2AE3D27D4EB4FUL) + ((uint)c * 0xD6E8FEB86659FD93UL)
        );

    /// <summary>
    /// A slot in a table of 2^(64 - shift). Only the lesser node is scrambled: nodes that are made together then get slots near
    /// each other, which spares many reads from main memory.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static int Slot(int a, int b, int c, int shift)
    {
        var swap = (a ^ b) & ((a - b) >> 31);
        return ((int)(Of(0, b ^ swap, c) >> shift) + (a ^ swap)) & ((1 << (64 - shift)) - 1);
    }

    /// <summary>Folds any number of integers into one.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Digest(ReadOnlySpan<int> items)
    {
        var hash = 0UL;
        foreach (var item in items)
        {
            hash = unchecked(((hash ^ (hash >> 29)) + (uint)item + 1) * 0x9E3779B97F4A7C15UL);
        }

        return unchecked((int)(hash >> 32));
    }
}
