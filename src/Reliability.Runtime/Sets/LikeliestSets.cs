namespace Reliability.Sets;

/// <summary>Lists a family from its most probable set down.</summary>
/// <remarks>
/// A set costs the negated logarithm of its probability, which cannot underflow. Each node's least cost is known, so an
/// unfinished set is completed greedily, and each turn not taken waits in a queue under the cost of its best completion.
/// Each node's least order is known too, so a turn that cannot stay within the limits is dropped at once.
/// </remarks>
internal sealed class LikeliestSets
{
    /// <summary>Bounds the memory of the queue, which can grow with every set that is listed.</summary>
    private const int MostWaiting = 10_000_000;

    private readonly SetDiagram _diagram;
    private readonly SetLimits _limits;
    private readonly double[] _slotCosts;

    // By node, the cost of its most probable set.
    private readonly double[] _leastCosts;

    // By node, the order of its smallest set.
    private readonly int[] _leastOrders;

    public LikeliestSets(SetDiagram diagram, ReadOnlySpan<double> slots, SetLimits limits)
    {
        _diagram = diagram;
        _limits = limits;
        _slotCosts = new double[slots.Length];
        for (var slot = 0; slot < slots.Length; slot++)
        {
            _slotCosts[slot] = -Math.Log(diagram.Probability(slots, diagram.AssignmentOf(slot)));
        }

        // The empty set is certain, so it keeps the cost 0.
        _leastCosts = new double[diagram.Nodes.Length];
        _leastCosts[SetTerminals.NoSet] = double.PositiveInfinity;
        _leastOrders = new int[diagram.Nodes.Length];
        _leastOrders[SetTerminals.NoSet] = int.MaxValue;
        for (var index = SetTerminals.Count; index < _leastCosts.Length; index++)
        {
            var node = diagram.Nodes[index];
            _leastCosts[index] = Math.Min(LeastCostWith(node), _leastCosts[node.Without]);
            _leastOrders[index] = Math.Min(LeastOrderWith(node), _leastOrders[node.Without]);
        }
    }

    /// <summary>The slots of each set.</summary>
    public IEnumerable<IEnumerable<int>> Sets()
    {
        // Every set not yet listed completes exactly one of those that wait, so the best completion of the first is next.
        var waiting = new PriorityQueue<UnfinishedSet, double>();
        if (_diagram.Root != SetTerminals.NoSet)
        {
            waiting.Enqueue(new(Push(_diagram.Root, null), Chosen: null, Cost: 0, Order: 0), 0);
        }

        while (waiting.TryDequeue(out var unfinished, out _))
        {
            if (Complete(unfinished, waiting) is { } finished)
            {
                yield return SharedStack<int>.Items(finished.Chosen);
            }

            if (waiting.Count > MostWaiting)
            {
                throw new InvalidOperationException(
                    FormattableString.Invariant($"Listing further sets by probability needs more than {MostWaiting:N0}")
                        + " of them in memory. Take fewer, or list them smallest first, which has no limit."
                );
            }
        }
    }

    /// <summary>Takes the cheaper turn at each node and queues the other. Null if that leads past the limits.</summary>
    private UnfinishedSet? Complete(UnfinishedSet set, PriorityQueue<UnfinishedSet, double> waiting)
    {
        while (CanMeetLimits(set))
        {
            if (set.Open is not { } open)
            {
                return set;
            }

            var node = _diagram.Nodes[open.Top.Node];
            var taking = TakeLiteral(set, node, open.Rest);

            // An impossible set costs as much as no set, but must be listed. So costs cannot tell whether a turn exists.
            if (node.Without == SetTerminals.NoSet)
            {
                set = taking;
                continue;
            }

            var leaving = set with { Open = Push(node.Without, open.Rest) };
            var takingIsCheaper = LeastCostWith(node) <= _leastCosts[node.Without];
            var other = takingIsCheaper ? leaving : taking;
            set = takingIsCheaper ? taking : leaving;
            if (CanMeetLimits(other))
            {
                waiting.Enqueue(other, other.Cost + LeastCostOf(other.Open));
            }
        }

        return null;
    }

    private bool CanMeetLimits(UnfinishedSet set) =>
        set.Cost + LeastCostOf(set.Open) <= _limits.MostCost && set.Order + LeastOrderOf(set.Open) <= _limits.MostOrder;

    private UnfinishedSet TakeLiteral(UnfinishedSet set, JoinedNode node, SharedStack<OpenNode>? otherNodes)
    {
        var open = Push(node.With, otherNodes);
        if (node.Literal.IsModule)
        {
            // Which of the module's sets to take is one more choice to make, and costs nothing yet.
            return set with { Open = Push(node.Literal.ModuleRoot, open) };
        }

        var slot = node.Literal.Slot;
        return new(open, new(slot, set.Chosen), set.Cost + _slotCosts[slot], set.Order + OrderOf(slot));
    }

    private double LeastCostWith(JoinedNode node)
    {
        var own = node.Literal.IsModule ? _leastCosts[node.Literal.ModuleRoot] : _slotCosts[node.Literal.Slot];
        return own + _leastCosts[node.With];
    }

    private int LeastOrderWith(JoinedNode node)
    {
        var own = node.Literal.IsModule ? _leastOrders[node.Literal.ModuleRoot] : OrderOf(node.Literal.Slot);
        return own + _leastOrders[node.With];
    }

    /// <summary>The order of a set counts its components, and not its conditions.</summary>
    private int OrderOf(int slot) => _diagram.Model.IsCondition(_diagram.AssignmentOf(slot).Variable) ? 0 : 1;

    private static int LeastOrderOf(SharedStack<OpenNode>? open) => open?.Top.LeastOrder ?? 0;

    private static double LeastCostOf(SharedStack<OpenNode>? open) => open?.Top.LeastTotal ?? 0;

    private SharedStack<OpenNode>? Push(int node, SharedStack<OpenNode>? open)
    {
        if (node == SetTerminals.EmptySet)
        {
            return open;
        }

        var leastCost = _leastCosts[node] + LeastCostOf(open);
        var leastOrder = _leastOrders[node] + LeastOrderOf(open);
        return new(new(node, leastCost, leastOrder), open);
    }

    /// <param name="Node">A node that must still give one of its sets.</param>
    /// <param name="LeastTotal">The least cost of this node and of all those under it on the stack.</param>
    /// <param name="LeastOrder">The least order of the same.</param>
    private readonly record struct OpenNode(int Node, double LeastTotal, int LeastOrder);

    /// <param name="Open">What is still to choose; null once the set is finished.</param>
    /// <param name="Chosen">The slots so far.</param>
    /// <param name="Cost">Their cost.</param>
    /// <param name="Order">How many of them are components.</param>
    private readonly record struct UnfinishedSet(
        SharedStack<OpenNode>? Open,
        SharedStack<int>? Chosen,
        double Cost,
        int Order
    );
}
