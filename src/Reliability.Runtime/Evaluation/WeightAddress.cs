using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>How one word of a vector program says where a weight is: in a register, or still in the caller's block.</summary>
/// <remarks>The word is a byte offset. One into the block has the sign bit set.</remarks>
internal static unsafe class WeightAddress
{
    public static int InRegisters(int byteOffset) => byteOffset;

    public static int InBlock(int byteOffset) => byteOffset + int.MinValue;

    /// <summary>What turns a word with the sign bit into an offset from the registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint ToBlock(void* block, byte* registers) => (nint)block - (nint)registers - int.MinValue;

    /// <summary>The sign is spread into a mask, since a branch here would be hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Resolve(nint address, byte* registers, nint toBlock) =>
        registers + address + ((address >> 31) & toBlock);
}
