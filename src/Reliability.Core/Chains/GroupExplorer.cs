using Reliability.Core.Analysis;
using Reliability.Core.Chains.Exploring;

namespace Reliability.Core.Chains;

/// <summary>Turns the description of a dependent group into its reduced chain.</summary>
/// <remarks>
/// While states are made, <see cref="Forgetting"/> wipes what no longer matters and <see cref="Symmetry"/> sorts what
/// is alike. Then <see cref="WorstOrder"/> settles the order of dependents, and <see cref="AlikeStates"/> merges the states
/// that still behave the same. The outputs move in the result exactly as in the full chain.
/// </remarks>
internal static class GroupExplorer
{
    public const int DefaultMaxStates = 200_000;

    /// <summary>A step is about one element looked at in one state. These take some ten seconds.</summary>
    public const long DefaultSteps = 1_000_000_000;

    /// <param name="group">It must satisfy <see cref="GroupRules"/>.</param>
    /// <param name="ratesOfVariable">The numbers of its events and common causes.</param>
    /// <param name="withRepair">Whether repair rates count.</param>
    /// <param name="budget">Counts the steps, and words a refusal.</param>
    /// <param name="maxStates">How many states may be made.</param>
    /// <exception cref="InvalidOperationException">The chain is too large, or a number is out of range.</exception>
    public static ExploredGroup Explore(
        DependentGroup group,
        Func<int, EventRates> ratesOfVariable,
        bool withRepair,
        AnalysisBudget budget,
        int maxStates = DefaultMaxStates
    )
    {
        if (GroupRules.FindFault(group) is { } fault)
        {
            throw new ArgumentException($"The group is invalid: {fault}.", nameof(group));
        }

        var layout = new GroupLayout(group, ratesOfVariable, withRepair, pools: []);
        var graph = SearchWithPools(layout, ratesOfVariable, budget, maxStates);
        graph ??= new StateSearch(layout, budget, maxStates).Run()!;

        var chosen = new int[graph.Count];
        var first = new FlatChain(graph, Enumerable.Range(0, graph.Count), chosen, group.LabelCount, budget);
        if (first.AreOptionsAlike())
        {
            return new(first.Chain, DependencyOrder.Irrelevant, first.StatesBeforeMerging);
        }

        var order = new WorstOrder(graph, group, budget).Choose(chosen);
        var worst = new FlatChain(graph, graph.Reachable(chosen), chosen, group.LabelCount, budget);
        return new(worst.Chain, order, first.StatesBeforeMerging);
    }

    /// <summary>Gives null if there are no pools, or if dependents turn out to compete, which pools cannot express.</summary>
    private static StateGraph? SearchWithPools(
        GroupLayout plain,
        Func<int, EventRates> ratesOfVariable,
        AnalysisBudget budget,
        int maxStates
    )
    {
        var pools = TargetPool.FindAll(plain, budget);
        if (pools.Length == 0)
        {
            return null;
        }

        var layout = new GroupLayout(plain.Group, ratesOfVariable, withRepair: false, pools);
        return new StateSearch(layout, budget, maxStates).Run();
    }
}
