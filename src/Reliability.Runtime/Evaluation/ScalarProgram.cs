using System.Numerics;
using System.Runtime.CompilerServices;
using Reliability.Core.Arithmetic;
using static Reliability.Evaluation.Words;

namespace Reliability.Evaluation;

/// <summary>How a stretch of a scalar program computes its values, which it writes one after another.</summary>
internal enum Segment
{
    End,

    /// <summary>Nodes on one variable. Two weights, then two operands for each value.</summary>
    Run,

    /// <summary>Two operands for each value, to be added.</summary>
    Additions,

    /// <summary>This and the next two: sums of that many products each.</summary>
    OneProduct,
    TwoProducts,
    ThreeProducts,

    /// <summary>For each value, a number of pairs of products and then those.</summary>
    LongSums,

    /// <summary>A <see cref="CountingForm"/>: k, whether it has derivatives, and its operands.</summary>
    Counting,

    /// <summary>A <see cref="WideForm"/>, as <see cref="WideKernel"/> lays it out.</summary>
    Sweep,
}

/// <summary>A circuit as a table, and the kernel that runs it for one scenario.</summary>
/// <remarks>The table is 16-bit where the values allow, which halves what the kernel reads.</remarks>
internal sealed unsafe class ScalarProgram
{
    private readonly ushort[]? _narrow;
    private readonly uint[]? _wide;
    private readonly int _slots;
    private readonly int _values;

    public ScalarProgram(Circuit circuit)
    {
        var schedule = new ScalarSchedule(circuit);
        if (schedule.Code.TrueForAll(word => word <= ushort.MaxValue))
        {
            _narrow = [.. schedule.Code.Select(word => (ushort)word)];
        }
        else
        {
            _wide = [.. schedule.Code.Select(word => (uint)word)];
        }

        _slots = circuit.FirstSum - Circuit.FirstSlot;
        _values = (schedule.ValueCount + 7) & -8;
        Outputs = schedule.Outputs;
        ScratchLength =
            _values
            + circuit
                .Forms.Values.Select(form =>
                    form is WideForm sweep
                        ? WideKernel.WorkLength(sweep)
                        : CountingKernel.WorkLength((CountingForm)form)
                )
                .DefaultIfEmpty()
                .Max();
    }

    /// <summary>Where each output is in the scratch memory after a run.</summary>
    public int[] Outputs { get; }

    public int ScratchLength { get; }

    public void Run(ReadOnlySpan<double> slots, in Scratch scratch)
    {
        var memory = scratch.Span[..ScratchLength];
        (memory[Circuit.Zero], memory[Circuit.One], memory[Circuit.MinusOne]) = (0, 1, -1);
        slots[.._slots].CopyTo(memory[Circuit.FirstSlot..]);
        var values = scratch.Pointer;
        if (_narrow is not null)
        {
            fixed (ushort* code = _narrow)
            {
                Run(code, values, values + Circuit.FirstSlot + _slots, values + _values);
            }
        }
        else
        {
            fixed (uint* code = _wide)
            {
                Run(code, values, values + Circuit.FirstSlot + _slots, values + _values);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Plus<T>(double sum, double* values, T* code, int index)
        where T : unmanaged
    {
        TwoAt(code, index, out var a, out var b);
        return double.MultiplyAddEstimate(values[a], values[b], sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Product<T>(double* values, T* code, int index)
        where T : unmanaged
    {
        TwoAt(code, index, out var a, out var b);
        return values[a] * values[b];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Node<T>(double low, double high, double* values, T* code, int index)
        where T : unmanaged
    {
        TwoAt(code, index, out var a, out var b);
        return double.MultiplyAddEstimate(low, values[a], high * values[b]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<T>(T* code, double* values, double* next, double* work)
        where T : unmanaged, IBinaryInteger<T>
    {
        while (true)
        {
            var segment = (Segment)At(code, 0);
            var end = next + At(code, 1);
            code += 2;
            switch (segment)
            {
                case Segment.Run:
                    double low = values[At(code, 0)],
                        high = values[At(code, 1)];
                    code += 2;
                    do
                    {
                        next[0] = Node(low, high, values, code, 0);
                        next[1] = Node(low, high, values, code, 2);
                        next[2] = Node(low, high, values, code, 4);
                        next[3] = Node(low, high, values, code, 6);
                        code += 8;
                        next += 4;
                    } while (next < end);
                    break;
                case Segment.Additions:
                    for (; next < end; code += 2)
                    {
                        *next++ = values[At(code, 0)] + values[At(code, 1)];
                    }

                    break;
                case Segment.OneProduct:
                    for (; next < end; code += 2)
                    {
                        *next++ = Product(values, code, 0);
                    }

                    break;
                case Segment.TwoProducts:
                    for (; next < end; code += 4)
                    {
                        *next++ = Plus(Product(values, code, 0), values, code, 2);
                    }

                    break;
                case Segment.ThreeProducts:
                    for (; next < end; code += 6)
                    {
                        *next++ = Plus(Plus(Product(values, code, 0), values, code, 2), values, code, 4);
                    }

                    break;
                case Segment.LongSums:
                    while (next < end)
                    {
                        double even = 0,
                            odd = 0;
                        var last = code + 1 + (4 * At(code, 0));
                        for (code++; code < last; code += 4)
                        {
                            even += Product(values, code, 0);
                            odd += Product(values, code, 2);
                        }

                        *next++ = even + odd;
                    }

                    break;
                case Segment.Counting:
                    code = CountingKernel.Run(code, values, next, work);
                    next = end;
                    break;
                case Segment.Sweep:
                    code = WideKernel.Run(code, values, next, work);
                    next = end;
                    break;
                default:
                    return;
            }
        }
    }
}
