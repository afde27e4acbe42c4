using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>
/// Lays a circuit out for <see cref="VectorProgram"/>. A register is reused as soon as its value is dead, so the working
/// set is the diagram's width, not its size.
/// </summary>
/// <remarks>
/// The sums keep the circuit's order. In the code a weight is a <see cref="WeightAddress"/>, and an operand or a target is
/// a byte offset into the registers. Each sum ends with its target.
/// </remarks>
internal sealed class VectorSchedule
{
    /// <summary>A run saves loading its weights for each sum, but must repay a segment of its own.</summary>
    private const int ShortestRun = 3;

    /// <summary>Each takes a register until it is used, so only so many ranges of slots are added up ahead of their turn.</summary>
    private const int RangesAtOnce = 16;

    /// <summary>In place of the register of a value that has not been computed, or not been copied from the block.</summary>
    private const int NoRegister = -1;

    private readonly Circuit _circuit;
    private readonly int _rowBytes;
    private readonly int _registerBytes;
    private readonly int[] _registers;

    /// <summary>For each value, the terms and outputs that have yet to read it.</summary>
    private readonly int[] _uses;
    private readonly Stack<int> _free = [];

    /// <summary>The sums that only add neighbouring slots.</summary>
    private readonly List<int> _ranges = [];
    private int _rangesWritten;

    /// <summary>Where the last segment starts in the code, if there is one.</summary>
    private int? _lastSegment;

    /// <param name="circuit">A circuit without special forms.</param>
    /// <param name="rowBytes">The distance between two slots of a block.</param>
    /// <param name="registerBytes">The size of a register.</param>
    public VectorSchedule(Circuit circuit, int rowBytes, int registerBytes)
    {
        _circuit = circuit;
        _rowBytes = rowBytes;
        _registerBytes = registerBytes;

        // Zero and one keep the registers of their own numbers. No circuit for a batch subtracts, so minus one needs none.
        _registers = new int[circuit.ValueCount];
        _registers.AsSpan().Fill(NoRegister);
        _registers[Circuit.Zero] = Circuit.Zero;
        _registers[Circuit.One] = Circuit.One;
        var live = circuit.LiveValues();
        _uses = CountUses(circuit, live);
        for (var sum = circuit.FirstSum; sum < live.Length; sum++)
        {
            if (live[sum] && SlotReading.IsRange(circuit.TermsOf(sum), circuit))
            {
                _ranges.Add(sum);
            }
        }

        for (var sum = circuit.FirstSum; sum < live.Length; sum++)
        {
            if (!live[sum])
            {
                continue;
            }

            if (_rangesWritten < _ranges.Count && _ranges[_rangesWritten] == sum)
            {
                WriteRanges(live);
                continue;
            }

            var run = NodeRun.Find(circuit, live, sum);
            if (run.Sums.Count >= ShortestRun)
            {
                WriteRun(run);
                sum = run.Sums[^1];
            }
            else
            {
                WriteSum(sum);
            }
        }

        circuit.Outputs.ForEach(BringToRegister);
        Outputs = [.. circuit.Outputs.Select(output => _registers[output])];
        Open(Segment.End);
    }

    public List<int> Code { get; } = [];

    /// <summary>The register of each output.</summary>
    public int[] Outputs { get; }

    public int Registers { get; private set; } = 2;

    /// <summary>How many slots are read by ranges, which ask for them ahead of time.</summary>
    public int SlotsInRanges => _ranges.Sum(range => _circuit.TermsOf(range).Length);

    public int Segments { get; private set; }

    private static int[] CountUses(Circuit circuit, bool[] live)
    {
        // An output's use is never released, so its register lasts to the end.
        var uses = new int[circuit.ValueCount];
        circuit.Outputs.ForEach(output => uses[output]++);
        for (var sum = circuit.FirstSum; sum < live.Length; sum++)
        {
            foreach (var term in live[sum] ? circuit.TermsOf(sum) : [])
            {
                uses[term.Weight]++;
                uses[term.Value]++;
            }
        }

        return uses;
    }

