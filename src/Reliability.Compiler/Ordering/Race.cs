using Reliability.Compiler.Construction;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>An attempt that finished, and the steps that it took.</summary>
internal sealed record Finisher(ModuleDiagram Built, long Steps);

/// <summary>Builds a module under several orders side by side, in rounds, until one finishes.</summary>
/// <remarks>
/// A round has an allowance: the steps that a runner may have had in all when its turn ends. The allowance doubles from
/// round to round, so the race costs only a bounded multiple of what its best order would have cost alone.
/// </remarks>
internal sealed class Race
{
    /// <summary>Past this allowance, equal starters are equal no longer, and it may pay to sift the favourite's work.</summary>
    private const long LongAllowance = 200_000;

    /// <summary>No allowance is halved more often, so an outsider that is far better than it looked still wins in time.</summary>
    private const int MostHalvings = 5;

    /// <summary>With fewer steps for each edge, sifting would stop before it had moved enough variables to pay.</summary>
    private const long LeastSiftingStepsPerEdge = 10;

    /// <summary>The share that a pass must save to earn another. It is high, because these diagrams are not the final one.</summary>
    private const double LeastGainOfPass = 0.2;

    /// <summary>Sifting must shrink the diagrams below this share, to be worth a new runner with nodes of its own.</summary>
    private const double MostSizeAfterSifting = 0.6;

    private readonly ModuleLogic _module;
    private readonly StepBudget _budget;
    private readonly List<Runner> _runners;
    private readonly long _stepsAtStart;

    /// <summary>How many times in a row sifting has not paid.</summary>
    private int _vainSiftings;

    /// <param name="module">What to build.</param>
    /// <param name="orders">The most promising first.</param>
    /// <param name="maxNodes">The most nodes that each runner may keep alive.</param>
    /// <param name="budget">Counts the steps of all the runners together.</param>
    /// <param name="heldValues">For a trial, the value at which each leaf is held, if any.</param>
    public Race(
        ModuleLogic module,
        IEnumerable<int[]> orders,
        int maxNodes,
        StepBudget budget,
        int?[]? heldValues = null
    )
    {
        _module = module;
        _budget = budget;
        var attempts = orders.Select(order => new Attempt(module, order, maxNodes, budget) { HeldValues = heldValues });
        _runners = [.. attempts.Select(attempt => new Runner(attempt))];
        _stepsAtStart = budget.Steps;
    }

    /// <summary>A runner's allowance is halved this often for each runner ahead of it.</summary>
    public int HalvingsPerPlace { get; init; }

    /// <summary>How many runners get the whole allowance for as long as it is short.</summary>
    public int EqualStarters { get; init; } = int.MaxValue;

    /// <summary>After a finish, the allowance for the rest of the round is this many times the quickest finisher's steps.</summary>
    public double Patience { get; init; } = 1;

    /// <summary>Whether a long race may sift what the favourite has built, and go on under the sifted order.</summary>
    public bool MaySift { get; init; }

    /// <summary>The gate of the definition at which the attempt that came furthest stopped.</summary>
    public int FailedGate =>
        _runners.OrderByDescending(runner => runner.Attempt.TermsBuilt).First().Attempt.Current.Origin;

    private bool CanGoOn => !_budget.IsSpent && _runners.Exists(runner => runner.CanRun);

    /// <summary>The finishers of the first round that has any; none if the allowances, the steps or the nodes run out.</summary>
    public List<Finisher> Run(long firstAllowance, long lastAllowance)
    {
        for (var allowance = firstAllowance; allowance <= lastAllowance && CanGoOn; allowance *= 2)
        {
            if (MaySift && allowance > Math.Max(firstAllowance, LongAllowance))
            {
                SiftFavourite();
            }

            var finishers = RunRound(allowance);
            if (finishers.Count > 0)
            {
                return finishers;
            }
        }

        return [];
    }

    private List<Finisher> RunRound(long allowance)
    {
        var finishers = new List<Finisher>();
        var equalRunners = allowance <= LongAllowance ? EqualStarters : 0;
        var running = _runners.FindAll(runner => runner.CanRun);
        for (var place = 0; place < running.Count; place++)
        {
            var runner = running[place];
            var halvings = place < equalRunners ? 0 : Math.Min(MostHalvings, HalvingsPerPlace * place);
            if (runner.Run(_budget, allowance >> halvings) is { } built)
            {
                finishers.Add(new(built, runner.Steps));

                // The engine reports its steps in batches, so a count may fall short by one batch.
                var quickest = finishers.Min(finisher => finisher.Steps) + Engine.StepsPerCheck;
                allowance = (long)(Patience * quickest);
            }
        }

        return finishers;
    }

    /// <summary>Sifts the favourite's partial results. If that pays, a copy under the new order becomes the favourite.</summary>
    private void SiftFavourite()
    {
        var favourite = _runners.First(runner => runner.CanRun);
        var snapshot = favourite.Attempt.Snapshot();

        // Sifting may cost as much as the race has so far, and half as much for each time that it has failed to pay.
        var stepsSoFar = _budget.Steps - _stepsAtStart;
        var stepsLeft = _budget.Limit - _budget.Steps;
        var steps = Math.Min(stepsSoFar, stepsLeft) >> _vainSiftings;
        var isPastLeaves = favourite.Attempt.TermsBuilt > _module.Leaves.Length;
        var isAffordable = steps >= LeastSiftingStepsPerEdge * snapshot.Edges.Length;
        if (!isPastLeaves || !FinalSifting.CanSift(_module, snapshot) || !isAffordable)
        {
            return;
        }

        try
        {
            var swapper = new LevelSwapper(snapshot, _budget);
            var sifter = new Sifter(swapper, _module.PinnedCount, _budget);
            sifter.Converge(FinalSifting.ShortReach, _budget.Steps + steps, LeastGainOfPass);
            if (swapper.EdgeCount >= MostSizeAfterSifting * snapshot.Edges.Length)
            {
                _vainSiftings++;
                return;
            }

            // The old favourite stays in the race: an order that suits the terms so far may not suit those to come.
            _vainSiftings = 0;
            _runners.Insert(0, new(favourite.Attempt.Reordered(swapper)) { Steps = favourite.Steps });
        }
        catch (DiagramLimitException)
        {
            _vainSiftings++;
        }
    }

    private sealed class Runner(Attempt attempt)
    {
        public Attempt Attempt { get; } = attempt;

        public long Steps { get; set; }

        /// <summary>It has neither finished nor run out of nodes.</summary>
        public bool CanRun { get; private set; } = true;

        /// <summary>Goes on until the diagram is finished or the runner has had its allowance of steps in all.</summary>
        public ModuleDiagram? Run(StepBudget budget, long allowance)
        {
            // The budget is shared, so the turn ends by lowering its limit for a while.
            var overallLimit = budget.Limit;
            var othersSteps = budget.Steps - Steps;
            budget.Limit = othersSteps + Math.Min(overallLimit - othersSteps, allowance);
            try
            {
                while (!budget.IsSpent)
                {
                    if (Attempt.Advance() is { } built)
                    {
                        CanRun = false;
                        return built;
                    }
                }
            }
            catch (DiagramLimitException)
            {
                // If steps are left, it was the nodes that ran out, and another turn would not help.
                CanRun = budget.IsSpent;
            }
            finally
            {
                budget.Limit = overallLimit;
                Steps = budget.Steps - othersSteps;
            }

            return null;
        }
    }
}
