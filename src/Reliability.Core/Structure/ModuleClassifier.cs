namespace Reliability.Core.Structure;

/// <summary>Merges a module's states into classes.</summary>
internal static class ModuleClassifier
{
    /// <summary>The single reduced diagram, over the same inputs, whose terminal is the class of the module's state.</summary>
    public static Module Classify(this Module module, int[] classOfState, int classes)
    {
        var keepsEveryState = classes == module.States && classOfState.SequenceEqual(Enumerable.Range(0, classes));
        if (keepsEveryState && !module.HasRootPerLevel)
        {
            return module;
        }

        var builder = new ModuleBuilder(classes);
        var root = module.HasRootPerLevel
            ? MergeLevels(module, classOfState, builder)
            : module.CopyTo(builder, classOfState);
        return builder.Build(classes, module.Inputs, module.InputStates, [root]);
    }

    /// <summary>The same function as one diagram with a terminal for each state.</summary>
    public static Module WithSingleRoot(this Module module) =>
        module.Classify([.. Enumerable.Range(0, module.States)], module.States);

    /// <summary>Puts the states of the input at a position in classes that no node tells apart, numbered from state 0 up.</summary>
    public static int[] InputClasses(this Module module, int position)
    {
        // Write the input's nodes as rows and its states as columns. Two states are alike if their columns are equal.
        var classes = new int[module.InputStates[position]];
        var columns = new TupleTable();
        var column = new int[module.WidthAt(position)];
        for (var state = 0; state < classes.Length; state++)
        {
            for (var row = 0; row < column.Length; row++)
            {
                column[row] = module.Children(module.FirstNode(position) + row)[state];
            }

            classes[state] = columns.Add(column);
        }

        return classes;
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
    private static int MergeLevels(Module module, int[] classOfState, ModuleBuilder builder)
    {
        var levels = Enumerable
            .Range(1, module.States - 1)
            .Where(level => classOfState[level] != classOfState[level - 1])
            .ToArray();

        // A node of the result is a tuple with one node from each of those diagrams. Tuple 0 holds their roots.
        var tuples = new TupleTable();
        tuples.Add(Array.ConvertAll(levels, level => module.Roots[level - 1]));
        var (positions, firstEdges, edges) = Expand(module, tuples);

        // Tuples were found breadth first, but the builder needs children first.
        var built = new int[tuples.Count];
        foreach (var index in Enumerable.Range(0, tuples.Count).OrderByDescending(index => positions[index]))
        {
            var position = positions[index];
            if (position == module.Inputs.Length)
            {
                built[index] = classOfState[HighestReached(levels, tuples[index])];
            }
            else
            {
                var children = edges.GetRange(firstEdges[index], module.InputStates[position]);
                built[index] = builder.Node(position, [.. children.Select(child => built[child])]);
            }
        }

        return built[0];
    }

    /// <summary>Adds every tuple that the first leads to. Returns the position that each tests, and its children.</summary>
    private static (List<int> Positions, List<int> FirstEdges, List<int> Edges) Expand(Module module, TupleTable tuples)
    {
        var positions = new List<int>();
        var firstEdges = new List<int>();
        var edges = new List<int>();
        var child = new int[tuples[0].Length];
        for (var index = 0; index < tuples.Count; index++)
        {
            var tuple = tuples[index].ToArray();
            var position = tuple.Aggregate(module.Inputs.Length, (top, node) => Math.Min(top, module.PositionOf(node)));
            positions.Add(position);
            firstEdges.Add(edges.Count);
            var allAreTerminals = position == module.Inputs.Length;
            if (allAreTerminals)
            {
                continue;
            }

            for (var state = 0; state < module.InputStates[position]; state++)
            {
                for (var i = 0; i < child.Length; i++)
                {
                    child[i] = module.Cofactor(tuple[i], position, state);
                }

                edges.Add(tuples.Add(child));
            }
        }

        return (positions, firstEdges, edges);
    }

    /// <summary>The highest of the levels whose diagram ended in terminal 1, or else 0, which is always reached.</summary>
    private static int HighestReached(int[] levels, ReadOnlySpan<int> terminals)
    {
        for (var i = levels.Length - 1; i >= 0; i--)
        {
            if (terminals[i] == 1)
            {
                return levels[i];
            }
        }

        return 0;
    }
}
