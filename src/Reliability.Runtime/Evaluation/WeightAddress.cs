using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>How one word of a vector program says where a weight is: in a register, or still in the caller's block.</summary>
/// <remarks>The word is a byte offset into the registers, or the complement of one into the block.</remarks>
internal static unsafe class WeightAddress
{
    public static int InRegisters(int byteOffset) => byteOffset;

    public static int InBlock(int byteOffset) => ~byteOffset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double>* Resolve(int address, byte* block, byte* registers) =>
        (Vector<double>*)(address < 0 ? block + ~address : registers + address);
}
