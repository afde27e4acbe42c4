using System.Collections.Immutable;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>One way through the code: the condition under which it is taken, and what the variables hold on it.</summary>
/// <param name="Condition">It excludes that of every other route that is open or waits at a jump.</param>
/// <param name="Store">The cells that have been written.</param>
/// <param name="Log">The writes in order, by which two routes find where they differ.</param>
internal sealed record Route(Condition Condition, ImmutableDictionary<Cell, Value> Store, Written Log)
{
    public static Route Start() =>
        new(new(null, Formulas.True), ImmutableDictionary<Cell, Value>.Empty, new(null, null));

    public Route Where(int gate) => this with { Condition = new(Condition, gate) };

    public Route With(Cell cell, Value value) => new(Condition, Store.SetItem(cell, value), new(Log, cell));

    public Value ValueOf(Cell cell) => Store.TryGetValue(cell, out var value) ? value : cell.Initial;
}

/// <summary>A variable, or an element of an array.</summary>
/// <param name="birth">When it was made, by <see cref="Flow.Clock"/>.</param>
/// <param name="initial">What it holds on a route that has not written it.</param>
/// <param name="isTransient">Nothing can reach it once the statement or call in which it was made has ended.</param>
internal sealed class Cell(long birth, Value initial, bool isTransient)
{
    public long Birth { get; } = birth;

    public Value Initial { get; set; } = initial;

    public bool IsTransient { get; } = isTransient;
}

/// <summary>A gate that holds, as do all those before it.</summary>
internal sealed class Condition(Condition? previous, int gate) : ILinked<Condition>
{
    private Condition? _knownStart;
    private int _knownGate;

    public Condition? Previous { get; } = previous;

    public int Depth { get; } = previous is null ? 0 : previous.Depth + 1;

    public int Gate { get; } = gate;

    /// <summary>One gate for all that has been assumed since an earlier condition, or since the start.</summary>
    public int Since(Condition? start, Formulas formulas)
    {
        // A loop asks for one link more each time, so each link keeps its last answer.
        var pending = new Stack<Condition>();
        var link = this;
        while (link != start && link.Previous is not null && !link.Knows(start))
        {
            pending.Push(link);
            link = link.Previous;
        }

        var gate = link == start || link.Previous is null ? Formulas.True : link._knownGate;
        foreach (var next in pending)
        {
            formulas.Effort.Spend();
            gate = formulas.And(gate, next.Gate);
            next._knownStart = start ?? next;
            next._knownGate = gate;
        }

        return gate;
    }

    // A link names itself for the answer since the start.
    private bool Knows(Condition? start) => _knownStart == (start ?? this);
}

/// <summary>A write to a cell. The first of a log names none.</summary>
internal sealed class Written(Written? previous, Cell? cell) : ILinked<Written>
{
    public Written? Previous { get; } = previous;

    public int Depth { get; } = previous is null ? 0 : previous.Depth + 1;

    public Cell? Cell { get; } = cell;
}

/// <summary>The end of a list that shares its start with others.</summary>
internal interface ILinked<T>
    where T : class, ILinked<T>
{
    T? Previous { get; }

    int Depth { get; }
}

internal static class Links
{
    /// <summary>The last link that two lists share.</summary>
    public static T Common<T>(T first, T second)
        where T : class, ILinked<T>
    {
        while (first != second)
        {
            if (first.Depth >= second.Depth)
            {
                first = first.Previous!;
            }
            else
            {
                second = second.Previous!;
            }
        }

        return first;
    }

    /// <summary>The links after an earlier one, in order.</summary>
    public static List<T> After<T>(this T last, T start)
        where T : class, ILinked<T>
    {
        var links = new List<T>(last.Depth - start.Depth);
        for (var link = last; link != start; link = link.Previous!)
        {
            links.Add(link);
        }

        links.Reverse();
        return links;
    }
}
