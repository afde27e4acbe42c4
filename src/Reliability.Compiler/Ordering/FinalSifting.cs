using Reliability.Compiler.Construction;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>Sifts finished diagrams for as long as it pays, since every node saved is saved in every evaluation.</summary>
internal static class FinalSifting
{
    /// <summary>A variable turns back at this growth in the first passes, which make most of the gain for a small part of the cost.</summary>
    public const double ShortReach = 1.03;

    private const double LongReach = 1.12;

    /// <summary>What it takes to get a small diagram out of a local minimum.</summary>
    private const double LongestReach = 2;

    private const long LongestReachSteps = 20_000;

    /// <summary>A swap costs the product of two domains for each node.</summary>
    private const int WidestDomain = 16;

    /// <summary>The order of a network's links is already good, so a larger diagram of one is not worth sifting.</summary>
    private const int MostNetworkEdges = 4_000;

    /// <summary>The smallest diagram that can be had from some diagrams of one module.</summary>
    public static ModuleDiagram Best(ModuleLogic circuit, List<Finisher> finishers, StepBudget budget)
    {
        var ranked = finishers.Select(finisher => finisher.Built).OrderBy(built => built.Diagram.Edges.Length).ToList();
        var (smallest, edges) = (ranked[0].Diagram, (long)ranked[0].Diagram.Edges.Length);
        var isSymmetric = circuit.Terms.Length == circuit.Leaves.Length + 1 && circuit.RootTerm.IsSymmetric;

        // A diagram that was cheap to build gets little, because the compiler also runs as the user types.
        var deserved = Math.Min(
            Math.Min(150 * edges, 350_000 + (6 * edges)),
            40_000 + (14 * finishers.Min(finisher => finisher.Steps))
        );
        var steps = Math.Min(deserved, (budget.Limit - budget.Steps) / 2);
        if (
            isSymmetric
            || Array.TrueForAll(smallest.Counts, count => count <= 1)
            || !CanSift(circuit, smallest)
            || steps < 2 * edges
            || (circuit.HasNetwork && edges > MostNetworkEdges)
        )
        {
            return ranked[0];
        }

        try
        {
            return Sifted(ranked, circuit.PinnedCount, steps, budget);
        }
        catch (DiagramLimitException)
        {
            return ranked[0];
        }
    }

    public static bool CanSift(ModuleLogic circuit, FlatDiagram diagram) =>
        circuit.PinnedCount + 1 < circuit.Leaves.Length && diagram.Domains.Max() <= WidestDomain;

    private static ModuleDiagram Sifted(List<ModuleDiagram> ranked, int pinned, long steps, StepBudget budget)
    {
        // The smallest diagram does not always sift to the smallest, so half of the steps go to trying the others.
        var (limit, best, order) = (budget.Steps + steps, default(LevelSwapper), ranked[0].Order);
        foreach (
            var built in ranked.TakeWhile(built =>
                best is null || budget.Steps + (20L * built.Diagram.Edges.Length) < limit - (steps / 2)
            )
        )
        {
            var swapper = new LevelSwapper(built.Diagram, budget);
            new Sifter(swapper, pinned, budget).Converge(ShortReach, limit);
            (best, order) = best is null || swapper.EdgeCount < best.EdgeCount ? (swapper, built.Order) : (best, order);
        }

        var sifter = new Sifter(best!, pinned, budget);
        sifter.Converge(LongReach, limit);
        sifter.Converge(LongestReach, Math.Min(limit, budget.Steps + LongestReachSteps));
        return new(best!.ToFlat(), Array.ConvertAll(best.Order, level => order[level]), ranked[0].Values);
    }
}
