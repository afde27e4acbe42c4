using System.Runtime.CompilerServices;
using Reliability.Evaluation;

namespace Reliability.Batches;

/// <summary>Consecutive blocks of scenarios, in pinned memory. A block has a row for each slot, with a lane for each scenario.</summary>
/// <param name="first">The first block, on a cache line.</param>
/// <param name="slots">The rows of a block.</param>
internal readonly unsafe struct BlockView(double* first, int slots)
{
    /// <summary>The distance from a row to the same row of the next block.</summary>
    public nint Stride => (nint)slots * Evaluator.BlockWidth;

    /// <summary>How many blocks hold this many scenarios.</summary>
    public static int BlocksFor(int scenarios) =>
        (int)(((uint)scenarios + (uint)Evaluator.BlockWidth - 1) / (uint)Evaluator.BlockWidth);

    /// <summary>A slot's row in the first block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Row(int slot) => first + ((nint)slot * Evaluator.BlockWidth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Cell(int scenario, int slot) =>
        ref Row(slot)[
            ((uint)scenario / (uint)Evaluator.BlockWidth * Stride) + ((uint)scenario % (uint)Evaluator.BlockWidth)
        ];

    /// <summary>The blocks from the one that starts with this scenario.</summary>
    public BlockView From(int scenario) => new(first + ((nint)scenario * slots), slots);

    /// <summary>The blocks that hold this many scenarios.</summary>
    public Span<double> Holding(int scenarios) => new(first, BlocksFor(scenarios) * (int)Stride);

    /// <summary>Gives every lane of the blocks that hold this many scenarios the same value in each of some slots.</summary>
    public void Fill(int scenarios, int firstSlot, ReadOnlySpan<double> values)
    {
        for (var block = 0; block < BlocksFor(scenarios); block++)
        {
            var row = Row(firstSlot) + (block * Stride);
            foreach (var value in values)
            {
                for (var lane = 0; lane < Evaluator.BlockWidth; lane += NaturalLanes.Count)
                {
                    NaturalLanes.Of(value).Store(ref row[lane]);
                }

                row += Evaluator.BlockWidth;
            }
        }
    }

    /// <summary>Copies some rows of the blocks that hold this many scenarios.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyRows(int scenarios, int firstSlot, int count, BlockView target, int targetSlot)
    {
        for (var block = 0; block < BlocksFor(scenarios); block++)
        {
            var from = (NaturalLanes*)(Row(firstSlot) + (block * Stride));
            var to = (NaturalLanes*)(target.Row(targetSlot) + (block * target.Stride));
            for (var lanes = 0; lanes < count * (Evaluator.BlockWidth / NaturalLanes.Count); lanes++)
            {
                to[lanes] = from[lanes];
            }
        }
    }
}
