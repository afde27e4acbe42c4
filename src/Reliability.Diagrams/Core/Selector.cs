namespace Reliability.Diagrams.Core;

/// <summary>
/// Chooses among diagrams by the value of another: the CASE operation, prepared for many choices by one diagram.
/// </summary>
internal sealed class Selector : IDisposable
{
    // Places in _kept. The test for Values[i], from i = 1, is at ResultPlace + i.
    private const int SubjectPlace = 0;
    private const int ResultPlace = 1;

    /// <summary>The subject takes each of its values somewhere, so no test is the constant 0.</summary>
    private const int NotBuilt = NodeId.False;

    private readonly Engine _engine;
    private readonly int _subject;

    /// <summary>
    /// The subject, the choice under way, then for each value but the first the test for it, once it is needed.
    /// </summary>
    private readonly int[] _kept;
    private readonly Engine.Holding _held;

    /// <summary>For a subject that is a single node, the index in <see cref="Values"/> that each of its edges leads to.</summary>
    private readonly int[]? _valueOfState;
    private readonly int[] _children = [];

    public Selector(Engine engine, int subject)
    {
        _engine = engine;
        _subject = subject;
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
        _kept[SubjectPlace] = subject;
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

        // A single node above all the choices only needs them put in place of its terminals.
        if (isOnTop)
        {
            for (var state = 0; state < _children.Length; state++)
            {
                _children[state] = choices[_valueOfState![state]];
            }

            return table.Make(table.Level(_subject), _children);
        }

        // Each choice overrides those before it wherever the subject is at least its value.
        _kept[ResultPlace] = choices[0];
        for (var i = 1; i < choices.Length; i++)
        {
            if (choices[i] != choices[i - 1])
            {
                var test = AtLeastValue(i);
                _kept[ResultPlace] = _engine.If(test, choices[i], _kept[ResultPlace]);
            }
        }

        return _kept[ResultPlace];
    }

    public void Dispose() => _held.Dispose();

    /// <summary>The Boolean diagram that says whether the subject is at least one of its <see cref="Values"/>.</summary>
    private int AtLeastValue(int index)
    {
        var place = ResultPlace + index;
        if (_kept[place] == NotBuilt)
        {
            var least = Values[index];
            var isSubjectBoolean = Values.Length == 2 && Values[0] == 0 && Values[1] == 1;
            _kept[place] = isSubjectBoolean ? _subject : _engine.Map(_subject, value => value >= least ? 1 : 0);
        }

        return _kept[place];
    }
}
