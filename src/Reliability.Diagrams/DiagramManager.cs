using Reliability.Diagrams.Core;

namespace Reliability.Diagrams;

/// <summary>Owns the shared nodes of reduced ordered decision diagrams over a fixed list of variables.</summary>
/// <remarks>
/// A manager and its diagrams are for one thread at a time. Nodes are reclaimed after the garbage collector has taken the last
/// <see cref="Diagram"/> that needs them. An operation that throws leaves every diagram as it was.
/// </remarks>
public sealed partial class DiagramManager
{
    /// <summary>About half a gigabyte of Boolean nodes.</summary>
    private const int DefaultMaxNodes = 16_000_000;

    /// <summary>Sifting makes another pass only if the last saved this share of the size.</summary>
    private const double LeastSiftingGain = 0.01;

    private readonly int[] _domains;
    private readonly int _maxNodes;
    private readonly StepBudget _budget = new(default);
    private readonly Handles _handles = new();
    private Engine _engine;

    // The variable at each level, and the level of each variable. Reordering replaces the arrays and never writes to them.
    private int[] _order = [];
    private int[] _levels = [];

    /// <summary>1 during an operation. It is an integer for the sake of <see cref="Interlocked"/>.</summary>
    private int _isBusy;

    /// <summary>Makes a manager of Boolean variables, which are numbered and ordered from 0.</summary>
    /// <param name="variables">How many variables there are.</param>
    /// <param name="maxNodes">The most nodes that may be alive at once.</param>
    public DiagramManager(int variables, int maxNodes = DefaultMaxNodes)
        : this(BooleanDomains(variables), order: null, maxNodes) { }

    /// <summary>Makes a manager of variables with any numbers of states.</summary>
    /// <param name="domains">How many states each variable has; at least two. Variables and states are numbered from 0.</param>
    /// <param name="order">Every variable once, from the top of the diagrams down. The default is by number.</param>
    /// <param name="maxNodes">The most nodes that may be alive at once.</param>
    public DiagramManager(IEnumerable<int> domains, IEnumerable<int>? order = null, int maxNodes = DefaultMaxNodes)
    {
        _domains = [.. Guard.NotNull(domains, nameof(domains))];
        int[] variables = [.. order ?? Enumerable.Range(0, _domains.Length)];
        for (var variable = 0; variable < _domains.Length; variable++)
        {
            if (_domains[variable] < 2)
            {
                throw new ArgumentException(
                    FormattableString.Invariant($"Variable {variable} has fewer than two states."),
                    nameof(domains)
                );
            }
        }

        if (!variables.OrderBy(each => each).SequenceEqual(Enumerable.Range(0, _domains.Length)))
        {
            throw new ArgumentException("The order must name every variable exactly once.", nameof(order));
        }

        if (maxNodes <= 0)
        {
            throw new ArgumentOutOfRangeException(nameof(maxNodes), maxNodes, "At least one node must be allowed.");
        }

        _maxNodes = maxNodes;
        Domains = Array.AsReadOnly(_domains);
        _engine = NewEngine(variables);
        SetOrder(variables);
    }

    /// <summary>How many states each variable has.</summary>
    public IReadOnlyList<int> Domains { get; }

    /// <summary>The variable at each level, from the top down.</summary>
    public IReadOnlyList<int> Order => Array.AsReadOnly(_order);

    /// <summary>Once this is cancelled, operations throw <see cref="OperationCanceledException"/> until it is replaced.</summary>
    public CancellationToken Cancellation
    {
        get => _budget.Cancellation;
        set => _budget.Cancellation = value;
    }

    internal int[] Levels => _levels;

    /// <summary>The inner nodes of some diagrams, counting shared ones once.</summary>
    public int CountNodes(params IEnumerable<Diagram> diagrams)
    {
        var all = Own(diagrams, nameof(diagrams));
        return Read(engine => engine.Reach(NodesOf(all)).Count(node => !engine.Table.IsTerminal(node)));
    }

    /// <summary>Some diagrams as one graph in Graphviz's DOT language.</summary>
    /// <param name="diagrams">The diagrams, whose roots are labelled f0, f1 and so on.</param>
    /// <param name="names">A name for each variable. The default is x0, x1 and so on.</param>
    public string ToDot(IEnumerable<Diagram> diagrams, IReadOnlyList<string>? names = null)
    {
        var all = Own(diagrams, nameof(diagrams));
        if (names is not null && (names.Count != _domains.Length || names.Any(name => name is null)))
        {
            throw new ArgumentException("Give one name for each variable.", nameof(names));
        }

        return Read(engine => DotWriter.Write(engine, NodesOf(all), NameOfLevel));

        string NameOfLevel(int level) => names?[_order[level]] ?? FormattableString.Invariant($"x{_order[level]}");
    }

    /// <summary>Exchanges the variable at a level with the one below it. Every diagram keeps its meaning.</summary>
    /// <remarks>This takes time in proportion to all the nodes alive.</remarks>
    public void SwapLevels(int level)
    {
        Guard.Index(level, _order.Length - 1, nameof(level), "level that has another below it");
        Reorder(swapper => swapper.Swap(level));
    }

