using Reliability.Compiler.Construction;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>Finds a good order for one module and builds its diagram, with effort in proportion to how hard that proves.</summary>
/// <remarks>
/// Each phase runs only if those before it gave no diagram that is good enough: one order; a short race of the whole
/// <see cref="Portfolio"/>; an <see cref="OrderRanking"/>, and then a final race that may use up the budget. The search's
/// constants trade compile time against the diagram's size. None changes the function that the diagram computes.
/// </remarks>
internal sealed class OrderSearch(ModuleLogic module, int maxNodes, StepBudget budget)
{
    /// <summary>A module that no order builds in this many steps is hard, and worth ranking its orders for.</summary>
    public const long EasySteps = 3_000;

    /// <summary>Steps for each input of each term that count as building in linear time.</summary>
    private const long LinearStepsPerEdge = 4;

    /// <summary>Every leaf that matters needs a node, so no order can do much better than this.</summary>
    private const int NodesPerLeafOfGoodOrder = 2;

    /// <summary>Easy builds are cheap, so slower orders may finish too: the quickest diagram need not be the smallest.</summary>
    private const double ShortRacePatience = 2;

    /// <summary>In the final race, each order gets a quarter of the steps of the one ranked before it.</summary>
    private const int FinalHalvingsPerPlace = 2;

    /// <summary>The ranking is only an estimate, so this many orders start the final race as equals.</summary>
    private const int FinalEqualStarters = 3;

    /// <summary>Beyond any budget, yet it can be doubled without overflow.</summary>
    private const long UnlimitedSteps = long.MaxValue / 2;

    private readonly TermGraph _graph = new(module, budget);

    /// <summary>Once <see cref="Run"/> has returned null, the gate of the definition at which the budget ran out.</summary>
    public int FailedGate { get; private set; }

    /// <summary>The diagram, or null if the budget ran out.</summary>
    public ModuleDiagram? Run()
    {
        var finishers = Search();
        return finishers.Count == 0 ? null : FinalSifting.Best(module, finishers, budget);
    }

    private List<Finisher> Search()
    {
        var first = module.WithPinnedOnTop(Portfolio.First(_graph));

        // A depth-first order suits a module that shares nothing, and a single free leaf leaves nothing to choose.
        var isTree = Array.TrueForAll(module.Uses, uses => uses <= 1);
        if (isTree || !module.HasChoiceOfOrder)
        {
            return RunFinalRace([first], firstAllowance: budget.Limit);
        }

        // The engine looks at the budget only now and then, so no allowance is shorter than that interval.
        var linearSteps = Engine.StepsPerCheck + (LinearStepsPerEdge * _graph.EdgeCount);
        var finishers = new Race(module, [first], maxNodes, budget).Run(linearSteps, linearSteps);
        if (finishers is [var only] && only.Built.Diagram.NodeCount <= NodesPerLeafOfGoodOrder * first.Length)
        {
            return finishers;
        }

        var orders = DistinctOrders(first);
        if (module.HasNetwork)
        {
            // The links were ordered when the gate was lowered, so the few other orders are only a fallback.
            return finishers.Count > 0 ? finishers : RunFinalRace(orders, firstAllowance: 2 * linearSteps);
        }

        var shortRace = new Race(module, orders, maxNodes, budget) { Patience = ShortRacePatience };
        finishers.AddRange(shortRace.Run(linearSteps, Math.Max(linearSteps, EasySteps)));
        if (finishers.Count > 0)
        {
            return finishers;
        }

        var finalists = new OrderRanking(_graph, orders, maxNodes, linearSteps).Finalists();
        return RunFinalRace(finalists, firstAllowance: 2 * EasySteps);
    }

    /// <summary>The portfolio without repeats. The order that has been tried already comes last.</summary>
    private List<int[]> DistinctOrders(int[] tried)
    {
        var orders = new List<int[]>();
        foreach (var candidate in Portfolio.Others(_graph).Append(tried))
        {
            var order = module.WithPinnedOnTop(candidate);
            if (!orders.Exists(other => other.AsSpan().SequenceEqual(order)))
            {
                orders.Add(order);
            }
        }

        return orders;
    }

    /// <summary>Runs until an order finishes, or the steps or the nodes run out for all.</summary>
    private List<Finisher> RunFinalRace(List<int[]> orders, long firstAllowance)
    {
        var race = new Race(module, orders, maxNodes, budget)
        {
            HalvingsPerPlace = FinalHalvingsPerPlace,
            EqualStarters = FinalEqualStarters,
            MaySift = !module.HasNetwork,
        };
        var finishers = race.Run(firstAllowance, UnlimitedSteps);
        if (finishers.Count == 0)
        {
            FailedGate = race.FailedGate;
        }

        return finishers;
    }
}
