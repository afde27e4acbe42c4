using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reliability.Twins;

/// <summary>One step of a <see cref="TwinCircuit"/>: two twins, each times a weight, and added.</summary>
/// <param name="LowWeight">The cell of the first weight.</param>
/// <param name="Low">The first cell of the first twin.</param>
/// <param name="HighWeight">The cell of the second weight.</param>
/// <param name="High">The first cell of the second twin.</param>
internal readonly unsafe record struct TwinSum(int LowWeight, int Low, int HighWeight, int High)
{
    /// <summary>Computes sums of probabilities in turn, into the cells from <paramref name="firstSum"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RunAll(TwinSum[] sums, int firstSum, Span<double> cells)
    {
        // Slicing checks the length once. The loop checks nothing.
        fixed (double* memory = cells[..(firstSum + (2 * sums.Length))])
        {
            var next = memory + firstSum;
            foreach (ref readonly var sum in sums.AsSpan())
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
            foreach (ref readonly var sum in sums.AsSpan())
            {
                *next++ = sum.Costs(memory).AsDouble().ToScalar();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<double> Probabilities(double* cells)
    {
        var high = Vector128.Create(cells[(uint)HighWeight]) * Vector128.Load(cells + (uint)High);
        var lowWeight = Vector128.Create(cells[(uint)LowWeight]);
        return Vector128.MultiplyAddEstimate(lowWeight, Vector128.Load(cells + (uint)Low), high);
    }

    /// <summary>Two costs move as the bits of one double, which is the cheapest way into half a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> CostsAt(int* twin) =>
        Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<double>(twin)).AsInt32();

    /// <summary>Costs add where probabilities multiply, and the least counts where those add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<int> Costs(int* cells)
    {
        var low = Vector128.Create(cells[(uint)LowWeight]) + CostsAt(cells + (uint)Low);
        var high = Vector128.Create(cells[(uint)HighWeight]) + CostsAt(cells + (uint)High);
        return Vector128.Min(low, high);
    }
}
