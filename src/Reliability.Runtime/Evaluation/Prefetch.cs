using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Reliability.Evaluation;

/// <summary>Asks for memory before it is needed. It is only a hint, so any address will do, and some processors get none.</summary>
internal static unsafe class Prefetch
{
    /// <summary>The bytes in a cache line.</summary>
    public const int Line = 64;

    /// <summary>Up to this many doubles are taken to be in the second-level cache already, where asking only costs time.</summary>
    public const int MostInCache = 64 * 1_024;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LineAt(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(address);
        }
    }
}
