using Reliability.Compiler.Construction;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>Merges those states of a module that lead to the same child at every node of its parent.</summary>
internal static class StateClasses
{
    /// <summary>
    /// The class of each state of one level's input, or null if all differ. Of two classes, the best state is in class 1.
    /// </summary>
    public static int[]? Of(FlatDiagram parent, int level, int firstEdge, int bestState, StepBudget budget)
    {
        // A node of a reduced diagram has at least two different children.
        var domain = parent.Domains[level];
        if (domain == 2)
        {
            return null;
        }

        // Each node splits the classes further, and they stay numbered by their first state.
        var classes = new int[domain];
        var splits = new Dictionary<long, int>();
        for (var node = 0; node < parent.Counts[level] && splits.Count < domain; node++)
        {
            budget.Record(1);
            splits.Clear();
            for (var state = 0; state < domain; state++)
            {
                // Two states stay together if they were together and have the same child here.
                var child = parent.Edges[firstEdge + (node * domain) + state];
                var key = ((long)child * domain) + classes[state];
                if (!splits.TryGetValue(key, out var newClass))
                {
                    newClass = splits.Count;
                    splits.Add(key, newClass);
                }

                classes[state] = newClass;
            }
        }

        var classCount = splits.Count;
        if (classCount == domain)
        {
            return null;
        }

        var isUpsideDown = classCount == 2 && classes[bestState] == 0;
        return isUpsideDown ? Array.ConvertAll(classes, own => 1 - own) : classes;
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
        var oldEdge = 0;
        var firstNewEdge = 0;
        for (var level = domains.Length - 1; level >= 0; level--)
        {
            for (var node = 0; node < parent.Counts[level]; node++)
            {
                // The states of a class all have the same child, so it does not matter which is written last.
                for (var state = 0; state < parent.Domains[level]; state++)
                {
                    var newState = classes[level]?[state] ?? state;
                    edges[firstNewEdge + newState] = parent.Edges[oldEdge];
                    oldEdge++;
                }

                firstNewEdge += domains[level];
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

        // A run is a range of neighbouring states in one class. With a root a level, root s - 1 says "at least state s".
        var hasRootPerLevel = roots.Length > 1;
        var laterStates = Enumerable.Range(1, classes.Length - 1);
        int[] runStarts = [.. laterStates.Where(state => classes[state] != classes[state - 1])];
        if (hasRootPerLevel && runStarts.All(state => classes[state] > classes[state - 1]))
        {
            // The classes rise with the states, so their levels are among those that the module already has.
            return ModuleForms.SmallerThanLevels(engine, Array.ConvertAll(runStarts, state => roots[state - 1]));
        }

        // An array of one, so that the engine can keep the node alive as it changes.
        var merged = new int[1];
        using var heldMerged = engine.Hold(merged);
        if (hasRootPerLevel)
        {
            // Each higher run overrides those before it wherever its first state is reached.
            merged[0] = engine.Table.Terminal(classes[0]);
            foreach (var state in runStarts)
            {
                merged[0] = engine.If(roots[state - 1], engine.Table.Terminal(classes[state]), merged[0]);
            }
        }
        else
        {
            merged[0] = engine.Map(roots[0], value => classes[Array.BinarySearch(module.Values, value)]);
        }

        var single = FlatDiagram.Of(engine, merged[0]);
        return single.Values.Length > 2 ? ModuleForms.SmallerThanSingle(engine, merged[0], single) : single;
    }
}
