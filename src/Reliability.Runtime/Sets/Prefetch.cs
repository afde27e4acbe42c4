using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Reliability.Sets;

/// <summary>Lets the processor load an entry of a large table while it does other work.</summary>
internal static class Prefetch
{
    /// <summary>How many rounds a short loop looks ahead. They take about as long as a load from memory.</summary>
    public const int Distance = 24;

    /// <summary>It is only a hint, so the table need not be pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Start<T>(ref readonly T entry)
        where T : struct
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(in entry));
        }
    }
}
