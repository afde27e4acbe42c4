using Reliability.Compiler.Construction;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>An attempt that finished, and the steps that it took.</summary>
internal sealed record Finisher(ModuleDiagram Built, long Steps);

/// <summary>Runs attempts in turns of doubling length until one finishes. The favourites come first, and get longer turns.</summary>
internal sealed class Race(ModuleLogic circuit, IEnumerable<Attempt> attempts, StepBudget budget)
{
    /// <summary>Past this length of turn every handicap applies, and it may pay to sift what the favourite has built.</summary>
    private const long ShortTurn = 200_000;

    /// <summary>No runner's turn is halved more often, so an outsider that is far better than it looked still wins in time.</summary>
    private const int MostHalvings = 5;

    private readonly List<Runner> _runners = [.. attempts.Select(attempt => new Runner(attempt))];
    private readonly long _start = budget.Steps;
    private int _vainSifts;

    /// <summary>A runner's turn is halved this often for each runner ahead of it.</summary>
    public int Handicap { get; init; }

    /// <summary>How many runners have no handicap while the turns are short.</summary>
    public int Level { get; init; } = int.MaxValue;

    /// <summary>After the first finish, the others may still use this many times its steps.</summary>
    public double Patience { get; init; } = 1;

    public bool MaySift { get; init; }

    /// <summary>The gate of the definition at which the attempt that came furthest stopped.</summary>
    public int FailedGate =>
        _runners.OrderByDescending(runner => runner.Attempt.TermsBuilt).First().Attempt.Current.Origin;

    /// <summary>Those that finished before a turn passed <paramref name="longestTurn"/> or the budget ran out.</summary>
    public List<Finisher> Run(long firstTurn, long longestTurn)
    {
        var finishers = new List<Finisher>();
        for (
            var turn = firstTurn;
            finishers.Count == 0 && turn <= longestTurn && !budget.IsSpent && _runners.Exists(runner => runner.CanRun);
            turn *= 2
        )
        {
            if (MaySift && turn > Math.Max(firstTurn, ShortTurn))
            {
                SiftFavourite();
            }

            var (steps, ahead) = (turn, 0);
            foreach (var runner in _runners.FindAll(runner => runner.CanRun))
            {
                var halvings = ahead < Level && turn <= ShortTurn ? 0 : Math.Min(MostHalvings, Handicap * ahead);
                ahead++;
                if (runner.Run(budget, steps >> halvings) is { } built)
                {
                    finishers.Add(new(built, runner.Steps));
                    steps = (long)(Patience * (finishers.Min(finisher => finisher.Steps) + Engine.StepsPerCheck));
                }
            }
        }

        return finishers;
    }

    private void SiftFavourite()
    {
        // Each time that sifting fails to pay, it gets half the share.
        var favourite = _runners.First(runner => runner.CanRun);
        var (snapshot, effort) = (
            favourite.Attempt.Snapshot(),
            Math.Min(budget.Steps - _start, budget.Limit - budget.Steps) >> _vainSifts
        );
        if (
            favourite.Attempt.TermsBuilt <= circuit.Leaves.Length
            || !FinalSifting.CanSift(circuit, snapshot)
            || effort < 10L * snapshot.Edges.Length
        )
        {
            return;
        }

        try
        {
            var swapper = new LevelSwapper(snapshot, budget);
            new Sifter(swapper, circuit.PinnedCount, budget).Converge(
                FinalSifting.ShortReach,
                budget.Steps + effort,
                leastGain: 0.2
            );
            var pays = swapper.EdgeCount < 0.6 * snapshot.Edges.Length;
            _vainSifts = pays ? 0 : _vainSifts + 1;
            if (pays)
            {
                _runners.Insert(0, new(favourite.Attempt.Reordered(swapper)) { Steps = favourite.Steps });
            }
        }
        catch (DiagramLimitException)
        {
            _vainSifts++;
        }
    }

    private sealed class Runner(Attempt attempt)
    {
        public Attempt Attempt { get; } = attempt;

        public long Steps { get; set; }

        /// <summary>It has neither finished nor run out of nodes.</summary>
        public bool CanRun { get; private set; } = true;

        /// <summary>Goes on until the diagram is finished or the runner has had so many steps in all.</summary>
        public ModuleDiagram? Run(StepBudget budget, long steps)
        {
            var (limit, zero) = (budget.Limit, budget.Steps - Steps);
            budget.Limit = zero + Math.Min(limit - zero, steps);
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
                CanRun = budget.IsSpent;
            }
            finally
            {
                (budget.Limit, Steps) = (limit, budget.Steps - zero);
            }

            return null;
        }
    }
}
