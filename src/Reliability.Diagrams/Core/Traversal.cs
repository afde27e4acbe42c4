using System.Numerics;

namespace Reliability.Diagrams.Core;

/// <summary>
/// Questions that are answered by reading diagrams, in time that depends on them and not on the size of their table.
/// </summary>
internal static class Traversal
{
    /// <summary>The state of a level that the search has entered, but where it has tried nothing yet.</summary>
    private const int BeforeFirstState = -1;

    /// <summary>The nodes that the roots reach, terminals among them, breadth first.</summary>
    public static List<int> Reach(this Engine engine, params int[] roots)
    {
        var table = engine.Table;
        var seen = new HashSet<int>();
        var nodes = new List<int>(Array.FindAll(roots, seen.Add));
        for (var i = 0; i < nodes.Count; i++)
        {
            engine.Step();
            var node = nodes[i];
            if (table.IsTerminal(node))
            {
                continue;
            }

            for (var state = 0; state < table.Domains[table.Level(node)]; state++)
            {
                var child = table.Child(node, state);
                if (seen.Add(child))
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

    /// <summary>How many state vectors give a value.</summary>
    public static BigInteger CountWhere(this Engine engine, int root, int value)
    {
        // A node's count is over all variables, so it is the mean of its children's and skipped levels need no care.
        var table = engine.Table;
        var allVectors = table
            .Domains.GroupBy(domain => domain)
            .Aggregate(BigInteger.One, (product, same) => product * BigInteger.Pow(same.Key, same.Count()));
        var counts = new Dictionary<int, BigInteger>();
        foreach (var node in engine.Reach(root).OrderByDescending(table.Level))
        {
            engine.Step();
            if (table.IsTerminal(node))
            {
                counts[node] = table.Value(node) == value ? allVectors : 0;
                continue;
            }

            var domain = table.Domains[table.Level(node)];
            var sum = BigInteger.Zero;
            for (var state = 0; state < domain; state++)
            {
                sum += counts[table.Child(node, state)];
            }

            // This is exact: no child depends on the node's variable, so each one's count is a multiple of the domain.
            counts[node] = sum / domain;
        }

        return counts[root];
    }

    /// <summary>The state of each level in every vector at which a Boolean diagram is 1. The array is reused.</summary>
    public static IEnumerable<int[]> Satisfying(this FlatDiagram diagram)
    {
        // A diagram that is always 1 has no terminal 0, and then no node equals this.
        var zero = Array.IndexOf(diagram.Values, 0);
        if (diagram.Roots[0] == zero)
        {
            yield break;
        }

        // A depth-first search, in which nodes[level] is where the states above that level lead.
        // Every node but terminal 0 leads to terminal 1, so the search never enters a dead end.
        var levels = diagram.Domains.Length;
        var (firstNodes, firstEdges) = FlatDiagram.LevelStarts(diagram.Domains, diagram.Counts, diagram.Values.Length);
        var states = new int[levels + 1];
        var nodes = new int[levels + 1];
        states[0] = BeforeFirstState;
        nodes[0] = diagram.Roots[0];
        var level = 0;
        while (level >= 0)
        {
            if (level == levels)
            {
                yield return states;
                level--;
                continue;
            }

            states[level]++;
            if (states[level] == diagram.Domains[level])
            {
                level--;
                continue;
            }

            // Lower levels have lower numbers. A node from one of them skips this level, whatever its state.
            var next = nodes[level];
            if (next >= firstNodes[level])
            {
                var firstEdge = firstEdges[level] + ((next - firstNodes[level]) * diagram.Domains[level]);
                next = diagram.Edges[firstEdge + states[level]];
            }

            if (next != zero)
            {
                level++;
                nodes[level] = next;
                states[level] = BeforeFirstState;
            }
        }
    }
}
