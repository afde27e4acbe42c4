using System.Runtime.CompilerServices;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Analysis;

/// <summary>How a <see cref="ConditionalPass{TSum}"/> joins alternatives.</summary>
internal interface ISum
{
    static abstract double Add(double left, double right);
}

/// <summary>Weights and results are probabilities.</summary>
internal readonly struct Likelihood : ISum
{
    public static double Add(double left, double right) => left + right;
}

/// <summary>Weights and results are 1 for possible and 0 for impossible.</summary>
internal readonly struct Possibility : ISum
{
    public static double Add(double left, double right) => double.MaxNative(left, right);
}

/// <summary>
/// The probability that a level's view has a value, given each state of each variable in turn, in linear time and without
/// allocating.
/// </summary>
/// <remarks>
/// A path either passes a node of the variable or skips it along an edge. Both kinds are summed, and nothing is
/// subtracted, so a result keeps its digits even if it is far smaller than the unconditional probability.
/// </remarks>
internal static class ConditionalPass<TSum>
    where TSum : struct, ISum
{
    /// <summary>Fills <paramref name="results"/> by slot, and returns the unconditional probability.</summary>
    public static double Run(CompiledStructure view, ReadOnlySpan<double> slots, int value, Span<double> results)
    {
        var size = 0;
        var inputs = 0;
        foreach (var module in view.Modules)
        {
            size = Math.Max(size, module.Size);
            inputs = Math.Max(inputs, module.Inputs.Length);
        }

        // A number for each state of each module, and another for the result given that state. The rest serves one
        // module at a time. The view may be unspliced, so there can be more than two states.
        var offsets = view.ModuleOffsets;
        var sides = offsets[^1];
        using var scratch = Scratch.Rent((2 * sides) + (2 * size) + (2 * inputs));
        var weights = new ByInput(view, slots, scratch.Span[..sides]);
        var given = scratch.Span.Slice(sides, sides);
        var reach = scratch.Span.Slice(2 * sides, size);
        var means = scratch.Span.Slice((2 * sides) + size, size);
        var skips = scratch.Span[(2 * (sides + size))..];

        // Children first: the reach of a module's terminals is its weight in its parent.
        for (var index = 0; index < view.Modules.Length; index++)
        {
            TopDown(view.Modules[index], weights, reach);
            reach[..view.Modules[index].States].CopyTo(scratch.Span[offsets[index]..]);
        }

        // The root came last. A variable that no module reads leaves its probability as it is.
        var total = reach[value];
        results[..view.SlotCount].Fill(total);

        // Parents first. Given the root's own value the result is certain; any other module gets its own from its parent.
        given[^2] = 1 - value;
        given[^1] = value;
        for (var index = view.Modules.Length - 1; index >= 0; index--)
        {
            var module = view.Modules[index];
            var tree = skips[..(2 * module.Inputs.Length)];
            given.Slice(offsets[index], module.States).CopyTo(means);
            TopDown(module, weights, reach);
            BottomUp(module, weights, reach, means, tree);
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var input = module.Inputs[position];
                var target = view.IsVariable(input)
                    ? results.Slice(view.Offsets[input], view.VariableStates[input])
                    : given.Slice(offsets[input - view.VariableCount], module.InputStates[position]);

                // Paths that skip the input count for every state. One through a node follows the given state's edge.
                target.Fill(Skipping(tree, position));
                for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
                {
                    var children = module.Children(node);
                    for (var state = 0; state < children.Length; state++)
                    {
                        target[state] = TSum.Add(target[state], reach[node] * means[children[state]]);
                    }
                }
            }
        }

        return total;
    }

    /// <summary>The probability of passing each node.</summary>
    public static void TopDown(Module module, scoped in ByInput weights, Span<double> reach)
    {
        reach[..module.Size].Clear();
        reach[module.Roots[0]] = 1;
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var own = weights[module.Inputs[position]];
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                for (var state = 0; state < children.Length; state++)
                {
                    reach[children[state]] = TSum.Add(reach[children[state]], reach[node] * own[state]);
                }
            }
        }
    }

    /// <summary>
    /// Finds each node's mean terminal, and adds what flows along each edge to the positions that it skips, in a
    /// segment tree.
    /// </summary>
    private static void BottomUp(
        Module module,
        scoped in ByInput weights,
        ReadOnlySpan<double> reach,
        Span<double> means,
        Span<double> tree
    )
    {
        tree.Clear();
        var leaves = module.Inputs.Length;
        for (var position = leaves - 1; position >= 0; position--)
        {
            var own = weights[module.Inputs[position]];
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                var mean = 0.0;
                for (var state = 0; state < children.Length; state++)
                {
                    var part = own[state] * means[children[state]];
                    mean = TSum.Add(mean, part);

                    // The edge skips the positions strictly between its two ends.
                    var firstSkipped = leaves + position + 1;
                    var endSkipped = leaves + module.PositionOf(children[state]);
                    AddToRange(tree, firstSkipped, endSkipped, reach[node] * part);
                }

                means[node] = mean;
            }
        }
    }

    /// <summary>Adds to the few entries that together cover a range of leaves. Entry i covers entries 2i and 2i + 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToRange(Span<double> tree, int from, int to, double flow)
    {
        for (; from < to && flow > 0; from = (from + 1) >> 1, to >>= 1)
        {
            // An entry at either end whose sibling is outside the range cannot be left to its parent.
            if ((from & 1) == 1)
            {
                tree[from] = TSum.Add(tree[from], flow);
            }

            if ((to & 1) == 1)
            {
                tree[to - 1] = TSum.Add(tree[to - 1], flow);
            }
        }
    }

    /// <summary>All that flows past a position: the sum of its leaf and of the entries above that.</summary>
    private static double Skipping(ReadOnlySpan<double> tree, int position)
    {
        var sum = 0.0;
        for (var entry = (tree.Length / 2) + position; entry > 0; entry >>= 1)
        {
            sum = TSum.Add(sum, tree[entry]);
        }

        return sum;
    }
}
