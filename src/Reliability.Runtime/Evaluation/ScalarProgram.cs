using System.Runtime.CompilerServices;
using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>A circuit as a table that <see cref="ScalarKernel"/> runs for one scenario.</summary>
/// <remarks>
/// The table is 16-bit where the values allow, which halves what the kernel reads. Its operands are places in the scratch
/// memory, which holds the constants, a copy of the slots, the values in the order that they are computed, and the work memory
/// of the special forms.
/// </remarks>
internal sealed unsafe class ScalarProgram
{
    private readonly ushort[]? _code16;
    private readonly uint[]? _code32;
    private readonly int _slots;
    private readonly int _copiedSlots;
    private readonly int _workStart;
    private readonly (int Output, int Place)[] _nonzeroOutputs;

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
        _copiedSlots = schedule.CopiedSlots;
        Outputs = schedule.Outputs;
        _nonzeroOutputs = [.. Outputs.Index().Where(output => output.Item != Circuit.Zero)];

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
        slots[.._copiedSlots].CopyTo(memory[Circuit.FirstSlot..]);
        var values = scratch.Pointer;
        var firstSum = values + Circuit.FirstSlot + _copiedSlots;
        fixed (double* given = slots[.._slots])
        {
            if (_code16 is not null)
            {
                fixed (ushort* code = _code16)
                {
                    ScalarKernel.Run(code, given, values, firstSum, values + _workStart);
                }
            }
            else
            {
                fixed (uint* code = _code32)
                {
                    ScalarKernel.Run(code, given, values, firstSum, values + _workStart);
                }
            }
        }
    }

    /// <summary>Copies the first outputs, as many as there are results, from the scratch memory after a run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyOutputs(in Scratch scratch, Span<double> results)
    {
        // Most steps of a component with many states cannot change one level, so their rows of a gradient are always 0.
        if (_nonzeroOutputs.Length < Outputs.Length)
        {
            results.Clear();
        }

        var values = scratch.Pointer;
        foreach (var (output, place) in _nonzeroOutputs)
        {
            if ((uint)output >= (uint)results.Length)
            {
                return;
            }

            results[output] = values[(uint)place];
        }
    }

    private static int WorkLength(SpecialForm form) =>
        form is WideForm wide ? WideKernel.WorkLength(wide) : CountingKernel.WorkLength((CountingForm)form);
}
