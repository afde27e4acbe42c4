using System.Numerics;
using System.Runtime.CompilerServices;
using Reliability.Core.Arithmetic;
using static Reliability.Evaluation.CodeReader;

namespace Reliability.Evaluation;

/// <summary>A circuit as a table, and the kernel that runs it for one scenario.</summary>
/// <remarks>
/// The table is 16-bit where the values allow, which halves what the kernel reads. Its operands are places in the scratch
/// memory, which holds the constants, the slots, the values in the order that they are computed, and the work memory
/// of the special forms.
/// </remarks>
internal sealed unsafe class ScalarProgram
{
    private readonly ushort[]? _code16;
    private readonly uint[]? _code32;
    private readonly int _slots;
    private readonly int _workStart;

    public ScalarProgram(Circuit circuit)
    {
        var schedule = new ScalarSchedule(circuit);
        if (schedule.Code.TrueForAll(word => word <= ushort.MaxValue))
        {
            _code16 = [.. schedule.Code.Select(word => (ushort)word)];
        }
        else
        {
            _code32 = [.. schedule.Code.Select(word => (uint)word)];
        }

        _slots = circuit.FirstSum - Circuit.FirstSlot;
        Outputs = schedule.Outputs;

        // Forms run one at a time, so they share their work memory. It starts on a cache line, for the sake of their vectors.
        _workStart = Scratch.RoundUpToLine(schedule.ValueCount);
        var workLength = circuit.Forms.Values.Select(WorkLength).DefaultIfEmpty().Max();
        ScratchLength = _workStart + workLength;
    }

    /// <summary>Where each output is in the scratch memory after a run.</summary>
    public int[] Outputs { get; }

    public int ScratchLength { get; }

    public void Run(ReadOnlySpan<double> slots, in Scratch scratch)
    {
        // Slicing checks both lengths once. The kernel checks nothing.
        var memory = scratch.Span[..ScratchLength];
        memory[Circuit.Zero] = 0;
        memory[Circuit.One] = 1;
        memory[Circuit.MinusOne] = -1;
        slots[.._slots].CopyTo(memory[Circuit.FirstSlot..]);
        var values = scratch.Pointer;
        if (_code16 is not null)
        {
            fixed (ushort* code = _code16)
            {
                Run(code, values, values + Circuit.FirstSlot + _slots, values + _workStart);
            }
        }
        else
        {
            fixed (uint* code = _code32)
            {
                Run(code, values, values + Circuit.FirstSlot + _slots, values + _workStart);
            }
        }
    }

    private static int WorkLength(SpecialForm form) =>
        form is WideForm wide ? WideKernel.WorkLength(wide) : CountingKernel.WorkLength((CountingForm)form);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PlusProductAt<T>(double sum, double* values, T* code, int index)
        where T : unmanaged
    {
        TwoWordsAt(code, index, out var a, out var b);
        return double.MultiplyAddEstimate(values[a], values[b], sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ProductAt<T>(double* values, T* code, int index)
        where T : unmanaged
    {
        TwoWordsAt(code, index, out var a, out var b);
        return values[a] * values[b];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NodeAt<T>(double low, double high, double* values, T* code, int index)
        where T : unmanaged
    {
        TwoWordsAt(code, index, out var a, out var b);
        return double.MultiplyAddEstimate(low, values[a], high * values[b]);
    }

    // One method holds every segment's loop, so that a short segment costs no call.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<T>(T* code, double* values, double* next, double* work)
        where T : unmanaged, IBinaryInteger<T>
    {
        while (true)
        {
            var segment = (Segment)WordAt(code, 0);
            var end = next + WordAt(code, 1);
            code += 2;
            switch (segment)
            {
                case Segment.Run:
                    // The weights stay in registers. The schedule pads a run to a multiple of four, so no remainder is left.
                    var low = values[WordAt(code, 0)];
                    var high = values[WordAt(code, 1)];
                    code += 2;
                    do
                    {
                        next[0] = NodeAt(low, high, values, code, 0);
                        next[1] = NodeAt(low, high, values, code, 2);
                        next[2] = NodeAt(low, high, values, code, 4);
                        next[3] = NodeAt(low, high, values, code, 6);
                        code += 8;
                        next += 4;
                    } while (next < end);
                    break;
                case Segment.Additions:
                    for (; next < end; code += 2)
                    {
                        *next++ = values[WordAt(code, 0)] + values[WordAt(code, 1)];
                    }

                    break;
                case Segment.OneProduct:
                    for (; next < end; code += 2)
                    {
                        *next++ = ProductAt(values, code, 0);
                    }

                    break;
                case Segment.TwoProducts:
                    for (; next < end; code += 4)
                    {
                        *next++ = PlusProductAt(ProductAt(values, code, 0), values, code, 2);
                    }

                    break;
                case Segment.ThreeProducts:
                    for (; next < end; code += 6)
                    {
                        var firstTwo = PlusProductAt(ProductAt(values, code, 0), values, code, 2);
                        *next++ = PlusProductAt(firstTwo, values, code, 4);
                    }

                    break;
                case Segment.LongSums:
                    while (next < end)
                    {
                        // Two partial sums halve the chain of additions that wait for each other.
                        var even = 0.0;
                        var odd = 0.0;
                        var last = code + 1 + (4 * WordAt(code, 0));
                        for (code++; code < last; code += 4)
                        {
                            even += ProductAt(values, code, 0);
                            odd += ProductAt(values, code, 2);
                        }

                        *next++ = even + odd;
                    }

                    break;
                case Segment.Counting:
                    code = CountingKernel.Run(code, values, next, work);
                    next = end;
                    break;
                case Segment.Wide:
                    code = WideKernel.Run(code, values, next, work);
                    next = end;
                    break;
                default:
                    return;
            }
        }
    }
}