    /// <summary>
    /// Looks for an order that makes all diagrams together smaller, by sifting. Every diagram keeps its meaning.
    /// </summary>
    /// <remarks>
    /// It starts with a garbage collection, so that diagrams which are no longer used have no say in the order.
    /// </remarks>
    /// <param name="maxGrowth">
    /// A variable turns back once the diagrams are this many times their best size. More is slower and may find more.
    /// </param>
    public void Sift(double maxGrowth = 1.2)
    {
        if (double.IsNaN(maxGrowth) || maxGrowth < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(maxGrowth), maxGrowth, "The growth must be at least 1.");
        }

        GC.Collect();
        Reorder(swapper =>
            new Sifter(swapper, fixedLevels: 0, _budget).Converge(maxGrowth, long.MaxValue, LeastSiftingGain)
        );
    }

    internal static int[] NodesOf(Diagram[] diagrams) => Array.ConvertAll(diagrams, diagram => diagram.Node);

    /// <summary>Returns an argument after checking that it is one of this manager's diagrams.</summary>
    internal Diagram Own(Diagram diagram, string name)
    {
        if (Guard.NotNull(diagram, name).Manager != this)
        {
            throw new ArgumentException("The diagram belongs to another manager.", name);
        }

        return diagram;
    }

    internal Diagram[] Own(IEnumerable<Diagram> diagrams, string name) =>
        [.. Guard.NotNull(diagrams, name).Select(diagram => Own(diagram, name))];

    internal void CheckVariable(int variable, string name) => Guard.Index(variable, _domains.Length, name, "variable");

    internal void CheckState(int variable, int state, string name)
    {
        if ((uint)state >= _domains[variable])
        {
            throw new ArgumentOutOfRangeException(
                name,
                state,
                FormattableString.Invariant($"The states of variable {variable} are 0 to {_domains[variable] - 1}.")
            );
        }
    }

    /// <summary>Runs a function that has the engine to itself and makes no node in it.</summary>
    internal T Read<T>(Func<Engine, T> read)
    {
        Enter();
        try
        {
            return read(_engine);
        }
        finally
        {
            Leave();
        }
    }

    /// <summary>
    /// Runs an operation, which has to keep the nodes of its operands alive: their diagrams may be collected meanwhile.
    /// </summary>
    internal Diagram Make<TState>(TState state, Func<Engine, TState, int> make, bool isBoolean = false)
    {
        Enter();
        try
        {
            var diagram = _handles.Of(MakeNode(state, make), this);
            diagram.IsKnownBoolean |= isBoolean;
            return diagram;
        }
        finally
        {
            Leave();
        }
    }

    private static IEnumerable<int> BooleanDomains(int variables) =>
        Enumerable.Repeat(2, Guard.Index(variables, int.MaxValue, nameof(variables), "number of variables"));

    private int MakeNode<TState>(TState state, Func<Engine, TState, int> make)
    {
        try
        {
            _engine.Table.Repair();
            return make(_engine, state);
        }
        catch (DiagramLimitException)
        {
            // The nodes may be held by diagrams that nothing refers to any more.
            GC.Collect();
            return make(_engine, state);
        }
    }

    private void Enter()
    {
        Cancellation.ThrowIfCancellationRequested();
        var wasBusy = Interlocked.Exchange(ref _isBusy, 1) != 0;
        if (wasBusy)
        {
            throw new InvalidOperationException(
                "The manager is in the middle of an operation. "
                    + "Use it from one thread at a time, and not from a function that it is applying."
            );
        }
    }

    private void Leave() => Volatile.Write(ref _isBusy, 0);

    private Engine NewEngine(int[] order)
    {
        Engine? engine = null;
        engine = new(Array.ConvertAll(order, variable => _domains[variable]), _maxNodes, _budget, AddRoots);
        engine.Table.CollectsBeforeRefusing = true;
        return engine;

        void AddRoots(List<int> roots)
        {
            // While a new engine is being filled, the diagrams still point into the old one.
            if (engine == _engine)
            {
                roots.AddRange(_handles.Alive().Select(diagram => diagram.Node));
            }
        }
    }

    private void SetOrder(int[] order)
    {
        _levels = new int[order.Length];
        _order = order;
        for (var level = 0; level < order.Length; level++)
        {
            _levels[order[level]] = level;
        }
    }

    /// <summary>Reorders a copy of the diagrams that are alive, and moves them to a new engine.</summary>
    private void Reorder(Action<LevelSwapper> reorder)
    {
        Enter();
        try
        {
            var alive = _handles.Alive();
            var swapper = new LevelSwapper(FlatDiagram.Of(_engine, NodesOf([.. alive])), _budget);
            reorder(swapper);

            // The swapper's variables are the old levels.
            var order = Array.ConvertAll(swapper.Order, level => _order[level]);
            var engine = NewEngine(order);
            var nodes = swapper.ToFlat().CopyTo(engine);

            // Nothing has changed up to here, so a limit or a cancellation leaves every diagram as it was.
            _handles.Move(alive, nodes);
            SetOrder(order);
            _engine = engine;
        }
        finally
        {
            Leave();
        }
    }
}
