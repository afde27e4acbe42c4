using System.Numerics;
using Reliability.Diagrams.Core;

namespace Reliability.Diagrams;

/// <summary>A function from the states of a manager's variables to integers. A Boolean function has the values 0 and 1.</summary>
/// <remarks>
/// A diagram never changes its meaning. Two diagrams of one manager are the same object exactly when they are the same
/// function.
/// </remarks>
public sealed partial class Diagram
{
    /// <summary>A gigabyte of integers, and listing them takes as much again.</summary>
    private const int LongestTruthVector = 1 << 28;

    internal Diagram(DiagramManager manager, int node)
    {
        Manager = manager;
        Node = node;
    }

    /// <summary>The manager that holds the nodes.</summary>
    public DiagramManager Manager { get; }

    /// <summary>The variable that the root tests, or null for a constant. Its cofactors are the root's children.</summary>
    public int? TopVariable =>
        Manager.Read(engine => engine.Table.IsTerminal(Node) ? (int?)null : Manager.Order[engine.Table.Level(Node)]);

    /// <summary>The root in the manager's present table. Reordering changes it.</summary>
    internal int Node { get; set; }

    /// <summary>Spares logic a walk to check its operands. False means only that nobody has found out.</summary>
    internal bool IsKnownBoolean { get; set; }

    /// <summary>The inner nodes under the present order; terminals are not counted.</summary>
    public int CountNodes() => Manager.CountNodes(this);

    /// <summary>The values that the function can take, ascending.</summary>
    public IReadOnlyList<int> Values() => Manager.Read(engine => engine.ValuesOf(Node));

    /// <summary>The variables that the function depends on, ascending.</summary>
    public IReadOnlyList<int> Support() =>
        Manager.Read(engine =>
        {
            var order = Manager.Order;
            return engine
                .Reach(Node)
                .Where(node => !engine.Table.IsTerminal(node))
                .Select(node => order[engine.Table.Level(node)])
                .Distinct()
                .OrderBy(variable => variable)
                .ToArray();
        });

    /// <summary>The function's value, given a state for every variable by its number.</summary>
    public int Evaluate(params IReadOnlyList<int> states)
    {
        if (Guard.NotNull(states, nameof(states)).Count != Manager.Domains.Count)
        {
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"There are {Manager.Domains.Count} variables, but {states.Count} states were given."
                ),
                nameof(states)
            );
        }

        for (var variable = 0; variable < states.Count; variable++)
        {
            Manager.CheckState(variable, states[variable], nameof(states));
        }

        return Manager.Read(engine =>
        {
            var table = engine.Table;
            var order = Manager.Order;
            var node = Node;
            while (!table.IsTerminal(node))
            {
                node = table.Child(node, states[order[table.Level(node)]]);
            }

            return table.Value(node);
        });
    }

    /// <summary>How many state vectors of all the manager's variables give a value.</summary>
    public BigInteger SatisfyCount(int value = 1) => Manager.Read(engine => engine.CountWhere(Node, value));

    /// <summary>A state vector that gives a value, or null if none does.</summary>
    public int[]? SatisfyOne(int value = 1) => SatisfyAll(value).FirstOrDefault();

    /// <summary>
    /// Every state vector that gives a value, each found as it is asked for. The manager may be used in between.
    /// </summary>
    public IEnumerable<int[]> SatisfyAll(int value = 1)
    {
        var indicator = IsKnownBoolean && value == 1 ? this : Transform(own => own == value ? 1 : 0);

        // The search runs on a copy, with the levels as they are now, so later operations and reordering cannot disturb it.
        var (flat, levels) = Manager.Read(engine => (FlatDiagram.Of(engine, indicator.Node), Manager.Levels));
        return flat.Satisfying().Select(states => Array.ConvertAll(levels, level => states[level]));
    }

    /// <summary>The value at every state vector. The last variable changes fastest, whatever the order.</summary>
    /// <exception cref="InvalidOperationException">There are more than 2^28 state vectors.</exception>
    public int[] ToTruthVector()
    {
        var length = Manager.TruthVectorLength;
        if (length > LongestTruthVector)
        {
            throw new InvalidOperationException(
                "The variables have too many state vectors to list. Use Evaluate, SatisfyCount or SatisfyAll."
            );
        }

        return Manager.Read(engine =>
            TruthVectors.Read(engine, [.. Manager.Order], [.. Manager.Domains], Node, (int)length)
        );
    }

    /// <summary>The diagram in Graphviz's DOT language.</summary>
    /// <param name="names">A name for each variable. The default is x0, x1 and so on.</param>
    public string ToDot(IReadOnlyList<string>? names = null) => Manager.ToDot([this], names);

    /// <summary>Returns this diagram, an argument of the given name, after checking that it is Boolean.</summary>
    internal Diagram AsBoolean(string name)
    {
        if (!IsKnownBoolean && !Values().All(value => value is 0 or 1))
        {
            throw new ArgumentException(
                "Logic needs a diagram whose only values are 0 and 1. Compare it with a constant first, or use Min and Max.",
                name
            );
        }

        IsKnownBoolean = true;
        return this;
    }
}
