using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Bounding;

/// <summary>A circuit over independent bits. A gate is an "and" of two literals, or else a <see cref="Sweep"/>.</summary>
/// <remarks>Node 0 is the constant false. The bits follow, and then the gates, each after its inputs.</remarks>
internal sealed class AndGraph(int bitCount)
{
    /// <summary>Sizes can double with each level of sharing. This keeps them finite.</summary>
    private const double MostSize = 1e100;

    private readonly List<AndGate> _gates = [];
    private readonly Dictionary<(int, int), int> _known = [];

    public int BitCount => bitCount;

    public int FirstGate => 1 + bitCount;

    public int Count => FirstGate + _gates.Count;

    public bool HasSweeps { get; private set; }

    public static int Bit(int bit) => Literal.Of(1 + bit);

    public bool IsGate(int literal) => Literal.TermOf(literal) >= FirstGate;

    /// <summary>The literals that a gate reads.</summary>
    public int[] InputsOf(int node) => _gates[node - FirstGate].Inputs;

    /// <summary>Null for an "and".</summary>
    public Sweep? SweepOf(int node) => _gates[node - FirstGate].Sweep;

    public int And(int a, int b)
    {
        if (a == Literal.False || b == Literal.False || a == Literal.Not(b))
        {
            return Literal.False;
        }

        if (a == Literal.True || a == b)
        {
            return b;
        }

        if (b == Literal.True)
        {
            return a;
        }

        var key = (Math.Min(a, b), Math.Max(a, b));
        if (!_known.TryGetValue(key, out var literal))
        {
            literal = Add([a, b], sweep: null);
            _known.Add(key, literal);
        }

        return literal;
    }

    public int Or(int a, int b) => Literal.Not(And(Literal.Not(a), Literal.Not(b)));

    /// <summary>Always joins the two smallest parts, since each gate above a large part has to copy its diagram.</summary>
    public int And(IEnumerable<int> inputs)
    {
        var given = new Queue<int>(inputs.OrderBy(SizeOf));
        var joined = new Queue<int>();
        while (given.Count + joined.Count > 1)
        {
            joined.Enqueue(And(TakeSmallest(), TakeSmallest()));
        }

        return given.Count + joined.Count == 0 ? Literal.True : TakeSmallest();

        // The joined parts are made in the order of their sizes, so the smallest part heads one of the queues.
        int TakeSmallest()
        {
            var isGiven = joined.Count == 0 || (given.Count > 0 && SizeOf(given.Peek()) <= SizeOf(joined.Peek()));
            return isGiven ? given.Dequeue() : joined.Dequeue();
        }
    }

    public int Or(IEnumerable<int> inputs) => Literal.Not(And(inputs.Select(Literal.Not)));

    public int Add(Sweep sweep)
    {
        HasSweeps = true;
        return Add([.. sweep.Inputs.SelectMany(input => input.Steps.Skip(1))], sweep);
    }

    private int Add(int[] inputs, Sweep? sweep)
    {
        _gates.Add(new(inputs, Math.Min(MostSize, inputs.Sum(SizeOf)), sweep));
        return Literal.Of(Count - 1);
    }

    /// <summary>How many bits a literal would have if shared gates were written out.</summary>
    private double SizeOf(int literal) => IsGate(literal) ? _gates[Literal.TermOf(literal) - FirstGate].Size : 1;

    private readonly record struct AndGate(int[] Inputs, double Size, Sweep? Sweep);
}
