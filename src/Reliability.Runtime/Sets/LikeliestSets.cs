namespace Reliability.Sets;

/// <summary>Lists a family from its most probable set down.</summary>
/// <remarks>
/// A set costs the negated logarithm of its probability, which cannot underflow. Each node's least cost is known, so a
/// partial set is completed greedily, and each turn not taken waits in a queue under the cost of its own best completion.
/// </remarks>
internal sealed class LikeliestSets
{
    private const int MostWaiting = 10_000_000;

    private readonly SetDiagram _diagram;
    private readonly double[] _slotCosts;
    private readonly double[] _least;

    public LikeliestSets(SetDiagram diagram, ReadOnlySpan<double> slots)
    {
        (_diagram, _slotCosts, _least) = (diagram, new double[slots.Length], new double[diagram.Nodes.Length]);
        for (var slot = 0; slot < slots.Length; slot++)
        {
            _slotCosts[slot] = -Math.Log(diagram.Probability(slots, diagram.AssignmentOf(slot)));
        }

        _least[0] = double.PositiveInfinity;
        for (var node = 2; node < _least.Length; node++)
        {
            _least[node] = Math.Min(CostWith(diagram.Nodes[node]), _least[diagram.Nodes[node].Without]);
        }
    }

    /// <summary>The slots of each set.</summary>
    public IEnumerable<IEnumerable<int>> Sets()
    {
        var waiting = new PriorityQueue<Partial, double>();
        if (_diagram.Root != 0)
        {
            waiting.Enqueue(new(Push(_diagram.Root, null), null, 0), 0);
        }

        while (waiting.TryDequeue(out var partial, out _))
        {
            while (partial.Tasks is { } tasks)
            {
                var node = _diagram.Nodes[tasks.First.Node];
                var rest = Push(node.With, tasks.Rest);
                Partial with =
                    node.Literal < 0
                        ? partial with
                        {
                            Tasks = Push(~node.Literal, rest),
                        }
                        : new(rest, new(node.Literal, partial.Chosen), partial.Cost + _slotCosts[node.Literal]);
                if (node.Without == 0)
                {
                    partial = with;
                    continue;
                }

                var without = partial with { Tasks = Push(node.Without, tasks.Rest) };
                (partial, var other) = CostWith(node) <= _least[node.Without] ? (with, without) : (without, with);
                waiting.Enqueue(other, other.Cost + (other.Tasks?.First.Total ?? 0));
            }

            yield return Chain<int>.Items(partial.Chosen);
            if (waiting.Count > MostWaiting)
            {
                throw new InvalidOperationException(
                    FormattableString.Invariant(
                        $"Listing further sets by probability needs more than {MostWaiting:N0} of them in memory. Take fewer, or list them smallest first, which has no limit."
                    )
                );
            }
        }
    }

    private double CostWith(SetNode node) =>
        (node.Literal < 0 ? _least[~node.Literal] : _slotCosts[node.Literal]) + _least[node.With];

    private Chain<(int Node, double Total)>? Push(int node, Chain<(int Node, double Total)>? tasks) =>
        node == 1 ? tasks : new((node, _least[node] + (tasks?.First.Total ?? 0)), tasks);

    /// <param name="Tasks">The nodes that must each still give a set, with the least cost of each and those under it.</param>
    /// <param name="Chosen">The slots so far.</param>
    /// <param name="Cost">Their cost.</param>
    private readonly record struct Partial(Chain<(int Node, double Total)>? Tasks, Chain<int>? Chosen, double Cost);
}
