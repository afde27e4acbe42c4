using System.Numerics;
using Reliability.Diagrams.Core;

namespace Reliability.Diagrams;

/// <summary>A function from the states of a manager's variables to integers. A Boolean function has the values 0 and 1.</summary>
/// <remarks>A diagram never changes its meaning. Two diagrams of one manager are the same object exactly when they are the same function.</remarks>
public sealed partial class Diagram
{
    private const int LongestTruthVector = 1 << 28;

    internal Diagram(DiagramManager manager, int node) => (Manager, Node) = (manager, node);

    /// <summary>The manager that holds the nodes.</summary>
    public DiagramManager Manager { get; }

    /// <summary>The variable that the root tests, or null for a constant. Its cofactors are the root's children.</summary>
    public int? TopVariable =>
        Manager.Read(engine => engine.Table.IsTerminal(Node) ? (int?)null : Manager.Order[engine.Table.Level(Node)]);

    internal int Node { get; set; }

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
            var (table, node, order) = (engine.Table, Node, Manager.Order);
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

    /// <summary>Every state vector that gives a value, each found as it is asked for. The manager may be used in between.</summary>
    public IEnumerable<int[]> SatisfyAll(int value = 1)
    {
        var where = IsKnownBoolean && value == 1 ? this : Transform(own => own == value ? 1 : 0);
        var (flat, levels) = Manager.Read(engine => (FlatDiagram.Of(engine, where.Node), Manager.Levels));
        return flat.Satisfying().Select(states => Array.ConvertAll(levels, level => states[level]));
    }

    /// <summary>The value at every state vector. The last variable changes fastest, whatever the order.</summary>
    /// <exception cref="InvalidOperationException">There are more than 2^28 state vectors.</exception>
    public int[] ToTruthVector() =>
        Manager.TruthVectorLength is var length && length <= LongestTruthVector
            ? Manager.Read(engine =>
                TruthVectors.Read(engine, [.. Manager.Order], [.. Manager.Domains], Node, (int)length)
            )
            : throw new InvalidOperationException(
                "The variables have too many state vectors to list. Use Evaluate, SatisfyCount or SatisfyAll."
            );

    /// <summary>The diagram in Graphviz's DOT language.</summary>
    /// <param name="names">A name for each variable. The default is x0, x1 and so on.</param>
    public string ToDot(IReadOnlyList<string>? names = null) => Manager.ToDot([this], names);

    internal Diagram AsBoolean(string name) =>
        (IsKnownBoolean = IsKnownBoolean || Values().All(value => value is 0 or 1))
            ? this
            : throw new ArgumentException(
                "Logic needs a diagram whose only values are 0 and 1. Compare it with a constant first, or use Min and Max.",
                name
            );
}
