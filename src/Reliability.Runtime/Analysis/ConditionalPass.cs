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
        var (size, inputs) = (0, 0);
        foreach (var module in view.Modules)
        {
            (size, inputs) = (Math.Max(size, module.Size), Math.Max(inputs, module.Inputs.Length));
        }

        var sides = 2 * view.Modules.Length;
        using var scratch = Scratch.Rent((2 * sides) + (2 * size) + (2 * inputs));
        var weights = new ByInput(view, slots, scratch.Span[..sides]);
        var given = scratch.Span.Slice(sides, sides);
        var reach = scratch.Span.Slice(2 * sides, size);
        var means = scratch.Span.Slice((2 * sides) + size, size);
        var skips = scratch.Span[(2 * (sides + size))..];
        for (var index = 0; index < view.Modules.Length; index++)
        {
            TopDown(view.Modules[index], weights, reach);
            reach[..2].CopyTo(scratch.Span[(2 * index)..]);
        }

        var total = reach[value];
        results[..view.SlotCount].Fill(total);
        (given[^2], given[^1]) = (1 - value, value);
        for (var index = view.Modules.Length - 1; index >= 0; index--)
        {
            var module = view.Modules[index];
            var tree = skips[..(2 * module.Inputs.Length)];
            given.Slice(2 * index, 2).CopyTo(means);
            TopDown(module, weights, reach);
            BottomUp(module, weights, reach, means, tree);
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var input = module.Inputs[position];
                var target = view.IsVariable(input)
                    ? results.Slice(view.Offsets[input], view.VariableStates[input])
                    : given.Slice(2 * (input - view.VariableCount), 2);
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

    /// <summary>Finds each node's mean terminal, and adds what flows along each edge to the positions that it skips, in a segment tree.</summary>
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
                    AddToRange(
                        tree,
                        leaves + position + 1,
                        leaves + module.PositionOf(children[state]),
                        reach[node] * part
                    );
                }

                means[node] = mean;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToRange(Span<double> tree, int from, int to, double flow)
    {
        for (; from < to && flow > 0; from = (from + 1) >> 1, to >>= 1)
        {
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
