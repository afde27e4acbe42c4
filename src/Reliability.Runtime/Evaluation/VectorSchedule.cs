using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;

namespace Reliability.Evaluation;

/// <summary>
/// Lays a circuit out for <see cref="VectorProgram"/>. A register is reused as soon as its value is dead, so the working
/// set is the diagram's width, not its size.
/// </summary>
internal sealed class VectorSchedule
{
    private const int None = -1;

    private readonly Circuit _circuit;
    private readonly int _registerBytes;
    private readonly int[] _registers;
    private readonly int[] _uses;
    private readonly Stack<int> _free = [];
    private int _runHeader = None;

    public VectorSchedule(Circuit circuit, int registerBytes)
    {
        (_circuit, _registerBytes) = (circuit, registerBytes);
        _registers = new int[circuit.ValueCount];
        _registers.AsSpan(Circuit.MinusOne).Fill(None);
        _registers[Circuit.One] = Circuit.One;
        _uses = new int[circuit.ValueCount];
        var live = circuit.LiveValues();
        var sums = Enumerable.Range(circuit.FirstSum, live.Length - circuit.FirstSum).Where(sum => live[sum]).ToList();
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
        var (first, second) = (Oriented(terms[0]), terms.Length > 1 ? Oriented(terms[1]) : default);
        var (a, b) = (InRegister(first.Value), InRegister(second.Value));
        var (low, high) = (WeightOf(first.Weight), terms.Length > 1 ? WeightOf(second.Weight) : (int?)null);
        Release(first);
        Release(second);
        var target = _registers[sum] = Allocate();
        Step(low, a, high, b, target);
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
        _registers[term.Value] == None && _registers[term.Weight] != None ? new(term.Value, term.Weight) : term;

    private int WeightOf(int value) =>
        value is >= Circuit.FirstSlot && value < _circuit.FirstSum
            ? ~((value - Circuit.FirstSlot) * _registerBytes)
            : _registers[value] * _registerBytes;

    private int InRegister(int value)
    {
        if (_registers[value] == None)
        {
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
            _ = checked(Registers * _registerBytes);
        }

        return register;
    }

    private void Release(Product term)
    {
        foreach (var value in (ReadOnlySpan<int>)[term.Weight, term.Value])
        {
            if (value >= Circuit.FirstSlot && --_uses[value] == 0 && _registers[value] != None)
            {
                _free.Push(_registers[value]);
            }
        }
    }

    private void Step(int low, int a, int? high, int b, int target)
    {
        bool Continues(int first, int? second) =>
            _runHeader != None && Code[_runHeader] == first && Code[_runHeader + 1] == (second ?? Code[_runHeader + 1]);
        if (
            _runHeader != None
            && !Continues(low, high)
            && Code[_runHeader + 1] == low
            && Code[_runHeader] == (high ?? Code[_runHeader])
        )
        {
            (a, b) = (b, a);
        }
        else if (!Continues(low, high))
        {
            _runHeader = Code.Count;
            Code.AddRange([low, high ?? Circuit.Zero, 0]);
        }

        Code[_runHeader + 2]++;
        Code.AddRange([a * _registerBytes, b * _registerBytes, target * _registerBytes]);

        // A run holds its weights from its start, so it ends when one of their registers is given a new value.
        if (target * _registerBytes == Code[_runHeader] || target * _registerBytes == Code[_runHeader + 1])
        {
            _runHeader = None;
        }
    }
}
