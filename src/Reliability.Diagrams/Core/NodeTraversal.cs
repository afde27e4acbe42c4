using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>
/// Node traversing probabilities (Mrena's thesis, section 5.1). A flat diagram lists children before parents, so each
/// direction is one loop over its edges, with neither recursion nor a queue.
/// </summary>
/// <param name="diagram">It has one root.</param>
/// <param name="order">The variable at each of its levels.</param>
internal sealed class NodeTraversal(FlatDiagram diagram, int[] order)
{
    /// <summary>The probability of passing each node that a root reaches, by the node's number in its table.</summary>
    public static Dictionary<int, double> OfEveryNode(
        Engine engine,
        int root,
        IReadOnlyList<int> order,
        double[][] rows
    )
    {
        var table = engine.Table;
        var nodes = engine.Reach(root).OrderBy(table.Level).ToList();
        var passing = nodes.ToDictionary(node => node, node => node == root ? 1.0 : 0.0);
        foreach (var node in nodes.Where(node => !table.IsTerminal(node)))
        {
            engine.Step();
            var row = rows[order[table.Level(node)]];
            for (var state = 0; state < row.Length; state++)
            {
                passing[table.Child(node, state)] += passing[node] * row[state];
            }
        }

        return passing;
    }

    /// <summary>The mean of what the terminals are worth. Each node gets the mean of its children.</summary>
    [MethodImpl(Jit.Hot)]
    public double BottomUp(double[][] rows, Func<int, double> worth, CancellationToken cancellation)
    {
        var edges = diagram.Edges;
        var means = new double[diagram.Values.Length + diagram.NodeCount];
        var node = 0;
        foreach (var value in diagram.Values)
        {
            means[node++] = worth(value);
        }

        var edge = 0;
        for (var level = order.Length - 1; level >= 0; level--)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = rows[order[level]];
            for (var end = node + diagram.Counts[level]; node < end; node++)
            {
                var mean = 0.0;
                foreach (var probability in row)
                {
                    mean += probability * means[edges[edge++]];
                }

                means[node] = mean;
            }
        }

        return means[diagram.Roots[0]];
    }

    /// <summary>The probability of each terminal, by its value. Each node shares out what reaches it among its children.</summary>
    [MethodImpl(Jit.Hot)]
    public SortedList<int, double> TopDown(double[][] rows, CancellationToken cancellation)
    {
        var edges = diagram.Edges;
        var passing = new double[diagram.Values.Length + diagram.NodeCount];
        passing[diagram.Roots[0]] = 1;
        var node = passing.Length - 1;
        var edge = edges.Length;
        for (var level = 0; level < order.Length; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = rows[order[level]];
            for (var end = node - diagram.Counts[level]; node > end; node--)
            {
                var reaching = passing[node];
                edge -= row.Length;
                for (var state = 0; state < row.Length; state++)
                {
                    passing[edges[edge + state]] += reaching * row[state];
                }
            }
        }

        var byValue = new SortedList<int, double>(diagram.Values.Length);
        for (var terminal = 0; terminal < diagram.Values.Length; terminal++)
        {
            byValue.Add(diagram.Values[terminal], Math.Min(1, passing[terminal]));
        }

        return byValue;
    }
}
