using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Evaluation;

namespace Reliability;

/// <summary>A lease of <see cref="Scratch"/> memory for integers, which go two to a double.</summary>
internal readonly ref struct IntScratch
{
    private readonly Scratch _scratch;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IntScratch(int length) => _scratch = Scratch.Rent((length + 1) / 2);

    /// <summary>Not cleared. An odd length is rounded up.</summary>
    public Span<int> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<double, int>(_scratch.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntScratch Rent(int length) => new(length);

    public void Dispose() => _scratch.Dispose();
}
