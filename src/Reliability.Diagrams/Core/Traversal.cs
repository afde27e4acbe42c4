using System.Numerics;

namespace Reliability.Diagrams.Core;

/// <summary>Questions that are answered by reading diagrams, in time that depends on them and not on the size of their table.</summary>
internal static class Traversal
{
    /// <summary>The nodes that the roots reach, terminals among them, breadth first.</summary>
    public static List<int> Reach(this Engine engine, params int[] roots)
    {
        var (table, seen) = (engine.Table, new HashSet<int>());
        var nodes = new List<int>(Array.FindAll(roots, seen.Add));
        for (var i = 0; i < nodes.Count; i++)
        {
            engine.Step();
            for (var state = 0; !table.IsTerminal(nodes[i]) && state < table.Domains[table.Level(nodes[i])]; state++)
            {
                if (table.Child(nodes[i], state) is var child && seen.Add(child))
                {
                    nodes.Add(child);
                }
            }
        }

        return nodes;
    }

    /// <summary>The values that a diagram can take, ascending.</summary>
    public static int[] ValuesOf(this Engine engine, int root)
    {
        var values = engine.Reach(root).FindAll(engine.Table.IsTerminal).ConvertAll(engine.Table.Value);
        values.Sort();
        return [.. values];
    }

    public static BigInteger CountWhere(this Engine engine, int root, int value)
    {
        // A node's count is over all variables, so it is the mean of its children's and skipped levels need no care.
        var table = engine.Table;
        var all = table
            .Domains.GroupBy(domain => domain)
            .Aggregate(BigInteger.One, (product, same) => product * BigInteger.Pow(same.Key, same.Count()));
        var counts = new Dictionary<int, BigInteger>();
        foreach (var node in engine.Reach(root).OrderByDescending(table.Level))
        {
            engine.Step();
            counts[node] = table.IsTerminal(node)
                ? table.Value(node) == value
                    ? all
                    : 0
                : Enumerable
                    .Range(0, table.Domains[table.Level(node)])
                    .Aggregate(BigInteger.Zero, (sum, state) => sum + counts[table.Child(node, state)])
                    / table.Domains[table.Level(node)];
        }

        return counts[root];
    }

    /// <summary>The state of each level in every vector at which a Boolean diagram is 1. The array is reused.</summary>
    public static IEnumerable<int[]> Satisfying(this FlatDiagram diagram)
    {
        var levels = diagram.Domains.Length;
        var (firstNodes, firstEdges) = (new int[levels], new int[levels]);
        for (int level = levels - 1, node = diagram.Values.Length, edge = 0; level >= 0; level--)
        {
            (firstNodes[level], firstEdges[level]) = (node, edge);
            (node, edge) = (node + diagram.Counts[level], edge + (diagram.Counts[level] * diagram.Domains[level]));
        }

        // Every node but terminal 0 leads to terminal 1, so the search never enters a dead end.
        var (states, nodes, zero) = (new int[levels + 1], new int[levels + 1], Array.IndexOf(diagram.Values, 0));
        (states[0], nodes[0]) = (-1, diagram.Roots[0]);
        for (var level = nodes[0] == zero ? -1 : 0; level >= 0; )
        {
            if (level == levels)
            {
                yield return states;
                level--;
            }
            else if (++states[level] == diagram.Domains[level])
            {
                level--;
            }
            else
            {
                var place = nodes[level] - firstNodes[level];
                nodes[level + 1] =
                    place < 0
                        ? nodes[level]
                        : diagram.Edges[firstEdges[level] + (place * diagram.Domains[level]) + states[level]];
                if (nodes[level + 1] != zero)
                {
                    states[++level] = -1;
                }
            }
        }
    }
}
