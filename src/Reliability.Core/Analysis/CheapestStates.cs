using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>The cheapest way to give a level's view a value, when each state of each variable has a cost. It allocates nothing.</summary>
/// <remarks>Every variable must have a free state, so that an input that a path skips costs nothing.</remarks>
internal static class CheapestStates
{
    /// <summary>The cost of a state that a variable cannot take, and of a value that cannot be reached.</summary>
    public const int Never = int.MaxValue / 2;

    public static int WorkLength(CompiledStructure view) => view.NodeCount + (5 * view.Modules.Length);

    /// <param name="view">A level's view.</param>
    /// <param name="costs">By slot.</param>
    /// <param name="value">0 or 1.</param>
    /// <param name="states">Takes the state of each variable that matters, the highest of equal cost, and <see cref="StateRange.Unknown"/> for the rest.</param>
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
        var moduleCosts = work.Slice(0, 2 * count);
        var wanted = work.Slice(2 * count, count);
        var nodes = work.Slice(3 * count);
        for (var index = 0; index < count; index++)
        {
            for (var own = 0; own < 2; own++)
            {
                moduleCosts[(2 * index) + own] = Solve(
                    view,
                    view.Modules[index],
                    own,
                    costs,
                    moduleCosts,
                    nodes,
                    cancellation
                );
            }
        }

        var total = moduleCosts[(2 * (count - 1)) + value];
        states.Slice(0, view.VariableCount).Fill(StateRange.Unknown);
        wanted.Fill(StateRange.Unknown);
        wanted[count - 1] = value;
        for (var index = count - 1; index >= 0 && total < Never; index--)
        {
            if (wanted[index] == StateRange.Unknown)
            {
                continue;
            }

            var module = view.Modules[index];
            Solve(view, module, wanted[index], costs, moduleCosts, nodes, cancellation);
            for (var node = module.Roots[0]; node >= module.Terminals; )
            {
                var input = module.Inputs[module.PositionOf(node)];
                var own = CostsOf(view, input, costs, moduleCosts);
                var state = own.Length - 1;
                while (own[state] + nodes[module.Children(node)[state]] != nodes[node])
                {
                    state--;
                }

                (view.IsVariable(input) ? ref states[input] : ref wanted[input - view.VariableCount]) = state;
                node = module.Children(node)[state];
            }
        }

        return total;
    }

    private static int Solve(
        CompiledStructure view,
        Module module,
        int value,
        ReadOnlySpan<int> costs,
        ReadOnlySpan<int> moduleCosts,
        Span<int> nodes,
        CancellationToken cancellation
    )
    {
        (nodes[value], nodes[1 - value]) = (0, Never);
        for (var position = module.Inputs.Length - 1; position >= 0; position--)
        {
            cancellation.ThrowIfCancellationRequested();
            var own = CostsOf(view, module.Inputs[position], costs, moduleCosts);
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                var least = Never;
                for (var state = 0; state < children.Length; state++)
                {
                    least = Math.Min(least, own[state] + nodes[children[state]]);
                }

                nodes[node] = least;
            }
        }

        return nodes[module.Roots[0]];
    }

    private static ReadOnlySpan<int> CostsOf(
        CompiledStructure view,
        int input,
        ReadOnlySpan<int> costs,
        ReadOnlySpan<int> moduleCosts
    ) =>
        view.IsVariable(input)
            ? costs.Slice(view.Offsets[input], view.VariableStates[input])
            : moduleCosts.Slice(2 * (input - view.VariableCount), 2);
}
