using Reliability.Compiler.Definitions;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Chooses between a sweep over the links, one over chains, and tree decompositions with ever wider fragments.</summary>
/// <remarks>
/// Wider fragments make smaller diagrams. But cut sets and some other analyses need the modules spliced into one diagram,
/// and that grows with them. So they are taken only as far as this costs little, unless nothing narrower fits.
/// </remarks>
internal static class PlanChoice
{
    /// <summary>A sweep with fewer edges is left whole, so that it can be sifted and written out as code.</summary>
    private const double LeastCostWorthPlanning = 2_000;

    /// <summary>A path with fewer edges takes no longer to build than trees take to plan.</summary>
    private const double LeastCostWorthTrees = 100_000;

    /// <summary>Estimates that differ by a smaller factor are as good as equal.</summary>
    private const double Margin = 1.5;

    // Estimated edges for each node of the budget. Crossing links can make a diagram many times larger than its estimate,
    // and terminals that lie close together many times smaller.
    private const double SurelyFits = 1.0 / 32;
    private const double SeldomFits = 4;
    private const double NeverFits = 32;

    /// <summary>The plans to try in turn. After the last, the links are swept as they are.</summary>
    /// <param name="network">It has no directed links and no loops.</param>
    /// <param name="singles">Its links and unreliable vertices, in the best order known.</param>
    /// <param name="maxNodes">The budget.</param>
    /// <param name="budget">Counts the work.</param>
    public static List<FragmentPlan> Attempts(Network network, List<Fragment> singles, int maxNodes, StepBudget budget)
    {
        var plain = FragmentPlan.InOrder(network, singles);
        if (plain.Cost < Math.Min(LeastCostWorthPlanning, SurelyFits * maxNodes))
        {
            return [];
        }

        var plans = Plans(network, singles, plain, Math.Min(LeastCostWorthTrees, SurelyFits * maxNodes), budget);
        var leastSpliced = plans.Min(plan => plan.SplicedCost);
        var preferred = Cheapest(plans.Where(plan => plan.SplicedCost <= Margin * leastSpliced));
        if (Margin * preferred.Cost > plain.Cost)
        {
            preferred = plain;
        }

        var cheapest = Cheapest(plans);
        var isTight = preferred.Cost > SeldomFits * maxNodes;
        List<FragmentPlan> attempts = [isTight ? preferred.WithLinksPaired(network) : preferred];
        if (Margin * cheapest.Cost < preferred.Cost && preferred.Cost > SurelyFits * maxNodes)
        {
            attempts.Add(cheapest);
        }

        // With nothing to fall back on, the plain sweep is quicker when the diagram is built.
        return attempts is [var only] && ReferenceEquals(only, plain)
            ? []
            : attempts.FindAll(plan => plan.Cost <= NeverFits * maxNodes);
    }

    private static FragmentPlan Cheapest(IEnumerable<FragmentPlan> plans) => plans.OrderBy(plan => plan.Cost).First();

    private static List<FragmentPlan> Plans(
        Network network,
        List<Fragment> singles,
        FragmentPlan plain,
        double goodEnough,
        StepBudget budget
    )
    {
        const int BoundaryOfChain = 2;

        List<FragmentPlan> plans = [plain];
        var elimination = new Elimination(network.VertexCount, singles, budget);
        for (var widest = BoundaryOfChain; widest <= Elimination.WidestBoundary; widest++)
        {
            if (elimination.Continue(widest))
            {
                plans.Add(FragmentPlan.Search(network, elimination.Fragments, budget));
            }

            if (widest == BoundaryOfChain && Cheapest(plans).Cost < goodEnough)
            {
                break;
            }
        }

        return plans;
    }
}
