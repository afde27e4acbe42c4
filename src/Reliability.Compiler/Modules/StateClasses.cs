using Reliability.Compiler.Construction;
using Reliability.Core.Structure;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>Merges those states of a module that lead to the same child at every node of its parent.</summary>
internal static class StateClasses
{
    /// <summary>The class of each state of one level's input, or null if all differ. Of two classes, the best state is in class 1.</summary>
    public static int[]? Of(FlatDiagram parent, int level, int firstEdge, int bestState, StepBudget budget)
    {
        var domain = parent.Domains[level];
        if (domain == 2)
        {
            return null;
        }

        // Each node splits the classes further, and they stay numbered by their first state.
        var (classes, splits) = (new int[domain], new Dictionary<long, int>());
        for (var node = 0; node < parent.Counts[level] && splits.Count < domain; node++)
        {
            budget.Record(1);
            splits.Clear();
            for (var state = 0; state < domain; state++)
            {
                var key = ((long)parent.Edges[firstEdge + (node * domain) + state] * domain) + classes[state];
                if (!splits.TryGetValue(key, out classes[state]))
                {
                    splits.Add(key, classes[state] = splits.Count);
                }
            }
        }

        return splits.Count == domain ? null
            : splits.Count == 2 && classes[bestState] == 0 ? Array.ConvertAll(classes, own => 1 - own)
            : classes;
    }

    /// <summary>The parent with one edge for each class, at the levels that have classes.</summary>
    public static FlatDiagram Narrowed(FlatDiagram parent, int[]?[] classes)
    {
        if (Array.TrueForAll(classes, own => own is null))
        {
            return parent;
        }

        int[] domains = [.. classes.Select((own, level) => own is null ? parent.Domains[level] : own.Max() + 1)];
        var edges = new int[domains.Select((domain, level) => domain * parent.Counts[level]).Sum()];
        for (int level = domains.Length - 1, from = 0, to = 0; level >= 0; level--)
        {
            for (var node = 0; node < parent.Counts[level]; node++, to += domains[level])
            {
                for (var state = 0; state < parent.Domains[level]; state++)
                {
                    edges[to + (classes[level]?[state] ?? state)] = parent.Edges[from++];
                }
            }
        }

        return new(domains, parent.Values, parent.Counts, edges, parent.Roots);
    }

    /// <summary>The module's diagram for its classes, in the smaller form.</summary>
    public static FlatDiagram Classified(FlatDiagram module, int[] classes, int maxNodes, StepBudget budget)
    {
        var engine = new Engine(module.Domains, maxNodes, budget);
        var roots = module.CopyTo(engine);
        using var held = engine.Hold(roots);
        int[] changes =
        [
            .. Enumerable.Range(1, classes.Length - 1).Where(state => classes[state] != classes[state - 1]),
        ];
        if (roots.Length > 1 && changes.All(state => classes[state] > classes[state - 1]))
        {
            return ModuleForms.SmallerThanLevels(engine, Array.ConvertAll(changes, state => roots[state - 1]));
        }

        var merged = new int[1];
        using var heldMerged = engine.Hold(merged);
        merged[0] =
            roots.Length > 1
                ? engine.Table.Terminal(classes[0])
                : engine.Map(roots[0], value => classes[Array.BinarySearch(module.Values, value)]);
        foreach (var state in roots.Length > 1 ? changes : [])
        {
            merged[0] = engine.If(roots[state - 1], engine.Table.Terminal(classes[state]), merged[0]);
        }

        var single = FlatDiagram.Of(engine, merged[0]);
        return single.Values.Length > 2 ? ModuleForms.SmallerThanSingle(engine, merged[0], single) : single;
    }
}
