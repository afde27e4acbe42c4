using System.Numerics;
using System.Runtime.CompilerServices;
using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>A circuit as a table, and the kernel that runs it for a block of scenarios.</summary>
/// <remarks>
/// A block holds <see cref="Width"/> scenarios slot by slot. Four vectors to a value hide the latency of each and
/// spread the cost of reading the table.
/// </remarks>
internal sealed unsafe class VectorProgram
{
    private readonly int[] _code;
    private readonly int _blockLength;

    public VectorProgram(Circuit circuit)
    {
        var schedule = new VectorSchedule(circuit, Width * sizeof(double));
        _code = [.. schedule.Code];
        _blockLength = (circuit.FirstSum - Circuit.FirstSlot) * Width;
        Outputs = Array.ConvertAll(schedule.Outputs, register => register * Width);
        ScratchLength = schedule.Registers * Width;
    }

    public static int Width => Circuit.VectorsInBlock * Vector<double>.Count;

    /// <summary>Where each output's scenarios start in the scratch memory after a run.</summary>
    public int[] Outputs { get; }

    public int ScratchLength { get; }

    public void Run(ReadOnlySpan<double> block, in Scratch scratch)
    {
        var memory = scratch.Span[..ScratchLength];
        var constants = (Vector<double>*)scratch.Pointer;
        for (var part = 0; part < Circuit.VectorsInBlock; part++)
        {
            constants[(Circuit.VectorsInBlock * Circuit.Zero) + part] = Vector<double>.Zero;
            constants[(Circuit.VectorsInBlock * Circuit.One) + part] = Vector<double>.One;
        }

        fixed (int* code = _code)
        fixed (double* slots = block[.._blockLength])
        fixed (double* registers = memory)
        {
            Run(code, code + _code.Length, (byte*)slots, (byte*)registers);
        }
    }

    // The code is a list of runs: two weights, a count, then two operands and a target for each step. A weight is a
    // WeightAddress, and the operands and targets are byte offsets into the registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(int* code, int* end, byte* slots, byte* registers)
    {
        while (code < end)
        {
            // A run's weights are loaded once, into eight of the processor's registers.
            var low = WeightAddress.Resolve(code[0], slots, registers);
            var high = WeightAddress.Resolve(code[1], slots, registers);
            var low0 = low[0];
            var low1 = low[1];
            var low2 = low[2];
            var low3 = low[3];
            var high0 = high[0];
            var high1 = high[1];
            var high2 = high[2];
            var high3 = high[3];

            // The header is as long as a step, so this is where the last step starts.
            var last = code + (3 * (nint)code[2]);
            do
            {
                code += 3;
                var ifLow = (Vector<double>*)(registers + (uint)code[0]);
                var ifHigh = (Vector<double>*)(registers + (uint)code[1]);
                var target = (Vector<double>*)(registers + (uint)code[2]);
                target[0] = Vector.MultiplyAddEstimate(low0, ifLow[0], high0 * ifHigh[0]);
                target[1] = Vector.MultiplyAddEstimate(low1, ifLow[1], high1 * ifHigh[1]);
                target[2] = Vector.MultiplyAddEstimate(low2, ifLow[2], high2 * ifHigh[2]);
                target[3] = Vector.MultiplyAddEstimate(low3, ifLow[3], high3 * ifHigh[3]);
            } while (code < last);
            code += 3;
        }
    }
}
