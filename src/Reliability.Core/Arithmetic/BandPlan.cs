using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>Divides the inputs of a Boolean module into the <see cref="Band"/>s that cost the table kernels least.</summary>
internal sealed class BandPlan
{
    /// <summary>Taller bands seldom win, and each further input costs another pass over the module to plan.</summary>
    private const int MostInputs = 8;

    /// <summary>An input with more states has long rows by itself.</summary>
    private const int MostStates = 4;

    /// <summary>The kernels keep the weights of a row up to this length in registers. A longer one loads them for each product.</summary>
    private const int LongestFastRow = 4;

    // Costs, in products. A weight has two products and a store, and each further one makes the runs of like rows shorter.
    // A band must wait for the one below it.
    private const int StoreCost = 1;
    private const int WeightCost = 7;
    private const int BandCost = 12;

    private readonly Module _module;
    private readonly int? _zeroTerminal;
    private readonly Func<int, bool> _mayJoin;

    /// <summary>For each node, the position of its parent nearest to the root; -1 for the root.</summary>
    private readonly int[] _highestParents;

    // For each position, the least cost of the inputs from there down, and where the first band ends to reach it.
    private readonly long[] _costs;
    private readonly int[] _ends;

    /// <param name="module">The module.</param>
    /// <param name="zeroTerminal">The terminal whose value is zero, if one is.</param>
    /// <param name="mayJoin">Whether an input may be in a band at all.</param>
    public BandPlan(Module module, int? zeroTerminal, Func<int, bool> mayJoin)
    {
        _module = module;
        _zeroTerminal = zeroTerminal;
        _mayJoin = mayJoin;
        _highestParents = HighestParents(module);

        var inputs = module.Inputs.Length;
        _costs = [.. Enumerable.Repeat(long.MaxValue, inputs), 0];
        _ends = new int[inputs];
        for (var end = inputs; end > 0; end--)
        {
            if (IsBanded(end - 1))
            {
                TryBandsAbove(end);
            }
            else
            {
                Offer(end - 1, end, cost: 0);
            }
        }
    }

    /// <summary>The bands, and the inputs that are in none, from the bottom up.</summary>
    public Stack<(int Top, int End)> Steps()
    {
        var steps = new Stack<(int, int)>();
        for (var top = 0; top < _ends.Length; top = _ends[top])
        {
            steps.Push((top, _ends[top]));
        }

        return steps;
    }

    public bool IsBanded(int position) =>
        _module.InputStates[position] <= MostStates && _mayJoin(_module.Inputs[position]);

    /// <summary>Whether a node of a band has a parent above it, or is the root.</summary>
    public bool IsEntry(int node, int top) => _highestParents[node] < top;

    private static int[] HighestParents(Module module)
    {
        // Nodes ascend towards the root, so a node's last parent is its highest.
        var parents = new int[module.Size];
        for (var node = module.Terminals; node < module.Size; node++)
        {
            foreach (var child in module.Children(node))
            {
                parents[child] = module.PositionOf(node);
            }
        }

        parents[module.Roots[0]] = -1;
        return parents;
    }

    private void TryBandsAbove(int end)
    {
        var band = new Band(_module, end, _zeroTerminal);
        var costNodeByNode = 0L;
        while (band.Top > Math.Max(0, end - MostInputs) && IsBanded(band.Top - 1))
        {
            band.Grow();
            var cost = CostOf(band, end);
            Offer(band.Top, end, cost);

            // Rows can double with each input. A band that has fallen far behind does not catch up.
            var states = _module.InputStates[band.Top];
            costNodeByNode +=
                BandCost + (states * WeightCost) + ((long)_module.WidthAt(band.Top) * (states + StoreCost));
            if (2 * cost > 3 * costNodeByNode)
            {
                return;
            }
        }
    }

    private long CostOf(Band band, int end)
    {
        var cost = BandCost + ((long)WeightCost * band.WeightCount);
        for (var node = _module.FirstNode(end - 1); node < _module.EndNode(band.Top); node++)
        {
            if (IsEntry(node, band.Top))
            {
                var products = band.RowLength(node);
                cost += StoreCost + (products <= LongestFastRow ? products : 2 * products);
            }
        }

        return cost;
    }

    private void Offer(int top, int end, long cost)
    {
        if (_costs[end] + cost < _costs[top])
        {
            _costs[top] = _costs[end] + cost;
            _ends[top] = end;
        }
    }
}
