using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Batches;

/// <summary>The caller's memory, with one number for each scenario.</summary>
/// <remarks>A column is visited once for each tile. Asking a memory for its span would take as long as copying its part of that.</remarks>
internal readonly struct BoundColumn
{
    private readonly double[]? _array;
    private readonly int _offset;
    private readonly ReadOnlyMemory<double> _memory;

    public BoundColumn(ReadOnlyMemory<double> memory)
    {
        _memory = memory;
        if (MemoryMarshal.TryGetArray(memory, out var segment))
        {
            _array = segment.Array;
            _offset = segment.Offset;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Slice(int first, int count) =>
        _array is null ? SliceOfOther(first, count) : new(_array, _offset + first, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(ReadOnlySpan<double> other) => !_memory.IsEmpty && Slice(0, _memory.Length).Overlaps(other);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ReadOnlySpan<double> SliceOfOther(int first, int count) => _memory.Span.Slice(first, count);
}
