using Reliability.Core.Analysis;
using Reliability.Core.Primitives;

namespace Reliability.Core.Chains.Exploring;

/// <summary>Finds classes of blocks of nodes such that any two blocks of a class can be swapped.</summary>
/// <remarks>
/// Colours only suggest the blocks and how their nodes correspond. Blocks go into one class only if their descriptions
/// are equal edge by edge, so a poor suggestion can miss a symmetry but never invent one.
/// </remarks>
internal sealed class SymmetrySearch(GroupGraph graph, AnalysisBudget budget)
{
    /// <summary>Each round looks one edge further. Differences further off than this are left to the descriptions.</summary>
    private const int MostRounds = 32;

    /// <summary>The owner of a node that belongs to more than one block.</summary>
    private const int Shared = int.MaxValue;

    private readonly ulong[] _colours = [.. graph.Kinds.Select(kind => Mix((ulong)kind))];

    /// <summary>Each class is its blocks, whose nodes correspond by position. Classes of smaller blocks come first.</summary>
    public List<int[][]> FindClasses()
    {
        Refine([.. Enumerable.Range(0, graph.Count)], _colours);
        var classes = new List<int[][]>();
        var tried = new HashSet<EquatableArray<int>>();
        var found = new HashSet<EquatableArray<int>>();
        foreach (var edges in graph.Children)
        {
            foreach (
                var siblings in edges.Where(edge => edge.IsOwning).GroupBy(edge => (edge.Label, _colours[edge.Node]))
            )
            {
                var roots = Ordered(siblings.Select(edge => edge.Node).Distinct());
                if (roots.Count > 1 && tried.Add(roots))
                {
                    // The same blocks can be reached from different roots.
                    classes.AddRange(
                        ClassesFrom(roots).Where(blocks => found.Add(Ordered(blocks.SelectMany(block => block))))
                    );
                }
            }
        }

        return [.. classes.OrderBy(blocks => blocks[0].Length)];
    }

    private static EquatableArray<int> Ordered(IEnumerable<int> nodes) => nodes.OrderBy(node => node).ToEquatable();

    private IEnumerable<int[][]> ClassesFrom(EquatableArray<int> roots)
    {
        var owners = FindOwners(roots);
        int[] owned = [.. owners.Where(entry => entry.Value != Shared).Select(entry => entry.Key)];

        // Seen from the blocks, every node outside is one of a kind.
        budget.Spend(graph.Count);
        var local = Enumerable.Range(0, graph.Count).Select(node => Mix(~(ulong)node)).ToArray();
        Array.ForEach(owned, node => local[node] = _colours[node]);
        Refine(owned, local);

        var blocks = roots.Where(root => owners[root] == root).Select(root => ListBlock(root, owners, local));
        return blocks.GroupBy(Describe).Select(alike => alike.ToArray()).Where(alike => alike.Length > 1);
    }

    /// <summary>A root owns what lies beneath it alone, and whatever hangs on its nodes alone, with what lies beneath that.</summary>
    private Dictionary<int, int> FindOwners(EquatableArray<int> roots)
    {
        var owners = roots.ToDictionary(root => root);
        var fresh = roots.ToList();
        while (fresh.Count > 0)
        {
            var reached = SpreadDown(fresh, owners);
            fresh = SpreadUp(reached, owners);
        }

        return owners;
    }

    private List<int> SpreadDown(List<int> starts, Dictionary<int, int> owners)
    {
        var earlier = new HashSet<int>(owners.Keys);
        var reached = new List<int>(starts);
        for (var index = 0; index < reached.Count; index++)
        {
            var owner = owners[reached[index]];
            budget.Spend(1 + graph.Children[reached[index]].Count);
            foreach (
                var edge in graph.Children[reached[index]].Where(edge => edge.IsOwning && !earlier.Contains(edge.Node))
            )
            {
                var isNew = !owners.TryGetValue(edge.Node, out var present);
                if (isNew || (present != owner && present != Shared))
                {
                    owners[edge.Node] = isNew ? owner : Shared;
                    reached.Add(edge.Node);
                }
            }
        }

        return reached;
    }

