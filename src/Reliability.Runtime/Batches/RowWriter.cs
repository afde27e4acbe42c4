using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Evaluation;

namespace Reliability.Batches;

/// <summary>Moves the caller's numbers into the rows of blocks, and checks them on the way, in vectors.</summary>
/// <remarks>
/// It passes only numbers that need no correction. After a false, <see cref="CellWriter"/> must go over the same numbers: it
/// corrects what is off by rounding, and names what is wrong. The lanes past the last scenario repeat it.
/// </remarks>
internal static unsafe class RowWriter
{
    /// <summary>A sum this near to 1 is off by two units in the last place at most. <see cref="Check"/> leaves it as it is.</summary>
    private const double RoundingError = 4.5e-16;

    /// <summary>Writes each number into one row and its complement into another. It never writes what is no probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryWriteWithComplements(
        ReadOnlySpan<double> column,
        double* row,
        double* complements,
        nint stride
    ) =>
        WideLanes.IsBest
            ? TryWrite<WideLanes>(column, row, complements, stride, withComplements: true)
            : TryWrite<NaturalLanes>(column, row, complements, stride, withComplements: true);

    /// <summary>Writes each number into a row. It never writes what is no probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryWrite(ReadOnlySpan<double> column, double* row, nint stride) =>
        WideLanes.IsBest
            ? TryWrite<WideLanes>(column, row, row, stride, withComplements: false)
            : TryWrite<NaturalLanes>(column, row, row, stride, withComplements: false);

    /// <summary>Whether, in every lane of some blocks, a variable's rows hold probabilities that sum to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreDistributions(double* firstRow, int states, int blocks, nint stride) =>
        WideLanes.IsBest
            ? AreDistributions<WideLanes>(firstRow, states, blocks, stride)
            : AreDistributions<NaturalLanes>(firstRow, states, blocks, stride);

    /// <summary>The last argument is a constant at each call, so the JIT drops its test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryWrite<TLanes>(
        ReadOnlySpan<double> column,
        double* row,
        double* complements,
        nint stride,
        bool withComplements
    )
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var one = TLanes.Of(1);
        ref var source = ref MemoryMarshal.GetReference(column);
        var left = column.Length;
        for (; left >= Evaluator.BlockWidth; left -= Evaluator.BlockWidth)
        {
            for (nint lane = 0; lane < Evaluator.BlockWidth; lane += TLanes.Count)
            {
                var values = TLanes.Load(in Unsafe.Add(ref source, lane));
                if (!TLanes.IsWithin(values, one))
                {
                    return false;
                }

                values.Store(ref row[lane]);
                if (withComplements)
                {
                    (one - values).Store(ref complements[lane]);
                }
            }

            source = ref Unsafe.Add(ref source, Evaluator.BlockWidth);
            row += stride;
            complements += stride;
        }

        return left == 0 || TryWriteLast(column[^left..], row, withComplements ? complements : null);
    }

    /// <summary>A last block that is used in part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryWriteLast(ReadOnlySpan<double> column, double* row, double* complements)
    {
        for (var lane = 0; lane < Evaluator.BlockWidth; lane++)
        {
            var value = column[Math.Min(lane, column.Length - 1)];
            if (value is not (>= 0 and <= 1))
            {
                return false;
            }

            row[lane] = value;
            if (complements is not null)
            {
                complements[lane] = 1 - value;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreDistributions<TLanes>(double* firstRow, int states, int blocks, nint stride)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var one = TLanes.Of(1);
        var error = TLanes.Of(RoundingError);
        for (var block = 0; block < blocks; block++, firstRow += stride)
        {
            for (var lane = 0; lane < Evaluator.BlockWidth; lane += TLanes.Count)
            {
                var sum = TLanes.Of(0);
                for (nint state = 0; state < states; state++)
                {
                    var values = TLanes.Load(in firstRow[(state * Evaluator.BlockWidth) + lane]);
                    if (!TLanes.IsWithin(values, one))
                    {
                        return false;
                    }

                    sum += values;
                }

                if (!TLanes.IsWithin(sum - one + error, error + error))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
