namespace Reliability.Modeling.Tests.Analyses;

/// <summary>
/// A seeded tree of blocks in which each component occurs once, beside an oracle that goes through the blocks in turn.
/// </summary>
internal sealed class BlockTree
{
    private readonly Random _random;
    private readonly List<(int Needed, int[] Members, bool IsNegated)> _blocks = [];
    private readonly bool _negates;

    /// <param name="shape">"random", "nested", "series" or "parallel".</param>
    /// <param name="count">The number of components.</param>
    /// <param name="states">The states of each. With more than two, a block has the state that enough members reach.</param>
    /// <param name="negates">Whether some blocks of two-state components are negated.</param>
    /// <param name="seed">Chooses the blocks.</param>
    public BlockTree(string shape, int count, int states = 2, bool negates = false, int seed = 1)
    {
        _random = new(seed);
        _negates = negates;
        Count = count;
        States = states;
        var all = Enumerable.Range(0, count).ToArray();
        _ = shape switch
        {
            "series" => Block(count, all),
            "parallel" => Block(1, all),
            "nested" => all.Aggregate((inner, next) => Block(_random.Next(1, 3), [inner, next])),
            _ => Subtree(0, count),
        };

        var design = new ModelBuilder("Tree");
        double[]? uniform = states == 2 ? null : [.. Enumerable.Repeat(1.0 / states, states)];
        var nodes = new List<ModelNode>(
            all.Select(index => design.Component($"X{index}", states == 2 ? 0.5 : null, probabilities: uniform))
        );
        foreach (var (needed, members, isNegated) in _blocks)
        {
            var own = members.Select(member => nodes[member]);
            nodes.Add(isNegated ? design.KOutOfN(0, atMost: needed - 1, own) : design.KOutOfN(needed, own));
        }

        Model = design.Build(nodes[^1], new() { Noncoherent = negates });
    }

    public CompiledModel Model { get; }

    public int Count { get; }

    public int States { get; }

    /// <summary>A distribution whose worse states are as rare as this, within a factor.</summary>
    public double[] Draw(Random random, double rarity)
    {
        var states = new double[States];
        for (var state = 0; state < States - 1; state++)
        {
            states[state] = rarity * random.NextDouble() / States;
        }

        states[^1] = 1 - states.Sum();
        return states;
    }

    /// <summary>The probabilities that the tree is below a level, and that it is not, from sums of products alone.</summary>
    public (double Down, double Up) Oracle(double[][] p, int level)
    {
        var values = p.Select(own => (Down: own[..level].Sum(), Up: own[level..].Sum())).ToList();
        foreach (var (needed, members, isNegated) in _blocks)
        {
            // Counts whichever decides sooner, successes or failures. The last entry is "enough".
            var countsUp = needed <= members.Length - needed + 1;
            var counts = new double[(countsUp ? needed : members.Length - needed + 1) + 1];
            counts[0] = 1;
            foreach (var (down, up) in members.Select(member => values[member]))
            {
                var (hit, miss) = countsUp ? (up, down) : (down, up);
                counts[^1] += hit * counts[^2];
                for (var count = counts.Length - 2; count >= 0; count--)
                {
                    counts[count] = (miss * counts[count]) + (count > 0 ? hit * counts[count - 1] : 0);
                }
            }

            var tooFew = counts[..^1].Sum();
            values.Add(countsUp != isNegated ? (tooFew, counts[^1]) : (counts[^1], tooFew));
        }

        return values[^1];
    }

    /// <summary>The fewest components that must fall to put the tree below a level, and to put it at it. Either may be infinite.</summary>
    public (double ToFail, double ToWork) FewestFalls(int[] states, int level)
    {
        var costs = states
            .Select(state =>
                state >= level ? (ToFail: 1.0, ToWork: 0.0) : (ToFail: 0.0, ToWork: double.PositiveInfinity)
            )
            .ToList();
        foreach (var (needed, members, isNegated) in _blocks)
        {
            var toWork = members.Select(member => costs[member].ToWork).Order().Take(needed).Sum();
            var toFail = members.Select(member => costs[member].ToFail).Order().Take(members.Length - needed + 1).Sum();
            costs.Add(isNegated ? (toWork, toFail) : (toFail, toWork));
        }

        return costs[^1];
    }

    private int Subtree(int first, int count)
    {
        if (count == 1)
        {
            return first;
        }

        var parts = _random.Next(2, Math.Min(count, 4) + 1);
        var cuts = Enumerable.Range(1, count - 1).OrderBy(_ => _random.Next()).Take(parts - 1).Order();
        int[] ends = [0, .. cuts, count];
        int[] members = [.. ends.Zip(ends.Skip(1), (from, to) => Subtree(first + from, to - from))];
        return Block(_random.Next(1, parts + 1), members);
    }

    private int Block(int needed, int[] members)
    {
        _blocks.Add((needed, members, _negates && _random.Next(5) == 0));
        return Count + _blocks.Count - 1;
    }
}
