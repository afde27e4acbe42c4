using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reliability.Twins;

/// <summary>One step of a <see cref="TwinCircuit"/>: two twins, each times a weight, and added.</summary>
/// <param name="lowWeight">The cell of the first weight.</param>
/// <param name="low">The first cell of the first twin.</param>
/// <param name="highWeight">The cell of the second weight.</param>
/// <param name="high">The first cell of the second twin.</param>
internal readonly unsafe struct TwinSum(int lowWeight, int low, int highWeight, int high)
{
    // The loops are bound by loads, so one load brings both operands of a product.
    private readonly ulong _low = (uint)lowWeight | ((ulong)low << 32);
    private readonly ulong _high = (uint)highWeight | ((ulong)high << 32);

    /// <summary>Computes sums of probabilities in turn, into the cells from <paramref name="firstSum"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RunAll(TwinSum[] sums, int firstSum, Span<double> cells)
    {
        // Slicing checks the length once. The loop checks nothing.
        fixed (double* memory = cells[..(firstSum + (2 * sums.Length))])
        {
            var next = memory + firstSum;
            foreach (var sum in sums)
            {
                sum.Probabilities(memory).Store(next);
                next += 2;
            }
        }
    }

    /// <summary>The same for costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RunAll(TwinSum[] sums, int firstSum, Span<int> cells)
    {
        fixed (int* memory = cells[..(firstSum + (2 * sums.Length))])
        {
            var next = (double*)(memory + firstSum);
            foreach (var sum in sums)
            {
                *next++ = sum.Costs(memory).AsDouble().ToScalar();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Deconstruct(out int lowWeight, out int low, out int highWeight, out int high)
    {
        lowWeight = (int)_low;
        low = (int)(_low >> 32);
        highWeight = (int)_high;
        high = (int)(_high >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<double> Probabilities(double* cells)
    {
        var high = Vector128.Create(cells[(uint)_high]) * Vector128.Load(cells + (_high >> 32));
        var lowWeight = Vector128.Create(cells[(uint)_low]);
        return Vector128.MultiplyAddEstimate(lowWeight, Vector128.Load(cells + (_low >> 32)), high);
    }

    /// <summary>Two costs move as the bits of one double, which is the cheapest way into half a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> CostsAt(int* twin) =>
        Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<double>(twin)).AsInt32();

    /// <summary>Costs add where probabilities multiply, and the least counts where those add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<int> Costs(int* cells)
    {
        var low = Vector128.Create(cells[(uint)_low]) + CostsAt(cells + (_low >> 32));
        var high = Vector128.Create(cells[(uint)_high]) + CostsAt(cells + (_high >> 32));
        return Vector128.Min(low, high);
    }
}
