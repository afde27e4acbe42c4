using System.Numerics;
using System.Runtime.CompilerServices;
using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>A circuit as a table that is run for blocks of scenarios. A block holds <see cref="Width"/> of them, slot by slot.</summary>
internal sealed unsafe class VectorProgram
{
    private readonly int[] _code;
    private readonly int _blockLength;

    /// <summary>How many bytes of the next blocks each segment asks for, if they are not likely to be in cache.</summary>
    private readonly nint _pace;

    /// <summary>The register of each output.</summary>
    private readonly int[] _outputs;

    public VectorProgram(Circuit circuit)
    {
        var registerLength = 2 * (WideLanes.IsBest ? WideLanes.Count : NaturalLanes.Count);
        var schedule = new VectorSchedule(circuit, Width * sizeof(double), registerLength * sizeof(double));
        _code = [.. schedule.Code];
        _blockLength = (circuit.FirstSum - Circuit.FirstSlot) * Width;
        _outputs = schedule.Outputs;

        // Ranges ask for their own slots, shortly before they need them. Where they read most, that is enough.
        var isReadByRanges = 2L * schedule.SlotsInRanges * Width > _blockLength;
        _pace = isReadByRanges ? 0 : (StartOf(registerLength) * sizeof(double) / schedule.Segments) + 1;

        // One more register takes the sum of the outputs.
        ScratchLength = (schedule.Registers + 1) * registerLength;
    }

    public static int Width => Circuit.VectorsInBlock * Vector<double>.Count;

    public int ScratchLength { get; }

    /// <summary>Writes the sum of some outputs for each scenario, from as many blocks as <paramref name="results"/> needs.</summary>
    public void Run(ReadOnlySpan<double> blocks, Range outputs, in Scratch scratch, Span<double> results)
    {
        // The lengths are checked once. The kernel checks nothing.
        var blockCount = (results.Length + Width - 1) / Width;
        ArgumentOutOfRangeException.ThrowIfLessThan(blocks.Length, (long)blockCount * _blockLength, nameof(blocks));
        var memory = scratch.Span[..ScratchLength];
        if (WideLanes.IsBest)
        {
            Run<WideLanes>(blocks, _outputs.AsSpan(outputs), memory, results);
        }
        else
        {
            Run<NaturalLanes>(blocks, _outputs.AsSpan(outputs), memory, results);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<TLanes>(
        ReadOnlySpan<double> blocks,
        ReadOnlySpan<int> outputs,
        Span<double> memory,
        Span<double> results
    )
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var step = 2 * TLanes.Count;
        var pace = blocks.Length > Prefetch.MostInCache ? _pace : 0;
        var sums = memory[^step..];
        memory.Slice(Circuit.Zero * step, step).Clear();
        memory.Slice(Circuit.One * step, step).Fill(1);
        fixed (int* code = _code)
        fixed (double* first = blocks)
        fixed (double* registers = memory)
        {
            for (var done = 0; done < results.Length; done += step)
            {
                // Where no scenario is left for the second set of lanes, it repeats the first.
                var left = results.Length - done;
                var lower = first + StartOf(done);
                var upper = left > TLanes.Count ? first + StartOf(done + TLanes.Count) : lower;
                var ahead = (byte*)(lower + StartOf(step));
                VectorKernel<TLanes>.Run(code, (byte*)registers, lower, upper, ahead, left > step ? pace : 0);

                var sum = default(LanePair<TLanes>);
                foreach (var output in outputs)
                {
                    var value = (LanePair<TLanes>*)registers + output;
                    sum.Lower += value->Lower;
                    sum.Upper += value->Upper;
                }

                // Rounding can take a sum of probabilities just past 1.
                var target = left >= step ? results[done..] : sums;
                TLanes.Min(TLanes.Of(1), sum.Lower).Store(ref target[0]);
                TLanes.Min(TLanes.Of(1), sum.Upper).Store(ref target[TLanes.Count]);
                if (left < step)
                {
                    sums[..left].CopyTo(results[done..]);
                }
            }
        }
    }

    /// <summary>Where a scenario's lane of slot 0 is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint StartOf(int scenario) => ((nint)(scenario / Width) * _blockLength) + (scenario % Width);
}
