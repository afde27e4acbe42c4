namespace Reliability.Diagrams.Core;

/// <summary>Chooses among diagrams by the value of another: the CASE operation, prepared for many choices by one diagram.</summary>
internal sealed class Selector : IDisposable
{
    private readonly Engine _engine;
    private readonly int _subject;

    /// <summary>The subject, the choice under way, then for each value but the first the test for it, once it is needed.</summary>
    private readonly int[] _kept;
    private readonly Engine.Holding _held;

    /// <summary>For a subject that is a single node, the index in <see cref="Values"/> that each of its edges leads to.</summary>
    private readonly int[]? _valueOfState;
    private readonly int[] _children = [];

    public Selector(Engine engine, int subject)
    {
        (_engine, _subject) = (engine, subject);
        var table = engine.Table;
        var children = table.IsTerminal(subject)
            ? []
            : Enumerable
                .Range(0, table.Domains[table.Level(subject)])
                .Select(state => table.Child(subject, state))
                .ToArray();
        Values = engine.ValuesOf(subject);
        if (children.Length > 0 && Array.TrueForAll(children, table.IsTerminal))
        {
            _valueOfState = Array.ConvertAll(children, child => Array.BinarySearch(Values, table.Value(child)));
            _children = children;
        }

        _kept = new int[Values.Length + 1];
        _kept[0] = subject;
        _held = engine.Hold(_kept);
    }

    /// <summary>The values that the subject can take, ascending.</summary>
    public int[] Values { get; }

    /// <summary>Takes one diagram for each of <see cref="Values"/>; the caller keeps them alive.</summary>
    public int Select(ReadOnlySpan<int> choices)
    {
        var table = _engine.Table;
        var isOnTop = _valueOfState is not null;
        foreach (var choice in choices)
        {
            _engine.Step();
            isOnTop &= table.Level(_subject) < table.Level(choice);
        }

        if (isOnTop)
        {
            for (var state = 0; state < _children.Length; state++)
            {
                _children[state] = choices[_valueOfState![state]];
            }

            return table.Make(table.Level(_subject), _children);
        }

        _kept[1] = choices[0];
        for (var i = 1; i < choices.Length; i++)
        {
            if (choices[i] != choices[i - 1])
            {
                var test = Reaches(i);
                _kept[1] = _engine.If(test, choices[i], _kept[1]);
            }
        }

        return _kept[1];
    }

    public void Dispose() => _held.Dispose();

    private int Reaches(int index)
    {
        if (_kept[index + 1] == 0)
        {
            var least = Values[index];
            _kept[index + 1] =
                Values.Length == 2 && Values[0] == 0 && least == 1
                    ? _subject
                    : _engine.Map(_subject, value => value >= least ? 1 : 0);
        }

        return _kept[index + 1];
    }
}
