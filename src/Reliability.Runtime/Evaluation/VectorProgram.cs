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
        for (var part = 0; part < 4; part++)
        {
            constants[(4 * Circuit.Zero) + part] = Vector<double>.Zero;
            constants[(4 * Circuit.One) + part] = Vector<double>.One;
        }

        fixed (int* code = _code)
        fixed (
            double* slots = block[.._blockLength],
                registers = memory
        )
        {
            Run(code, code + _code.Length, (byte*)slots, (byte*)registers);
        }
    }

    // The code is a list of runs: two weights, a count, then two operands and a target for each sum. All are byte
    // offsets into the registers, except that a negative weight is the complement of an offset into the block.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(int* code, int* end, byte* slots, byte* registers)
    {
        while (code < end)
        {
            var low = (Vector<double>*)(code[0] < 0 ? slots + ~code[0] : registers + code[0]);
            var high = (Vector<double>*)(code[1] < 0 ? slots + ~code[1] : registers + code[1]);
            Vector<double> low0 = low[0],
                low1 = low[1],
                low2 = low[2],
                low3 = low[3];
            Vector<double> high0 = high[0],
                high1 = high[1],
                high2 = high[2],
                high3 = high[3];
            var last = code + (3 * (nint)code[2]);
            do
            {
                code += 3;
                var a = (Vector<double>*)(registers + (uint)code[0]);
                var b = (Vector<double>*)(registers + (uint)code[1]);
                var target = (Vector<double>*)(registers + (uint)code[2]);
                target[0] = Vector.MultiplyAddEstimate(low0, a[0], high0 * b[0]);
                target[1] = Vector.MultiplyAddEstimate(low1, a[1], high1 * b[1]);
                target[2] = Vector.MultiplyAddEstimate(low2, a[2], high2 * b[2]);
                target[3] = Vector.MultiplyAddEstimate(low3, a[3], high3 * b[3]);
            } while (code < last);
            code += 3;
        }
    }
}
