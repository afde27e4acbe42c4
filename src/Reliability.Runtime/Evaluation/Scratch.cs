using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>Working memory, aligned to a cache line, from a buffer that each thread keeps. Leases nest like stack frames.</summary>
internal readonly unsafe ref struct Scratch
{
    private const int Line = 8;

    [ThreadStatic]
    private static Arena? s_arena;

    private readonly Arena _arena;
    private readonly int _mark;

    private Scratch(Arena arena, int length)
    {
        (_arena, _mark) = (arena, arena.Used);
        var end = checked(_mark + length + Line - 1) & -Line;
        if (end > arena.Capacity)
        {
            arena.Grow(end);
        }

        arena.Used = end;
        Span = arena.Buffer.AsSpan(arena.Start + _mark, length);
        Pointer = (double*)Unsafe.AsPointer(ref arena.Buffer[arena.Start + _mark]);
    }

    /// <summary>Not cleared. It keeps the buffer alive even if an inner lease replaces it.</summary>
    public Span<double> Span { get; }

    public double* Pointer { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scratch Rent(int length) => new(s_arena ??= new(), length);

    public void Dispose() => _arena.Used = _mark;

    private sealed class Arena
    {
        // Outer leases may still point into a buffer that an inner one outgrew.
        private readonly List<double[]> _outgrown = [];

        public double[] Buffer { get; private set; } = [];

        public int Start { get; private set; }

        public int Capacity { get; private set; } = -1;

        public int Used { get; set; }

        public void Grow(int capacity)
        {
            if (Used == 0)
            {
                _outgrown.Clear();
            }
            else
            {
                _outgrown.Add(Buffer);
            }

            Capacity = Math.Max(capacity, 2_048);
            Buffer = GC.AllocateUninitializedArray<double>(Capacity + Line, pinned: true);
            Start = (int)(-(nint)Unsafe.AsPointer(ref Buffer[0]) / sizeof(double) & (Line - 1));
        }
    }
}
