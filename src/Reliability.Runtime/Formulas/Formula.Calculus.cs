using Reliability.Core.Primitives;
using Reliability.Evaluation;
using Reliability.Formulas;
using Reliability.Time;

namespace Reliability;

// Evaluating and differentiating. A formula never changes, so both are safe from any thread.
public sealed partial class Formula
{
    private const string TimeSymbol = "t";
    private const double SumTolerance = 1e-9;

    // Threads that race to make these only repeat the work.
    private FormulaProgram Program => field ??= new(_nodes);

    private Dictionary<string, int> FreeNodes => field ??= FindFreeNodes();

    /// <summary>The value of a formula whose only free symbol is t. It allocates nothing after its first call on a thread.</summary>
    /// <exception cref="InvalidOperationException">The formula has other free symbols, or no value at that time.</exception>
    public double Evaluate(double t)
    {
        TimeEvaluator.Checked(t);
        if (_time is not { } time)
        {
            throw new InvalidOperationException("The formula is not in time. Pass a value for each of its Symbols.");
        }

        if (Symbols.Count > 0)
        {
            throw new InvalidOperationException(
                $"The formula also needs {Symbols.Keys.First()}. Pass t and each of its Symbols by name."
            );
        }

        using var values = Scratch.Rent(Program.MemoryLength);
        values.Span[time] = t;
        return Run(values.Span);
    }

    /// <summary>The value of the formula, by the arithmetic in which it is written.</summary>
    /// <param name="values">A probability for each of <see cref="Symbols"/>, and for a formula in time the time as "t".</param>
    /// <exception cref="ArgumentException">A symbol is unknown or left out, or its value is out of range.</exception>
    /// <exception cref="InvalidOperationException">The formula has no value there.</exception>
    public double Evaluate(IReadOnlyDictionary<string, double> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        using var memory = Scratch.Rent(Program.MemoryLength);
        foreach (var (symbol, value) in values)
        {
            var node = NodeOf(symbol, nameof(values));
            var isTime = node == _time;
            if (!(value >= 0 && (isTime || value <= 1)))
            {
                var demand = isTime ? "a time must be 0 or more" : "a probability must be from 0 to 1";
                throw new ArgumentOutOfRangeException(nameof(values), value, $"{symbol} is out of range: {demand}.");
            }

            memory.Span[node] = value;
        }

        if (Program.FreeSymbols.FirstOrDefault(symbol => !values.ContainsKey(symbol)) is { } missing)
        {
            throw new ArgumentException($"The formula needs a value for {missing}.", nameof(values));
        }

        CheckSums(values);
        return Run(memory.Span);
    }

    /// <summary>The partial derivative by t or by one of <see cref="Symbols"/>, as a formula whose result is called D.</summary>
    /// <remarks>Where a law jumps or bends, as at a test, it is the derivative of the piece that gives the value there.</remarks>
    /// <exception cref="ArgumentException">The formula has no such symbol.</exception>
    /// <exception cref="InvalidOperationException">It is by t, and a free symbol stands for a law in time.</exception>
    public Formula Derivative(string symbol = TimeSymbol)
    {
        var node = NodeOf(symbol, nameof(symbol));
        if (node == _time && _hiddenInTime is not null)
        {
            throw new InvalidOperationException(
                $"The formula has no derivative by t: '{_hiddenInTime}' changes in time, but its law has no formula. Use FailureDensityAt."
            );
        }

        return new(this, node);
    }

    /// <summary>A diagram skips a component that makes no difference, and so counts on its probabilities summing to 1.</summary>
    private void CheckSums(IReadOnlyDictionary<string, double> values)
    {
        var given = _free.Where(free => free.Meaning.Component.States > 2 && values.ContainsKey(SymbolAt(free.Node)));
        foreach (var states in given.GroupBy(free => free.Meaning.Component, free => values[SymbolAt(free.Node)]))
        {
            // States that the formula does not read may be left out.
            var sum = states.Sum();
            var judged = states.Count() == states.Key.States ? sum : Math.Max(1, sum);
            if (!Nearly.SumsToOne(judged, SumTolerance))
            {
                throw new ArgumentException(
                    FormattableString.Invariant(
                        $"The probabilities of '{states.Key.Name}' sum to {sum:G12}, but must sum to 1."
                    ),
                    nameof(values)
                );
            }
        }
    }

    private double Run(Span<double> memory)
    {
        var result = Program.Run(memory);
        if (double.IsNaN(result))
        {
            throw new InvalidOperationException(
                "The formula has no value there: it comes to 0 / 0, 0 times infinity or the like. Ask at a time or values nearby."
            );
        }

        return result;
    }

    /// <summary>Symbols that a derivative has lost are still known, so that one set of values serves it and its original.</summary>
    private Dictionary<string, int> FindFreeNodes()
    {
        var nodes = _free.ToDictionary(free => SymbolAt(free.Node), free => free.Node);
        if (_time is { } time)
        {
            nodes.Add(TimeSymbol, time);
        }

        return nodes;
    }

    private int NodeOf(string symbol, string parameter)
    {
        ArgumentNullException.ThrowIfNull(symbol, parameter);
        if (FreeNodes.TryGetValue(symbol, out var node))
        {
            return node;
        }

        if (symbol == TimeSymbol)
        {
            throw new ArgumentException(
                "The formula is not in time. Ask for a kind such as FormulaKind.ReliabilityAt.",
                parameter
            );
        }

        var hint = Spelling.Nearest(symbol, FreeNodes.Keys) is { } nearest ? $" Did you mean '{nearest}'?" : "";
        throw new ArgumentException($"The formula has no free symbol '{symbol}'.{hint}", parameter);
    }
}
