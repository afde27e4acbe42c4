using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Multiplicative hashes, whose high bits are the good ones.</summary>
internal static class Hashing
{
    /// <summary>The width of a hash. A table of 2^n slots takes the top n bits, so its shift is this less n.</summary>
    public const int Bits = 64;

    // Odd numbers with well-mixed bits, one for each argument so that their order matters. The first is 2^64 over the golden ratio.
    private const ulong FirstFactor = 0x9E3779B97F4A7C15UL;
    private const ulong SecondFactor = 0xC2B2AE3D27D4EB4FUL;
    private const ulong ThirdFactor = 0xD6E8FEB86659FD93UL;

    [MethodImpl(Jit.Inline)]
    public static ulong Of(int a, int b, int c) =>
        unchecked(((uint)a * FirstFactor) + ((uint)b * SecondFactor) + ((uint)c * ThirdFactor));

    /// <summary>The last slot of the table with this shift, which also wraps any number into it.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Mask(int shift) => (1 << (Bits - shift)) - 1;

    /// <summary>
    /// A slot in a table of 2^(64 - shift). Only the lesser node is scrambled: nodes that are made together then get slots near
    /// each other, which spares many reads from main memory.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static int Slot(int a, int b, int c, int shift)
    {
        // Sorts the two without a branch: this is a ^ b if a is less than b, and 0 otherwise.
        var swap = (a ^ b) & ((a - b) >> 31);
        var lesser = b ^ swap;
        var greater = a ^ swap;
        return ((int)(Of(0, lesser, c) >> shift) + greater) & Mask(shift);
    }

    /// <summary>Folds any number of integers into one.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Digest(ReadOnlySpan<int> items)
    {
        var hash = 0UL;
        foreach (var item in items)
        {
            // A product carries bits only upwards, so the shift brings the high ones back. The 1 makes leading zeros count.
            hash = unchecked(((hash ^ (hash >> 29)) + (uint)item + 1) * FirstFactor);
        }

        return unchecked((int)(hash >> 32));
    }
}
