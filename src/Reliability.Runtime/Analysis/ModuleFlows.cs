using System.Runtime.CompilerServices;
using Reliability.Core.Structure;

namespace Reliability.Analysis;

/// <summary>
/// The bottom-up part of a <see cref="ConditionalPass{TSum}"/> in one module. It finds each node's mean terminal, and what
/// flows through and past each position: the reach of an edge times the mean of its child.
/// </summary>
internal ref struct ModuleFlows<TSum>
    where TSum : struct, ISum
{
    /// <summary>Going over so many later positions takes about as long as handing one node's edges to the tree.</summary>
    private const int PositionsForEachNode = 8;

    /// <summary>Room for a sum for each state and each later position.</summary>
    private const int MostTargets = 1_024;

    private readonly Module _module;
    private readonly ReadOnlySpan<double> _reach;
    private readonly Span<double> _means;
    private readonly Span<double> _targets;

    /// <summary>
    /// A segment tree over the positions: entry i covers entries 2i and 2i + 1. What skips a position is the sum of its
    /// leaf and of the entries above that.
    /// </summary>
    private readonly Span<double> _tree;

    /// <summary>For each position, what flows from it to a terminal, unless the tree has that already.</summary>
    private readonly Span<double> _ending;

    /// <summary>The first edge of the next position.</summary>
    private int _edge;

    /// <param name="module">The module.</param>
    /// <param name="reach">The probability of passing each node.</param>
    /// <param name="means">Starts with the values of the terminals, and takes the nodes' means.</param>
    /// <param name="work">Room for <see cref="WorkLength"/> numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ModuleFlows(Module module, ReadOnlySpan<double> reach, Span<double> means, Span<double> work)
    {
        var positions = module.Inputs.Length;
        _module = module;
        _reach = reach;
        _means = means;
        work[..(3 * positions)].Clear();
        _tree = work[..(2 * positions)];
        _ending = work.Slice(2 * positions, positions);
        _targets = work.Slice(3 * positions, MostTargets);
    }

    public static int WorkLength(int inputs) => (3 * inputs) + MostTargets;

    /// <summary>Takes the nodes of a position, which must come from the last to the first.</summary>
    /// <param name="position">The position.</param>
    /// <param name="weights">The probabilities of its input's states.</param>
    /// <param name="through">Takes, for each state, what would flow along its edges if it were certain.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(int position, ReadOnlySpan<double> weights, Span<double> through)
    {
        var later = _ending.Length - position;
        var width = _module.WidthAt(position);
        if (width > 1 && later <= PositionsForEachNode * (long)width && (long)later * weights.Length <= MostTargets)
        {
            PassByTargets(position, weights, through);
        }
        else
        {
            PassByEdges(position, weights, through);
        }

        _edge += width * weights.Length;
    }

    /// <summary>After the first position, all that flows past each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<double> Skips()
    {
        var tree = _tree;
        for (var entry = 2; entry < tree.Length; entry++)
        {
            tree[entry] = TSum.Add(tree[entry], tree[entry >> 1]);
        }

        var leaves = tree[_ending.Length..];
        var ended = 0.0;
        for (var position = 0; position < leaves.Length; position++)
        {
            leaves[position] = TSum.Add(leaves[position], ended);
            ended = TSum.Add(ended, _ending[position]);
        }

        return leaves;
    }

    /// <summary>For many nodes: gathers the edges by the position that they lead to, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void PassByTargets(int position, ReadOnlySpan<double> weights, Span<double> through)
    {
        var module = _module;
        var means = _means;
        var next = position + 1;
        var later = _ending.Length - position;
        var targets = _targets[..(later * weights.Length)];
        targets.Clear();
        var edges = module.Edges;
        var edge = _edge;
        var endNode = module.EndNode(position);
        for (var node = module.FirstNode(position); node < endNode; node++)
        {
            var reach = _reach[node];
            var mean = 0.0;
            for (var state = 0; state < weights.Length; state++)
            {
                var child = edges[edge++];
                var below = means[child];
                mean = TSum.Add(mean, weights[state] * below);
                ref var target = ref targets[(state * later) + module.PositionOf(child) - next];
                target = TSum.Add(target, reach * below);
            }

            means[node] = mean;
        }

        // A position is skipped by the edges that lead beyond it.
        var leaves = _tree[(_ending.Length + next)..];
        for (var state = 0; state < weights.Length; state++)
        {
            var own = targets.Slice(state * later, later);
            var beyond = own[^1];
            for (var skipped = leaves.Length - 1; skipped >= 0; skipped--)
            {
                leaves[skipped] = TSum.Add(leaves[skipped], weights[state] * beyond);
                beyond = TSum.Add(beyond, own[skipped]);
            }

            through[state] = beyond;
        }
    }

    /// <summary>For few nodes above many positions: hands each edge that skips any to the tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void PassByEdges(int position, ReadOnlySpan<double> weights, Span<double> through)
    {
        var module = _module;
        var means = _means;
        var firstNode = module.FirstNode(position);
        var endNode = module.EndNode(position);
        var edge = _edge;
        var ending = 0.0;
        for (var node = firstNode; node < endNode; node++)
        {
            var reach = _reach[node];
            var mean = 0.0;
            for (var state = 0; state < weights.Length; state++)
            {
                var child = module.Edges[edge++];
                var part = weights[state] * means[child];
                mean = TSum.Add(mean, part);
                through[state] = TSum.Add(node == firstNode ? 0 : through[state], reach * means[child]);
                if (child < module.Terminals)
                {
                    ending = TSum.Add(ending, reach * part);
                }
                else
                {
                    // The edge skips the positions strictly between its two ends.
                    AddToRange(position + 1, module.PositionOf(child), reach * part);
                }
            }

            means[node] = mean;
        }

        _ending[position] = ending;
    }

    /// <summary>Adds to the few entries that together cover a range of positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void AddToRange(int first, int end, double flow)
    {
        var tree = _tree;
        var from = _ending.Length + first;
        for (var to = _ending.Length + end; from < to && flow > 0; from = (from + 1) >> 1, to >>= 1)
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
}
