using Reliability.Compiler.Construction;
using Reliability.Compiler.Logic;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>Sifts finished diagrams for as long as it pays, since every node saved is saved in every evaluation.</summary>
/// <remarks>A reach is the growth of the diagram at which a variable turns back. A longer one finds more and costs more.</remarks>
internal static class FinalSifting
{
    /// <summary>For the first passes, which make most of the gain for a small part of the cost.</summary>
    public const double ShortReach = 1.03;

    /// <summary>For the one diagram that the first passes have left smallest.</summary>
    private const double LongReach = 1.12;

    /// <summary>What it takes to get a small diagram out of a local minimum.</summary>
    private const double LongestReach = 2;

    /// <summary>Enough for a small diagram, and little lost on a large one.</summary>
    private const long LongestReachSteps = 20_000;

    /// <summary>A swap costs the product of two domains for each node.</summary>
    private const int WidestDomain = 16;

    /// <summary>The order of a network's links is already good, so a larger diagram of one is not worth sifting.</summary>
    private const int MostNetworkEdges = 4_000;

    /// <summary>With fewer steps, sifting would gain too little to repay copying the diagram in and out.</summary>
    private const long LeastStepsPerEdge = 2;

    /// <summary>What the first passes over one more diagram are expected to cost.</summary>
    private const long ShortPassStepsPerEdge = 20;

    // The steps that a diagram deserves are the least of three lines. A small diagram gets many for each edge, and a
    // large one few. One that was cheap to build gets little, because the compiler also runs as the user types.
    private const long SmallDiagramStepsPerEdge = 150;
    private const long LargeDiagramBaseSteps = 350_000;
    private const long LargeDiagramStepsPerEdge = 6;
    private const long CheapDiagramBaseSteps = 40_000;
    private const long StepsPerBuildingStep = 14;

    /// <summary>The smallest diagram that can be had from some diagrams of one module.</summary>
    public static ModuleDiagram Best(ModuleLogic module, List<Finisher> finishers, StepBudget budget)
    {
        var ranked = finishers.Select(finisher => finisher.Built).OrderBy(built => built.Diagram.Edges.Length).ToList();
        var smallest = ranked[0];
        var edges = smallest.Diagram.Edges.Length;
        var deserved = DeservedSteps(edges, buildingSteps: finishers.Min(finisher => finisher.Steps));

        // Half of what is left stays for the modules to come.
        var steps = Math.Min(deserved, (budget.Limit - budget.Steps) / 2);
        if (!MayShrink(module, smallest.Diagram) || steps < LeastStepsPerEdge * edges)
        {
            return smallest;
        }

        try
        {
            return Sifted(ranked, module.PinnedCount, steps, budget);
        }
        catch (DiagramLimitException)
        {
            return smallest;
        }
    }

    public static bool CanSift(ModuleLogic module, FlatDiagram diagram) =>
        module.HasChoiceOfOrder && diagram.Domains.Max() <= WidestDomain;

    private static long DeservedSteps(long edges, long buildingSteps)
    {
        var ifSmall = SmallDiagramStepsPerEdge * edges;
        var ifLarge = LargeDiagramBaseSteps + (LargeDiagramStepsPerEdge * edges);
        var ifCheap = CheapDiagramBaseSteps + (StepsPerBuildingStep * buildingSteps);
        return Math.Min(Math.Min(ifSmall, ifLarge), ifCheap);
    }

    private static bool MayShrink(ModuleLogic module, FlatDiagram diagram)
    {
        // A lone symmetric gate treats its leaves alike, and one node a level cannot be beaten.
        var isSymmetric = module.Terms.Length == module.Leaves.Length + 1 && module.RootTerm.IsSymmetric;
        if (isSymmetric || Array.TrueForAll(diagram.Counts, count => count <= 1))
        {
            return false;
        }

        // Level views splice an automaton's inputs into it, and their size depends on the order that was planned.
        if (module.RootTerm.Kind == TermKind.Automaton)
        {
            return false;
        }

        var isLargeNetwork = module.HasNetwork && diagram.Edges.Length > MostNetworkEdges;
        return CanSift(module, diagram) && !isLargeNetwork;
    }

    private static ModuleDiagram Sifted(List<ModuleDiagram> ranked, int pinned, long steps, StepBudget budget)
    {
        var limit = budget.Steps + steps;
        var source = ranked[0];
        var best = AfterShortPasses(source);

        // The smallest diagram does not always sift to the smallest, so half of the steps go to trying the others.
        var halfway = limit - (steps / 2);
        foreach (var rival in ranked.Skip(1))
        {
            if (budget.Steps + (ShortPassStepsPerEdge * rival.Diagram.Edges.Length) >= halfway)
            {
                break;
            }

            var sifted = AfterShortPasses(rival);
            if (sifted.EdgeCount < best.EdgeCount)
            {
                best = sifted;
                source = rival;
            }
        }

        var sifter = new Sifter(best, pinned, budget);
        sifter.Converge(LongReach, limit);
        sifter.Converge(LongestReach, Math.Min(limit, budget.Steps + LongestReachSteps));

        // The swapper knows each variable by the level at which it started.
        var order = Array.ConvertAll(best.Order, level => source.Order[level]);
        return new(best.ToFlat(), order, ranked[0].Values);

        LevelSwapper AfterShortPasses(ModuleDiagram built)
        {
            var swapper = new LevelSwapper(built.Diagram, budget);
            new Sifter(swapper, pinned, budget).Converge(ShortReach, limit);
            return swapper;
        }
    }
}