    /// <summary>Goes up in the order of the numbers, so that a gate is judged after its inputs.</summary>
    private List<int> SpreadUp(List<int> reached, Dictionary<int, int> owners)
    {
        var fresh = new List<int>();
        var pending = new SortedSet<int>(reached.Where(node => owners[node] != Shared).SelectMany(FreeParents));
        while (pending.Count > 0)
        {
            var node = pending.Min;
            pending.Remove(node);
            budget.Spend(1 + graph.Children[node].Count);
            var children = graph.Children[node].Where(edge => edge.IsOwning && owners.ContainsKey(edge.Node));
            var claimants = children
                .Select(edge => owners[edge.Node])
                .Where(owner => owner != Shared)
                .Distinct()
                .ToList();
            owners[node] = claimants.Count == 1 ? claimants[0] : Shared;
            if (claimants.Count == 1)
            {
                fresh.Add(node);
                pending.UnionWith(FreeParents(node));
            }
        }

        return fresh;

        IEnumerable<int> FreeParents(int node) =>
            graph
                .Parents[node]
                .Where(edge => edge.IsOwning && !owners.ContainsKey(edge.Node))
                .Select(edge => edge.Node);
    }

    /// <summary>Lists from the root outwards. The global colours come first, so that like classes list their blocks alike.</summary>
    private int[] ListBlock(int root, Dictionary<int, int> owners, ulong[] local)
    {
        var nodes = new List<int> { root };
        var seen = new HashSet<int> { root };
        for (var index = 0; index < nodes.Count; index++)
        {
            Visit(graph.Children[nodes[index]]);
            Visit(graph.Parents[nodes[index]]);
        }

        return [.. nodes];

        void Visit(List<GroupGraph.Edge> edges)
        {
            var inside = edges.Where(edge => owners.TryGetValue(edge.Node, out var owner) && owner == root);
            var ordered = inside.OrderBy(edge => (edge.Label, _colours[edge.Node], local[edge.Node], edge.Node));
            nodes.AddRange(ordered.Select(edge => edge.Node).Where(seen.Add));
        }
    }

    /// <summary>Every kind and edge of a block. A node inside goes by its position, and one outside by its number.</summary>
    private EquatableArray<int> Describe(int[] block)
    {
        var positions = Enumerable.Range(0, block.Length).ToDictionary(position => block[position]);
        var description = new List<int>();
        foreach (var node in block)
        {
            description.Add(graph.Kinds[node]);
            Append(graph.Children[node]);
            Append(graph.Parents[node]);
        }

        budget.Spend(description.Count);
        return description.ToEquatable();

        int NameOf(int node) => positions.TryGetValue(node, out var position) ? graph.Count + position : node;

        void Append(List<GroupGraph.Edge> edges)
        {
            description.Add(edges.Count);
            foreach (var (label, name) in edges.Select(edge => (edge.Label, NameOf(edge.Node))).OrderBy(pair => pair))
            {
                description.Add(label);
                description.Add(name);
            }
        }
    }

    /// <summary>Mixes the neighbours' colours into those of these nodes, until that tells no more of them apart.</summary>
    private void Refine(int[] nodes, ulong[] colours)
    {
        var distinct = nodes.Select(node => colours[node]).Distinct().Count();
        for (var round = 0; round < MostRounds; round++)
        {
            var next = Array.ConvertAll(nodes, node => Blend(node, colours));
            for (var index = 0; index < nodes.Length; index++)
            {
                colours[nodes[index]] = next[index];
            }

            var earlier = distinct;
            distinct = next.Distinct().Count();
            if (distinct == earlier)
            {
                return;
            }
        }
    }

    private ulong Blend(int node, ulong[] colours)
    {
        budget.Spend(1 + graph.Children[node].Count + graph.Parents[node].Count);
        return Mix(Mix(Mix(colours[node]) ^ Sum(graph.Children[node])) ^ Sum(graph.Parents[node]));

        ulong Sum(List<GroupGraph.Edge> edges) =>
            edges.Aggregate(0UL, (sum, edge) => unchecked(sum + Mix(colours[edge.Node] + Mix((ulong)edge.Label))));
    }

    /// <summary>The finalizer of SplitMix64.</summary>
    private static ulong Mix(ulong value)
    {
        unchecked
        {
            value += 0x9E3779B97F4A7C15;
            value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
            value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
            return value ^ (value >> 31);
        }
    }
}
