namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>All that can change a formula or an expression at one point of a path. Its content never changes.</summary>
internal sealed class Flavour
{
    // The same step from the same flavour gives the same object, so that its results are shared.
    private readonly Dictionary<(object Subject, object Value), Flavour> _next = [];

    /// <param name="initiator">Null outside any event tree, where tests have no meaning.</param>
    public Flavour(string? initiator) => Initiator = initiator;

    public string? Initiator { get; }

    /// <summary>What stands in the place of a definition.</summary>
    public Dictionary<Definition, Element> Settings { get; private init; } = [];

    /// <summary>The state of each functional event that is passed in this tree, if any test asks for it.</summary>
    public Dictionary<string, string> States { get; private init; } = [];

    /// <summary>The same for the trees that link to this one. Tests do not see these.</summary>
    public Dictionary<string, string> EarlierStates { get; private init; } = [];

    /// <summary>Each element that has been flavoured, and what it became.</summary>
    public Dictionary<Element, Element> Results { get; } = [];

    /// <summary>The walk that gave the <see cref="Results"/>.</summary>
    public Walk? Walk { get; set; }

    /// <summary>The entries that a further flavour has to copy.</summary>
    public int Size => Settings.Count + States.Count + EarlierStates.Count;

    public Flavour With(Definition subject, Element value)
    {
        if (Settings.TryGetValue(subject, out var present) && present == value)
        {
            return this;
        }

        return Next(subject, value, () => Copy(new(Settings) { [subject] = value }, States, EarlierStates));
    }

    public Flavour After(string functionalEvent, string state) =>
        Next(functionalEvent, state, () => Copy(Settings, new(States) { [functionalEvent] = state }, EarlierStates));

    public Flavour InLinkedTree()
    {
        if (States.Count == 0)
        {
            return this;
        }

        var earlier = new Dictionary<string, string>(EarlierStates);
        foreach (var pair in States)
        {
            earlier[pair.Key] = pair.Value;
        }

        return Copy(Settings, [], earlier);
    }

    private Flavour Copy(
        Dictionary<Definition, Element> settings,
        Dictionary<string, string> states,
        Dictionary<string, string> earlierStates
    ) =>
        new(Initiator)
        {
            Settings = settings,
            States = states,
            EarlierStates = earlierStates,
        };

    private Flavour Next(object subject, object value, Func<Flavour> create)
    {
        if (!_next.TryGetValue((subject, value), out var next))
        {
            next = create();
            _next.Add((subject, value), next);
        }

        return next;
    }
}
