using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>Working memory, aligned to a cache line, from a buffer that each thread keeps. Leases nest like stack frames.</summary>
internal readonly unsafe ref struct Scratch
{
    /// <summary>The doubles in a cache line of 64 bytes.</summary>
    private const int Line = 8;

    /// <summary>16 KB for each thread, so that small leases of different sizes do not each replace the buffer.</summary>
    private const int LeastCapacity = 2_048;

    [ThreadStatic]
    private static Arena? s_arena;

    private readonly Arena _arena;

    /// <summary>How much of the arena was in use before this lease.</summary>
    private readonly int _mark;

    private Scratch(Arena arena, int length)
    {
        _arena = arena;
        _mark = arena.Used;

        // Ending on a cache line makes the next lease start on one.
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

    public static int RoundUpToLine(int length) => (length + Line - 1) & -Line;

    public void Dispose() => _arena.Used = _mark;

    private sealed class Arena
    {
        /// <summary>Less than any lease, so that even an empty one gets a buffer to point into.</summary>
        private const int NoBuffer = -1;

        // Outer leases may still point into a buffer that an inner one outgrew.
        private readonly List<double[]> _outgrown = [];

        public double[] Buffer { get; private set; } = [];

        /// <summary>The first index of the buffer that lies on a cache line.</summary>
        public int Start { get; private set; }

        public int Capacity { get; private set; } = NoBuffer;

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

            Capacity = Math.Max(capacity, LeastCapacity);

            // A pinned array never moves, so its pointers and its alignment last. The extra line is room to align it.
            Buffer = GC.AllocateUninitializedArray<double>(Capacity + Line, pinned: true);
            var address = (nint)Unsafe.AsPointer(ref Buffer[0]);
            Start = (int)(-address / sizeof(double) & (Line - 1));
        }
    }
}
