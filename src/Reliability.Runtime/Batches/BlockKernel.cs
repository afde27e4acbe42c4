using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Reliability.CompilerServices;
using Reliability.Core.Arithmetic;
using Reliability.Evaluation;

namespace Reliability.Batches;

/// <summary>One question about a model, answered for blocks of scenarios by the fastest kernel that the model has.</summary>
internal readonly struct BlockKernel(CompiledModel model, int level, bool failure)
{
    // Code from the first release hands in a kernel of one of these two kinds, and has no GeneratedModel.
    private readonly Func<ReadOnlySpan<Vector<double>>, Vector<double>>? _given;
    private readonly Func<ReadOnlySpan<Vector<double>>, int, Vector<double>>? _givenForLevels;

    public BlockKernel(CompiledModel model, Func<ReadOnlySpan<Vector<double>>, Vector<double>> kernel)
        : this(model, level: 0, failure: false) => _given = kernel;

    public BlockKernel(CompiledModel model, int level, Func<ReadOnlySpan<Vector<double>>, int, Vector<double>> kernel)
        : this(model, level, failure: false) => _givenForLevels = kernel;

    /// <summary>Evaluates consecutive blocks, as many as <paramref name="results"/> needs. The last may be used in part.</summary>
    public void Run(ReadOnlySpan<double> blocks, Span<double> results)
    {
        var isGiven = _given is not null || _givenForLevels is not null;
        if (WideLanes.IsBest && !isGiven && model.Code is { } code && TryWideVectors(code, blocks, results))
        {
            return;
        }

        if ((isGiven || model.Code is not null) && TryVectors(blocks, results))
        {
            return;
        }

        model.JointEvaluator.EvaluateBlocks(blocks, level, failure, results);
    }

    /// <summary>A block interleaves its vectors of scenarios, slot by slot. A model without slots has no vectors at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<TVector> SlotsOf<TVector>(
        ReadOnlySpan<TVector> blocks,
        uint vector,
        uint inBlock,
        int slots
    )
    {
        var start = (vector / inBlock * inBlock * (uint)slots) + (vector % inBlock);
        return slots == 0 ? blocks : blocks[(int)start..];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryWideVectors(GeneratedModel code, ReadOnlySpan<double> blocks, Span<double> results)
    {
        var vectors = MemoryMarshal.Cast<double, Vector512<double>>(blocks);
        var slotCount = model.Structure.SlotCount;
        for (var index = 0u; !results.IsEmpty; index++)
        {
            var slots = SlotsOf(vectors, index, Circuit.WideVectorsInBlock, slotCount);
            if (!code.TryEvaluate(slots, level, failure, out var sum))
            {
                return false;
            }

            // Rounding can carry a sum of probabilities just past 1.
            var result = Vector512.MinNative(Vector512<double>.One, sum);
            if (results.Length < Vector512<double>.Count)
            {
                CopyFirstLanes(result, results);
                break;
            }

            result.CopyTo(results);
            results = results[Vector512<double>.Count..];
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryVectors(ReadOnlySpan<double> blocks, Span<double> results)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(blocks);
        var slotCount = model.Structure.SlotCount;
        for (var index = 0u; !results.IsEmpty; index++)
        {
            var slots = SlotsOf(vectors, index, Circuit.VectorsInBlock, slotCount);
            Vector<double> sum;
            if (_given is not null)
            {
                sum = _given(slots);
            }
            else if (_givenForLevels is not null)
            {
                sum = _givenForLevels(slots, level);
            }
            else if (!model.Code!.TryEvaluate(slots, level, failure, out sum))
            {
                return false;
            }

            var result = Vector.MinNative(Vector<double>.One, sum);
            if (results.Length < Vector<double>.Count)
            {
                CopyFirstLanes(result, results);
                break;
            }

            result.CopyTo(results);
            results = results[Vector<double>.Count..];
        }

        return true;
    }

    /// <summary>The last vector may have more lanes than there are scenarios left.</summary>
    private static void CopyFirstLanes<TVector>(TVector vector, Span<double> results)
        where TVector : struct =>
        MemoryMarshal.Cast<TVector, double>(new ReadOnlySpan<TVector>(in vector))[..results.Length].CopyTo(results);
}
