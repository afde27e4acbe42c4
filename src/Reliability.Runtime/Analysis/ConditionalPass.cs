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
    /// <summary>The scratch memory that a run takes.</summary>
    public static int ScratchLength(CompiledStructure view)
    {
        var (size, inputs) = Largest(view);
        return ScratchLength(view, size, inputs);
    }

    /// <summary>Fills <paramref name="results"/> by slot, and returns the unconditional probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Run(CompiledStructure view, ReadOnlySpan<double> slots, int value, Span<double> results)
    {
        // A number for each state of each module, another for the result given that state, and the reach of every
        // node. The rest serves one module at a time. The view may be unspliced, so there can be more than two states.
        var modules = view.Modules;
        var offsets = view.ModuleOffsets;
        var sides = offsets[^1];
        var (size, inputs) = Largest(view);
        using var scratch = Scratch.Rent(ScratchLength(view, size, inputs));
        var weights = new ByInput(view, slots, scratch.Span[..sides]);
        var given = scratch.Span.Slice(sides, sides);
        var reaches = scratch.Span.Slice(2 * sides, sides + view.NodeCount);
        var means = scratch.Span.Slice((2 * sides) + reaches.Length, size);
        var rest = scratch.Span[((2 * sides) + reaches.Length + size)..];

        // Children first: the reach of a module's terminals is its weight in its parent.
        var first = 0;
        for (var index = 0; index < modules.Length; index++)
        {
            var module = modules[index];
            TopDown(module, weights, reaches[first..]);
            reaches.Slice(first, module.States).CopyTo(scratch.Span[offsets[index]..]);
            first += module.Size;
        }

        // The root came last. A variable that no module reads leaves its probability as it is.
        var total = scratch.Span[offsets[^2] + value];
        results[..view.SlotCount].Fill(total);

        // Parents first. Given the root's own value the result is certain; any other module gets its own from its parent.
        given[^2] = 1 - value;
        given[^1] = value;
        for (var index = modules.Length - 1; index >= 0; index--)
        {
            var module = modules[index];
            first -= module.Size;
            given.Slice(offsets[index], module.States).CopyTo(means);
            var flows = new ModuleFlows<TSum>(module, reaches[first..], means, rest);

            // A path through a node of an input follows the given state's edge.
            for (var position = module.Inputs.Length - 1; position >= 0; position--)
            {
                var input = module.Inputs[position];
                flows.Pass(position, weights[input], ResultsOf(view, input, results, given));
            }

            // One that skips the input counts for every state.
            var skips = flows.Skips();
            for (var position = 0; position < skips.Length; position++)
            {
                foreach (ref var result in ResultsOf(view, module.Inputs[position], results, given))
                {
                    result = TSum.Add(result, skips[position]);
                }
            }
        }

        return total;
    }

    /// <summary>The probability of passing each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void TopDown(Module module, scoped in ByInput weights, Span<double> reach)
    {
        reach[..module.Size].Clear();
        reach[module.Roots[0]] = 1;

        // Going down, the nodes and their edges come in the reverse of their order.
        var edges = module.Edges;
        var edge = edges.Length;
        var node = module.Size;
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var own = weights[module.Inputs[position]];
            var firstNode = module.FirstNode(position);
            while (node > firstNode)
            {
                var chance = reach[--node];
                for (var state = own.Length - 1; state >= 0; state--)
                {
                    ref var child = ref reach[edges[--edge]];
                    child = TSum.Add(child, chance * own[state]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> ResultsOf(
        CompiledStructure view,
        int input,
        Span<double> results,
        Span<double> given
    ) =>
        view.IsVariable(input)
            ? results.Slice(view.Offsets[input], view.VariableStates[input])
            : given.Slice(view.ModuleOffsets[input - view.VariableCount], view.ModuleOf(input).States);

    private static int ScratchLength(CompiledStructure view, int size, int inputs) =>
        (3 * view.ModuleOffsets[^1]) + view.NodeCount + size + ModuleFlows<TSum>.WorkLength(inputs);

    /// <summary>The most nodes, and the most inputs, of any module.</summary>
    private static (int Size, int Inputs) Largest(CompiledStructure view)
    {
        var size = 0;
        var inputs = 0;
        foreach (var module in view.Modules)
        {
            size = Math.Max(size, module.Size);
            inputs = Math.Max(inputs, module.Inputs.Length);
        }

        return (size, inputs);
    }
}
