using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Reliability.Benchmarks;

/// <summary>Loops that do nothing but multiply-add, move what a node moves, or read: the most that a core allows.</summary>
internal static class BareLoops
{
    public const int MultiplyAdds = 12 * Rounds;
    public const int Nodes = 256;

    private const int Rounds = 1_000;

    /// <summary>Keeps the loops' results alive.</summary>
    public static double Sink { get; private set; }

    /// <summary>Memory that starts on a cache line and holds ordinary numbers.</summary>
    public static Memory<byte> Aligned<T>(int length)
        where T : struct
    {
        var size = length * Unsafe.SizeOf<T>();
        var bytes = GC.AllocateArray<byte>(size + 64, pinned: true);
        Array.Fill(bytes, (byte)0x3F);
        return bytes.AsMemory((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & 63), size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyAddScalars()
    {
        double x = Sink * 1e-9,
            a = x + 1,
            b = x + 2,
            c = x + 3,
            d = x + 4,
            e = x + 5,
            f = x + 6,
            g = x + 7,
            h = x + 8,
            i = x + 9,
            j = x + 10,
            k = x + 11,
            l = x + 12;
        for (var round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (
                double.MultiplyAddEstimate(x, x, a),
                double.MultiplyAddEstimate(x, x, b),
                double.MultiplyAddEstimate(x, x, c),
                double.MultiplyAddEstimate(x, x, d)
            );
            (e, f, g, h) = (
                double.MultiplyAddEstimate(x, x, e),
                double.MultiplyAddEstimate(x, x, f),
                double.MultiplyAddEstimate(x, x, g),
                double.MultiplyAddEstimate(x, x, h)
            );
            (i, j, k, l) = (
                double.MultiplyAddEstimate(x, x, i),
                double.MultiplyAddEstimate(x, x, j),
                double.MultiplyAddEstimate(x, x, k),
                double.MultiplyAddEstimate(x, x, l)
            );
        }

        Sink = a + b + c + d + e + f + g + h + i + j + k + l;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyAddVectors()
    {
        Vector<double> x = new(Sink * 1e-9),
            a = x * 2,
            b = x * 3,
            c = x * 4,
            d = x * 5,
            e = x * 6,
            f = x * 7,
            g = x * 8,
            h = x * 9,
            i = x * 10,
            j = x * 11,
            k = x * 12,
            l = x * 13;
        for (var round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (
                Vector.MultiplyAddEstimate(x, x, a),
                Vector.MultiplyAddEstimate(x, x, b),
                Vector.MultiplyAddEstimate(x, x, c),
                Vector.MultiplyAddEstimate(x, x, d)
            );
            (e, f, g, h) = (
                Vector.MultiplyAddEstimate(x, x, e),
                Vector.MultiplyAddEstimate(x, x, f),
                Vector.MultiplyAddEstimate(x, x, g),
                Vector.MultiplyAddEstimate(x, x, h)
            );
            (i, j, k, l) = (
                Vector.MultiplyAddEstimate(x, x, i),
                Vector.MultiplyAddEstimate(x, x, j),
                Vector.MultiplyAddEstimate(x, x, k),
                Vector.MultiplyAddEstimate(x, x, l)
            );
        }

        Sink = 1 + Vector.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyAddWideVectors()
    {
        Vector512<double> x = Vector512.Create(Sink * 1e-9),
            a = x * 2,
            b = x * 3,
            c = x * 4,
            d = x * 5,
            e = x * 6,
            f = x * 7,
            g = x * 8,
            h = x * 9,
            i = x * 10,
            j = x * 11,
            k = x * 12,
            l = x * 13;
        for (var round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (
                Vector512.MultiplyAddEstimate(x, x, a),
                Vector512.MultiplyAddEstimate(x, x, b),
                Vector512.MultiplyAddEstimate(x, x, c),
                Vector512.MultiplyAddEstimate(x, x, d)
            );
            (e, f, g, h) = (
                Vector512.MultiplyAddEstimate(x, x, e),
                Vector512.MultiplyAddEstimate(x, x, f),
                Vector512.MultiplyAddEstimate(x, x, g),
                Vector512.MultiplyAddEstimate(x, x, h)
            );
            (i, j, k, l) = (
                Vector512.MultiplyAddEstimate(x, x, i),
                Vector512.MultiplyAddEstimate(x, x, j),
                Vector512.MultiplyAddEstimate(x, x, k),
                Vector512.MultiplyAddEstimate(x, x, l)
            );
        }

        Sink = 1 + Vector512.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MoveScalars(Memory<byte> memory)
    {
        ref var at = ref MemoryMarshal.Cast<byte, double>(memory.Span)[0];
        for (var node = 0; node < Nodes; node += 4, at = ref Unsafe.Add(ref at, 4))
        {
            Unsafe.Add(ref at, 2 * Nodes) = at + Unsafe.Add(ref at, Nodes);
            Unsafe.Add(ref at, (2 * Nodes) + 1) = Unsafe.Add(ref at, 1) + Unsafe.Add(ref at, Nodes + 1);
            Unsafe.Add(ref at, (2 * Nodes) + 2) = Unsafe.Add(ref at, 2) + Unsafe.Add(ref at, Nodes + 2);
            Unsafe.Add(ref at, (2 * Nodes) + 3) = Unsafe.Add(ref at, 3) + Unsafe.Add(ref at, Nodes + 3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(Memory<byte> memory)
    {
        var vectors = MemoryMarshal.Cast<byte, Vector<double>>(memory.Span);
        ref var at = ref vectors[0];
        Vector<double> a = default,
            b = default,
            c = default,
            d = default;
        for (var left = vectors.Length / 4; left > 0; left--, at = ref Unsafe.Add(ref at, 4))
        {
            a |= at;
            b |= Unsafe.Add(ref at, 1);
            c |= Unsafe.Add(ref at, 2);
            d |= Unsafe.Add(ref at, 3);
        }

        Sink = Vector.Sum(a | b | c | d);
    }
}
