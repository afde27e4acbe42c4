using Reliability.Core.Analysis;

namespace Reliability.Core.Chains.Exploring;

/// <summary>Events that are alike but for the dependency that fails each, such as lanes on different power rails.</summary>
/// <remarks>
/// It makes no difference to the outputs which dependency has which target. So the pairing may as well be drawn by lot,
/// and each pair only when its dependency fires. Until then the targets are symmetric, and so are their triggers.
/// The pool's slot counts the hits that are owed, and above them those that were made.
/// </remarks>
/// <param name="Targets">Each is failed by one dependency and by nothing else but its own rate.</param>
/// <param name="Dependencies">As many as there are targets. All are certain.</param>
internal sealed record TargetPool(int[] Targets, int[] Dependencies)
{
    public const int OwedHit = 1;

    public const int MadeHit = 1 << 10;

    public static bool IsOwedHit(int slot) => slot % MadeHit != 0;

    public static TargetPool[] FindAll(GroupLayout layout, AnalysisBudget budget)
    {
        if (layout.HasRepair || layout.Group.Dependencies.Count < 2)
        {
            return [];
        }

        var pools = new List<TargetPool>();
        var pooled = new HashSet<int>();
        var graph = new GroupGraph(layout, withDependents: false);
        foreach (var blocks in new SymmetrySearch(graph, budget).FindClasses())
        {
            if (From(layout, blocks) is { } pool && !pool.Targets.Any(pooled.Contains))
            {
                pools.Add(pool);
                pooled.UnionWith(pool.Targets);
            }
        }

        return [.. pools];
    }

    /// <summary>Among how many targets the next hit is drawn. Those that were hit are all due or closed, so need no mark.</summary>
    public int NotYetHit(int slot) => Targets.Length - (slot / MadeHit);

    /// <summary>The targets on which a hit would have an effect.</summary>
    public IEnumerable<int> Exposed(int[] state) =>
        Targets.Where(target => (state[target] & (Slot.Closed | Slot.Due)) == 0);

    /// <summary>The blocks must move no dependency, and no dependent but one each, all in the same place.</summary>
    private static TargetPool? From(GroupLayout layout, int[][] blocks)
    {
        var movesRule = blocks[0].Any(node => node >= layout.ElementCount && node < layout.FirstPool);
        var place = Array.FindIndex(blocks[0], IsDependent);
        if (movesRule || place < 0 || blocks.Length >= MadeHit || blocks.Any(block => block.Count(IsDependent) != 1))
        {
            return null;
        }

        int[] targets = [.. blocks.Select(block => block[place])];
        if (!targets.All(IsPlainDependent))
        {
            return null;
        }

        int[] dependencies = [.. targets.Select(target => layout.DependenciesOn[target][0]).Distinct()];
        var areCertain = dependencies.All(dependency => layout.Group.Dependencies[dependency].Probability == 1);
        return areCertain && dependencies.Length == targets.Length ? new(targets, dependencies) : null;

        bool IsDependent(int node) => node < layout.EventCount && layout.DependenciesOn[node].Length > 0;

        bool IsPlainDependent(int member) =>
            layout.DependenciesOn[member].Length == 1
            && layout.CausesOf[member].Length == 0
            && layout.Rates[member].FailedAtStart == 0;
    }
}
