namespace Reliability.Compiler.Ordering;

/// <summary>Ranks the orders of a hard module without building its diagram, and adds annealed ones on the way.</summary>
/// <remarks>
/// How far an order has come says little about where it will end. So the orders race in trials, each on the whole module
/// with some leaves held fixed: that takes a small part of the work, and keeps the orders' ranking well. Each trial frees
/// more leaves than the one before, so it costs more and tells more, and fewer orders enter it.
/// </remarks>
internal sealed class OrderRanking
{
    /// <summary>Every finalist keeps its own nodes alive, so more of them buy safety with memory.</summary>
    private const int MostFinalists = 5;

    /// <summary>No order gets more than one part in this many of the steps left, so most remain for the real diagram.</summary>
    private const int BudgetParts = 32;

    /// <summary>Long enough for close rivals of the first finisher to finish too, and be ranked by their size.</summary>
    private const double TrialPatience = 1.75;

    /// <summary>With equal steps, a dozen orders in a long trial can hold more than a gigabyte.</summary>
    private const int TrialHalvingsPerPlace = 1;

    /// <summary>In a finisher's cost, this many steps of building weigh as much as one edge of the result.</summary>
    private const int StepsPerEdge = 4;

    /// <summary>An annealed order is fitted to the whole module, so a trial understates it. Its cost is divided by this.</summary>
    private const int AnnealedAdvantage = 2;

    /// <summary>After a quicker trial than this, annealing would cost more than a better order is likely to save.</summary>
    private const long LeastStepsWorthAnnealing = OrderSearch.EasySteps / 4;

    /// <summary>One annealing may take this many times the steps that a trial has needed.</summary>
    private const int AnnealingStepsPerTrialStep = 10;

    /// <summary>Times leaves times edges, the most steps of one annealing: about a hundred moves a leaf, or fewer.</summary>
    private const long AnnealingStepsPerLeafAndEdge = 4;

    private static readonly Trial[] Trials =
    [
        new(FreeShare: 0.4, Qualifiers: 5),
        new(FreeShare: 0.55, Qualifiers: 3),
        new(FreeShare: 0.7, Qualifiers: 2),
        new(FreeShare: 0.82, Qualifiers: 2),
    ];

    /// <summary>No one setting makes the estimate of <see cref="CutAnnealer"/> fit every module, so each adds an order.</summary>
    private static readonly int[] MostUsersFolded = [1, 3, 9];

    private readonly TermGraph _graph;
    private readonly int _maxNodes;
    private readonly long _lastAllowance;

    /// <summary>Compared by reference: an attempt hands back the very array that it was given.</summary>
    private readonly HashSet<int[]> _annealed = [];

    /// <summary>All the orders, the most promising first.</summary>
    private List<int[]> _orders;

    /// <summary>How many of the first orders enter the next trial.</summary>
    private int _entrants;

    /// <summary>The steps with which the next trial starts.</summary>
    private long _firstAllowance;

    public OrderRanking(TermGraph graph, List<int[]> orders, int maxNodes, long firstAllowance)
    {
        _graph = graph;
        _maxNodes = maxNodes;
        _orders = orders;
        _entrants = orders.Count;
        _firstAllowance = firstAllowance;
        _lastAllowance = (graph.Budget.Limit - graph.Budget.Steps) / BudgetParts;
    }

    /// <summary>The orders that should build the real diagram, the most promising first.</summary>
    public List<int[]> Finalists()
    {
        var restrictions = new Restrictions(_graph, leastFreeShare: Trials[0].FreeShare);
        for (var number = 0; number < Trials.Length; number++)
        {
            var trial = Trials[number];
            var finishers = RunTrial(restrictions.HeldValues(trial.FreeShare));
            if (finishers.Count == 0)
            {
                // Even the restricted module is too much, so the real one is likely to fail. If earlier trials have
                // found a favourite, it runs alone and spares the memory.
                var hasFavourite = number > 0;
                return [.. _orders.Take(hasFavourite ? 1 : MostFinalists)];
            }

            Promote(finishers, trial);

            // An annealed order has only its estimate to show, so it joins only if a trial is left to test it.
            var isLast = number == Trials.Length - 1;
            if (!isLast && _graph.IsSmall && finishers[0].Steps >= LeastStepsWorthAnnealing)
            {
                AddAnnealedOrders();
            }
        }

        return [.. _orders.Take(MostFinalists)];
    }

    /// <summary>The entrants that finished, the best first.</summary>
    private List<Finisher> RunTrial(int?[] heldValues)
    {
        var race = new Race(_graph.Module, _orders.Take(_entrants), _maxNodes, _graph.Budget, heldValues)
        {
            HalvingsPerPlace = TrialHalvingsPerPlace,
            Patience = TrialPatience,
        };
        return [.. race.Run(_firstAllowance, _lastAllowance).OrderBy(Cost)];
    }

    private long Cost(Finisher finisher)
    {
        var cost = finisher.Built.Diagram.Edges.Length + (finisher.Steps / StepsPerEdge);
        return _annealed.Contains(finisher.Built.Order) ? cost / AnnealedAdvantage : cost;
    }

    /// <summary>Moves the finishers to the front, and decides how the next trial starts.</summary>
    private void Promote(List<Finisher> finishers, Trial trial)
    {
        var winner = finishers[0];
        _orders = [.. finishers.Select(finisher => finisher.Built.Order).Union(_orders)];

        // With no more nodes than free leaves, nearly everything became constant, which tells too little to put any
        // order out. Otherwise at most one order that did not finish gets another chance.
        var isTelling = winner.Built.Diagram.NodeCount > _graph.LeafCount * trial.FreeShare;
        if (isTelling)
        {
            _entrants = Math.Min(trial.Qualifiers, finishers.Count + 1);
        }

        // The next trial is harder, so shorter rounds would be wasted on it.
        _firstAllowance = Math.Max(_firstAllowance, winner.Steps);
    }

    private void AddAnnealedOrders()
    {
        var stepsForSize = AnnealingStepsPerLeafAndEdge * _graph.LeafCount * _graph.EdgeCount;
        var stepsForHardness = AnnealingStepsPerTrialStep * _firstAllowance;
        var steps = Math.Min(stepsForHardness, Math.Min(_lastAllowance, stepsForSize));
        foreach (var mostUsersFolded in MostUsersFolded)
        {
            var annealer = new CutAnnealer(_graph, mostUsersFolded, seed: _orders.Count);
            var order = _graph.Module.WithPinnedOnTop(annealer.Improve(_orders, steps));
            if (_orders.Exists(other => other.AsSpan().SequenceEqual(order)))
            {
                continue;
            }

            // It enters behind the orders that have qualified, and puts none of them out.
            _orders.Insert(Math.Min(_entrants, _orders.Count), order);
            _annealed.Add(order);
            _entrants++;
        }
    }

    /// <param name="FreeShare">The share of the leaves that is not held fixed.</param>
    /// <param name="Qualifiers">The most orders that go on to the next trial.</param>
    private readonly record struct Trial(double FreeShare, int Qualifiers);
}
