namespace Reliability.Core.Structure;

/// <summary>Merges a module's states into classes.</summary>
internal static class ModuleClassifier
{
    /// <summary>The single reduced diagram, over the same inputs, whose terminal is the class of the module's state.</summary>
    public static Module Classify(this Module module, int[] classOfState, int classes)
    {
        if (
            !module.HasRootPerLevel
            && classes == module.States
            && classOfState.SequenceEqual(Enumerable.Range(0, classes))
        )
        {
            return module;
        }

        var builder = new ModuleBuilder(classes);
        var root = module.HasRootPerLevel
            ? Product(module, classOfState, builder)
            : module.CopyTo(builder, classOfState);
        return builder.Build(classes, module.Inputs, module.InputStates, [root]);
    }

    /// <summary>Copies a single-root module with its terminals replaced and its positions shifted, and returns the new root.</summary>
    public static int CopyTo(this Module module, ModuleBuilder builder, ReadOnlySpan<int> terminals, int shift = 0)
    {
        var copies = new int[module.Size];
        terminals.CopyTo(copies);
        var children = new int[module.InputStates.DefaultIfEmpty().Max()];
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var old = module.Children(node);
            for (var state = 0; state < old.Length; state++)
            {
                children[state] = copies[old[state]];
            }

            copies[node] = builder.Node(shift + module.PositionOf(node), children.AsSpan(0, old.Length));
        }

        return copies[module.Roots[0]];
    }

    /// <summary>Walks the diagrams of just the levels where the class changes, side by side.</summary>
    private static int Product(Module module, int[] classOfState, ModuleBuilder builder)
    {
        var levels = Enumerable
            .Range(1, module.States - 1)
            .Where(level => classOfState[level] != classOfState[level - 1])
            .ToArray();
        var tuples = new TupleTable();
        tuples.Add(Array.ConvertAll(levels, level => module.Roots[level - 1]));
        var (positions, firstEdges, edges) = (new List<int>(), new List<int>(), new List<int>());
        var next = new int[levels.Length];
        for (var index = 0; index < tuples.Count; index++)
        {
            var tuple = tuples[index].ToArray();
            var position = tuple.Aggregate(module.Inputs.Length, (top, node) => Math.Min(top, module.PositionOf(node)));
            positions.Add(position);
            firstEdges.Add(edges.Count);
            for (var state = 0; position < module.Inputs.Length && state < module.InputStates[position]; state++)
            {
                for (var i = 0; i < next.Length; i++)
                {
                    next[i] = module.Cofactor(tuple[i], position, state);
                }

                edges.Add(tuples.Add(next));
            }
        }

        var built = new int[tuples.Count];
        foreach (var index in Enumerable.Range(0, tuples.Count).OrderByDescending(index => positions[index]))
        {
            if (positions[index] == module.Inputs.Length)
            {
                var reached = tuples[index].LastIndexOf(1);
                built[index] = classOfState[reached < 0 ? 0 : levels[reached]];
            }
            else
            {
                var children = edges.GetRange(firstEdges[index], module.InputStates[positions[index]]);
                built[index] = builder.Node(positions[index], [.. children.Select(child => built[child])]);
            }
        }

        return built[0];
    }
}