    /// <summary>Adds up the next few ranges of slots together, so that their loads wait for memory at the same time.</summary>
    private void WriteRanges(bool[] live)
    {
        int OffsetOfRange(int index) =>
            checked((_circuit.TermsOf(_ranges[index])[0].Value - Circuit.FirstSlot) * _rowBytes);

        Open(Segment.SlotRanges);
        var end = Math.Min(_ranges.Count, _rangesWritten + RangesAtOnce);
        for (; _rangesWritten < end; _rangesWritten++)
        {
            var sum = _ranges[_rangesWritten];
            var terms = _circuit.TermsOf(sum);
            var offset = OffsetOfRange(_rangesWritten);
            var inNextSegment = OffsetOfRange(Math.Min(_ranges.Count - 1, _rangesWritten + RangesAtOnce));
            Code.AddRange([offset, checked(offset + (terms.Length * _rowBytes)), inNextSegment - offset]);
            WriteTarget(sum, terms);

            // It is not to be written again when its turn comes.
            live[sum] = false;
        }
    }

    private void WriteRun(NodeRun run)
    {
        // Nothing may come between a run's sums, so the slots among their operands are copied first.
        foreach (var sum in run.Sums)
        {
            foreach (var term in _circuit.TermsOf(sum))
            {
                BringToRegister(term.Value);
            }
        }

        Open(run.Segment);
        Code.AddRange(run.Weights.Select(WeightOf));
        Span<int> operands = stackalloc int[run.Weights.Count];
        foreach (var sum in run.Sums)
        {
            run.Operands(_circuit.TermsOf(sum), operands);
            foreach (var operand in operands)
            {
                Code.Add(OffsetOf(operand));
            }

            WriteTarget(sum, _circuit.TermsOf(sum));
        }
    }

    private void WriteSum(int sum)
    {
        var terms = _circuit.TermsOf(sum).ToArray();
        foreach (ref var term in terms.AsSpan())
        {
            term = Oriented(term);
            BringToRegister(term.Value);
        }

        WriteProducts(terms);
        WriteTarget(sum, terms);
    }

    /// <summary>A value without a register is a slot. Multiplying by one copies it from the block.</summary>
    private void BringToRegister(int value)
    {
        if (_registers[value] == NoRegister)
        {
            WriteProducts([new(value, Circuit.One)]);
            WriteTarget(value, []);
        }
    }

    /// <summary>Only a weight can be read from the block, so a probability takes that side where it can.</summary>
    private Product Oriented(Product term) =>
        _registers[term.Value] == NoRegister && _registers[term.Weight] != NoRegister
            ? new(term.Value, term.Weight)
            : term;

    private void WriteProducts(ReadOnlySpan<Product> terms)
    {
        var segment = terms.Length switch
        {
            1 => Segment.OneProduct,
            2 => Segment.TwoProducts,
            _ => Segment.LongSums,
        };
        if (_lastSegment is not { } last || Code[last] != (int)segment)
        {
            Open(segment);
        }

        if (segment == Segment.LongSums)
        {
            Code.Add(terms.Length);
        }

        foreach (var term in terms)
        {
            Code.Add(WeightOf(term.Weight));
            Code.Add(OffsetOf(term.Value));
        }
    }

    /// <summary>A sum reads before it writes, so its target may be a register that its terms have just given up.</summary>
    private void WriteTarget(int value, ReadOnlySpan<Product> terms)
    {
        foreach (var term in terms)
        {
            Release(term.Weight);
            Release(term.Value);
        }

        _registers[value] = _free.TryPop(out var free) ? free : Registers++;
        Code.Add(OffsetOf(value));

        // The count of the segment's values follows its kind.
        Code[_lastSegment!.Value + 1]++;
    }

    private void Release(int value)
    {
        var isConstant = value < Circuit.FirstSlot;
        if (isConstant)
        {
            return;
        }

        _uses[value]--;
        if (_uses[value] == 0 && _registers[value] != NoRegister)
        {
            _free.Push(_registers[value]);
        }
    }

    private void Open(Segment segment)
    {
        _lastSegment = Code.Count;
        Segments++;
        Code.AddRange([(int)segment, 0]);
    }

    private int WeightOf(int value)
    {
        var isSlot = value >= Circuit.FirstSlot && value < _circuit.FirstSum;
        return isSlot
            ? WeightAddress.InBlock(checked((value - Circuit.FirstSlot) * _rowBytes))
            : WeightAddress.InRegisters(OffsetOf(value));
    }

    private int OffsetOf(int value) => checked(_registers[value] * _registerBytes);
}
