using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>The cheapest way to give a level's view a value, when each state of each variable has a cost. It allocates nothing.</summary>
/// <remarks>Every variable must have a free state, so that an input that a path skips costs nothing.</remarks>
internal static class CheapestStates
{
    /// <summary>The cost of a state that a variable cannot take, and of a value that cannot be reached.</summary>
    /// <remarks>It is half the range, so that two costs can be added without overflow.</remarks>
    public const int Never = int.MaxValue / 2;

    /// <summary>Each module takes its nodes, a terminal and a cost for each state, and the state wanted of it.</summary>
    public static int WorkLength(CompiledStructure view) =>
        view.NodeCount + (2 * view.ModuleOffsets[^1]) + view.Modules.Length;

    /// <param name="view">A level's view, which may be unspliced.</param>
    /// <param name="costs">By slot.</param>
    /// <param name="value">0 or 1.</param>
    /// <param name="states">
    /// Takes the state of each variable that matters, the highest of equal cost, and <see cref="StateRange.Unknown"/> for the rest.
    /// </param>
    /// <param name="work">Room for <see cref="WorkLength"/> numbers.</param>
    /// <param name="cancellation">Looked at for each input.</param>
    public static int Find(
        CompiledStructure view,
        ReadOnlySpan<int> costs,
        int value,
        Span<int> states,
        Span<int> work,
        CancellationToken cancellation = default
    )
    {
        var count = view.Modules.Length;
        var offsets = view.ModuleOffsets;
        var moduleCosts = work.Slice(0, offsets[count]);
        var wanted = work.Slice(offsets[count], count);
        var nodes = work.Slice(offsets[count] + count);

        // From the leaves up: modules share no variable, so to its parent a module is a variable with a cost for each state.
        for (var index = 0; index < count; index++)
        {
            var module = view.Modules[index];
            CostsFromRoot(view, module, costs, moduleCosts, nodes, cancellation);
            nodes.Slice(0, module.States).CopyTo(moduleCosts.Slice(offsets[index]));
        }

        var total = moduleCosts[offsets[count - 1] + value];
        states.Slice(0, view.VariableCount).Fill(StateRange.Unknown);
        if (total >= Never)
        {
            return total;
        }

        // From the root down: a module's cheapest path says what it wants of its children. It may skip some altogether.
        wanted.Fill(StateRange.Unknown);
        wanted[count - 1] = value;
        for (var index = count - 1; index >= 0; index--)
        {
            if (wanted[index] == StateRange.Unknown)
            {
                continue;
            }

            // All modules use the same room for their nodes' costs, so these are found for one module at a time.
            var module = view.Modules[index];
            Solve(view, module, wanted[index], costs, moduleCosts, nodes, cancellation);
            var node = module.Roots[0];
            while (node >= module.Terminals)
            {
                var input = module.Inputs[module.PositionOf(node)];
                var state = CheapestEdge(module, node, CostsOf(view, input, costs, moduleCosts), nodes);
                if (view.IsVariable(input))
                {
                    states[input] = state;
                }
                else
                {
                    wanted[input - view.VariableCount] = state;
                }

                node = module.Children(node)[state];
            }
        }

        return total;
    }

    /// <summary>The highest state whose edge lies on a cheapest path from a solved node.</summary>
    private static int CheapestEdge(Module module, int node, ReadOnlySpan<int> stateCosts, ReadOnlySpan<int> nodes)
    {
        var children = module.Children(node);
        var state = stateCosts.Length - 1;
        while (stateCosts[state] + nodes[children[state]] != nodes[node])
        {
            state--;
        }

        return state;
    }

    /// <summary>Finds the least cost from the root to each node, and so to every terminal at once.</summary>
    private static void CostsFromRoot(
        CompiledStructure view,
        Module module,
        ReadOnlySpan<int> costs,
        ReadOnlySpan<int> moduleCosts,
        Span<int> nodes,
        CancellationToken cancellation
    )
    {
        nodes.Slice(0, module.Size).Fill(Never);
        nodes[module.Roots[0]] = 0;
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            cancellation.ThrowIfCancellationRequested();
            var stateCosts = CostsOf(view, module.Inputs[position], costs, moduleCosts);
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                for (var state = 0; state < children.Length; state++)
                {
                    nodes[children[state]] = Math.Min(nodes[children[state]], nodes[node] + stateCosts[state]);
                }
            }
        }
    }

    /// <summary>Finds the least cost from each node to the terminal <paramref name="value"/>.</summary>
    private static void Solve(
        CompiledStructure view,
        Module module,
        int value,
        ReadOnlySpan<int> costs,
        ReadOnlySpan<int> moduleCosts,
        Span<int> nodes,
        CancellationToken cancellation
    )
    {
        nodes.Slice(0, module.Terminals).Fill(Never);
        nodes[value] = 0;
        for (var position = module.Inputs.Length - 1; position >= 0; position--)
        {
            cancellation.ThrowIfCancellationRequested();
            var stateCosts = CostsOf(view, module.Inputs[position], costs, moduleCosts);
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                var least = Never;
                for (var state = 0; state < children.Length; state++)
                {
                    least = Math.Min(least, stateCosts[state] + nodes[children[state]]);
                }

                nodes[node] = least;
            }
        }
    }

    private static ReadOnlySpan<int> CostsOf(
        CompiledStructure view,
        int input,
        ReadOnlySpan<int> costs,
        ReadOnlySpan<int> moduleCosts
    ) =>
        view.IsVariable(input)
            ? costs.Slice(view.Offsets[input], view.VariableStates[input])
            : moduleCosts.Slice(view.ModuleOffsets[input - view.VariableCount], view.ModuleOf(input).States);
}
