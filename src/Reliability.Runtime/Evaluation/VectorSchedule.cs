using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;

namespace Reliability.Evaluation;

/// <summary>
/// Lays a circuit out for <see cref="VectorProgram"/>. A register is reused as soon as its value is dead, so the working
/// set is the diagram's width, not its size.
/// </summary>
/// <remarks>
/// The kernel knows one step, target = low × operand + high × operand. Steps in a row with the same two weights form a
/// run, which names them once in its header.
/// </remarks>
internal sealed class VectorSchedule
{
    // The words of a run's header.
    private const int LowWeight = 0;
    private const int HighWeight = 1;
    private const int StepCount = 2;

    /// <summary>In place of the register of a value that has not been computed, or not been copied from the block.</summary>
    private const int NoRegister = -1;

    private readonly Circuit _circuit;
    private readonly int _registerBytes;
    private readonly int[] _registers;

    /// <summary>For each value, the terms and outputs that have yet to read it.</summary>
    private readonly int[] _uses;
    private readonly Stack<int> _free = [];

    /// <summary>Where the run that may take more steps starts in the code, if there is one.</summary>
    private int? _openRun;

    public VectorSchedule(Circuit circuit, int registerBytes)
    {
        _circuit = circuit;
        _registerBytes = registerBytes;

        // Zero and one keep the registers of their own numbers. No circuit for a batch subtracts, so minus one needs none.
        _registers = new int[circuit.ValueCount];
        _registers.AsSpan().Fill(NoRegister);
        _registers[Circuit.Zero] = Circuit.Zero;
        _registers[Circuit.One] = Circuit.One;
        _uses = new int[circuit.ValueCount];
        var live = circuit.LiveValues();
        var sums = Enumerable.Range(circuit.FirstSum, live.Length - circuit.FirstSum).Where(sum => live[sum]).ToList();

        // An output's use is never released, so its register lasts to the end.
        circuit.Outputs.ForEach(output => _uses[output]++);
        foreach (var sum in sums)
        {
            foreach (var term in circuit.TermsOf(sum))
            {
                _uses[term.Weight]++;
                _uses[term.Value]++;
            }
        }

        sums.ForEach(Write);
        Outputs = [.. circuit.Outputs.Select(InRegister)];
    }

    public List<int> Code { get; } = [];

    public int[] Outputs { get; }

    public int Registers { get; private set; } = 2;

    private void Write(int sum)
    {
        var terms = _circuit.TermsOf(sum);
        var hasSecond = terms.Length > 1;
        var first = Oriented(terms[0]);
        var second = hasSecond ? Oriented(terms[1]) : new(Circuit.Zero, Circuit.Zero);
        var lowOperand = InRegister(first.Value);
        var highOperand = InRegister(second.Value);
        var low = WeightOf(first.Weight);
        int? high = hasSecond ? WeightOf(second.Weight) : null;

        // A step reads before it writes, so the target may be a register that these two terms have just given up.
        Release(first);
        Release(second);
        var target = Allocate();
        _registers[sum] = target;
        Step(low, lowOperand, high, highOperand, target);

        // Each further term takes a step of its own: target = weight × operand + 1 × target.
        foreach (var next in terms[Math.Min(2, terms.Length)..])
        {
            var term = Oriented(next);
            var operand = InRegister(term.Value);
            Step(WeightOf(term.Weight), operand, WeightOf(Circuit.One), target, target);
            Release(term);
        }
    }

    /// <summary>Only a weight can be read from the block, so a probability takes that side where it can.</summary>
    private Product Oriented(Product term) =>
        _registers[term.Value] == NoRegister && _registers[term.Weight] != NoRegister
            ? new(term.Value, term.Weight)
            : term;

    private int WeightOf(int value)
    {
        var isSlot = value >= Circuit.FirstSlot && value < _circuit.FirstSum;
        return isSlot
            ? WeightAddress.InBlock((value - Circuit.FirstSlot) * _registerBytes)
            : WeightAddress.InRegisters(_registers[value] * _registerBytes);
    }

    private int InRegister(int value)
    {
        if (_registers[value] == NoRegister)
        {
            // This is a slot. Multiplying by one copies it from the block.
            _registers[value] = Allocate();
            Step(WeightOf(value), Circuit.One, null, Circuit.Zero, _registers[value]);
        }

        return _registers[value];
    }

    private int Allocate()
    {
        if (!_free.TryPop(out var register))
        {
            register = Registers++;

            // Every byte offset must fit a word of the code.
            _ = checked(Registers * _registerBytes);
        }

        return register;
    }

    private void Release(Product term)
    {
        foreach (var value in (ReadOnlySpan<int>)[term.Weight, term.Value])
        {
            var isConstant = value < Circuit.FirstSlot;
            if (isConstant)
            {
                continue;
            }

            _uses[value]--;
            if (_uses[value] == 0 && _registers[value] != NoRegister)
            {
                _free.Push(_registers[value]);
            }
        }
    }

    /// <summary>Writes one step. A null <paramref name="high"/> multiplies zero, so any run's weight will do for it.</summary>
    private void Step(int low, int lowOperand, int? high, int highOperand, int target)
    {
        if (!OpenRunHas(low, high))
        {
            if (OpenRunHas(high, low))
            {
                (lowOperand, highOperand) = (highOperand, lowOperand);
            }
            else
            {
                _openRun = Code.Count;
                Code.AddRange([low, high ?? WeightOf(Circuit.Zero), 0]);
            }
        }

        var header = _openRun!.Value;
        Code[header + StepCount]++;
        Code.AddRange([lowOperand * _registerBytes, highOperand * _registerBytes, target * _registerBytes]);

        // A run holds its weights from its start, so it ends when one of their registers is given a new value.
        var written = WeightAddress.InRegisters(target * _registerBytes);
        if (written == Code[header + LowWeight] || written == Code[header + HighWeight])
        {
            _openRun = null;
        }
    }

    /// <summary>Whether a run is open and has these weights. Null matches any.</summary>
    private bool OpenRunHas(int? low, int? high) =>
        _openRun is { } header
        && (low is null || low == Code[header + LowWeight])
        && (high is null || high == Code[header + HighWeight]);
}
