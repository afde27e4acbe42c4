using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Reliability.Evaluation;

namespace Reliability.Batches;

/// <summary>Turns all of a variable's states, scenario after scenario, into blocks that hold nothing else. It checks no number.</summary>
internal static unsafe class Transposition
{
    /// <summary>Eight scenarios of this many states fill the four vectors that two permutations can pick from.</summary>
    private const int MostPermutedStates = 4;

    /// <summary>The lanes past the last scenario repeat it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ReadOnlySpan<double> values, int states, double* blocks)
    {
        var width = Evaluator.BlockWidth;
        var scenarios = values.Length / states;
        var canPermute = Avx512F.IsSupported && Vector512.IsHardwareAccelerated && states <= MostPermutedStates;
        fixed (double* first = values)
        {
            for (var done = 0; done < scenarios; done += width)
            {
                var start = (nint)done * states;
                if (canPermute && scenarios - done >= width)
                {
                    Permute(first + start, states, blocks + start);
                }
                else
                {
                    Pick(first + start, states, Math.Min(width, scenarios - done), blocks + start);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Permute(double* source, nint states, double* block)
    {
        var lanes = Vector512<double>.Count;
        var firstStates = Vector512<long>.Indices * states;
        for (var lane = 0; lane < Evaluator.BlockWidth; lane += lanes, source += lanes * states)
        {
            // With fewer states there are fewer vectors to read, and nothing is picked from the rest.
            var first = Vector512.Load(source);
            var second = states > 1 ? Vector512.Load(source + lanes) : first;
            var third = states > 2 ? Vector512.Load(source + (2 * lanes)) : first;
            var fourth = states > 3 ? Vector512.Load(source + (3 * lanes)) : first;
            var indices = firstStates;
            for (nint state = 0; state < states; state++, indices += Vector512<long>.One)
            {
                // A permutation takes an index modulo the lanes of its two vectors.
                var isEarly = Vector512.LessThan(indices, Vector512.Create(2L * lanes)).AsDouble();
                var early = Avx512F.PermuteVar8x64x2(first, indices, second);
                var late = Avx512F.PermuteVar8x64x2(third, indices, fourth);
                Vector512.ConditionalSelect(isEarly, early, late).Store(block + (state * Evaluator.BlockWidth) + lane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pick(double* source, nint states, int scenarios, double* block)
    {
        for (nint state = 0; state < states; state++, block += Evaluator.BlockWidth)
        {
            for (nint lane = 0; lane < scenarios; lane++)
            {
                block[lane] = source[(lane * states) + state];
            }

            for (nint lane = scenarios; lane < Evaluator.BlockWidth; lane++)
            {
                block[lane] = block[scenarios - 1];
            }
        }
    }
}
