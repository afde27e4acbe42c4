using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>Reads the code of a scalar program, whose words are 16 or 32 bits wide.</summary>
internal static unsafe class Words
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint At<T>(T* code, int index)
        where T : unmanaged => sizeof(T) == 2 ? ((ushort*)code)[index] : ((uint*)code)[index];

    /// <summary>Two words in one load: the kernels are bound by loads, not by arithmetic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TwoAt<T>(T* code, int index, out nuint first, out nuint second)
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
            first = At(code, index);
            second = At(code, index + 1);
        }
    }
}
