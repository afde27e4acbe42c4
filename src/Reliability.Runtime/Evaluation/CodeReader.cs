using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>Reads the code of a scalar program, whose words are 16 or 32 bits wide.</summary>
/// <remarks>The JIT compiles each width apart, so the tests of <c>sizeof(T)</c> cost nothing.</remarks>
internal static unsafe class CodeReader
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint WordAt<T>(T* code, int index)
        where T : unmanaged => sizeof(T) == 2 ? ((ushort*)code)[index] : ((uint*)code)[index];

    /// <summary>Two words in one load, for a loop that is bound by its loads and stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TwoWordsAt<T>(T* code, int index, out nuint first, out nuint second)
        where T : unmanaged
    {
        if (sizeof(T) == 2 && BitConverter.IsLittleEndian)
        {
            var both = Unsafe.ReadUnaligned<uint>(code + index);
            first = (ushort)both;
            second = both >> 16;
        }
        else
        {
            first = WordAt(code, index);
            second = WordAt(code, index + 1);
        }
    }
}
