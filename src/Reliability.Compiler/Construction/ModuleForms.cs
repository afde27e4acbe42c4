using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>
/// Chooses between one diagram and one root a level, giving up on the second form once it cannot be the smaller. On a tie
/// the single diagram wins.
/// </summary>
internal static class ModuleForms
{
    /// <summary>The steps allowed grow with the levels up to this many, so that a form which loses cannot cost much.</summary>
    private const int MostLevelsPaidFor = 64;

    /// <summary>With more levels than are paid for, the second form is tried only up to this many edges times levels.</summary>
    private const long MostWorkWithManyLevels = 1 << 20;

    /// <summary>A walk over a diagram of the rival's size, and as much again for misses of the cache.</summary>
    private const long StepsPerEdgeAndLevel = 2;

    /// <summary>The engine counts steps in batches, so even a tiny diagram is allowed a few of those.</summary>
    private const long BaseSteps = 1_024;

    /// <summary>Takes a Boolean root for "at least" each value but the first, which the caller keeps alive.</summary>
    public static FlatDiagram SmallerThanLevels(Engine engine, int[] roots)
    {
        if (roots.Length == 0)
        {
            return FlatDiagram.Of(engine, TerminalNode.False);
        }

        var levels = FlatDiagram.Of(engine, roots);
        if (roots.Length == 1)
        {
            return levels;
        }

        var single = TryBuild(engine, rival: levels, roots.Length, BuildSingle);
        return single is not null && single.Edges.Length <= levels.Edges.Length ? single : levels;

        // The state is the number of levels reached. Every partial sum merges states of the whole, so none is larger
        // than the whole.
        FlatDiagram BuildSingle()
        {
            var sum = roots[0];
            foreach (var root in roots.Skip(1))
            {
                sum = engine.Apply(sum, root, (a, b) => a + b);
            }

            return FlatDiagram.Of(engine, sum);
        }
    }

    /// <summary>Takes the single diagram both as a node, which the caller keeps alive, and in its flat form.</summary>
    public static FlatDiagram SmallerThanSingle(Engine engine, int root, FlatDiagram single)
    {
        var roots = new int[single.Values.Length - 1];
        using var held = engine.Hold(roots);
        var levels = TryBuild(engine, rival: single, roots.Length, BuildLevels);
        return levels is not null && levels.Edges.Length < single.Edges.Length ? levels : single;

        FlatDiagram BuildLevels()
        {
            for (var level = 0; level < roots.Length; level++)
            {
                roots[level] = engine.Map(root, value => value > single.Values[level] ? 1 : 0);
            }

            return FlatDiagram.Of(engine, roots);
        }
    }

    /// <summary>The other form; null if it takes more work than one of the rival's size would.</summary>
    private static FlatDiagram? TryBuild(Engine engine, FlatDiagram rival, int levels, Func<FlatDiagram> build)
    {
        long edges = rival.Edges.Length;
        if (levels > MostLevelsPaidFor && edges * levels > MostWorkWithManyLevels)
        {
            return null;
        }

        // This limit replaces the caller's even if that is lower, so the end of a turn cannot decide the form.
        var budget = engine.Budget;
        var outerLimit = budget.Limit;
        budget.Limit = budget.Steps + BaseSteps + (StepsPerEdgeAndLevel * edges * Math.Min(levels, MostLevelsPaidFor));
        try
        {
            return build();
        }
        catch (DiagramLimitException)
        {
            return null;
        }
        finally
        {
            budget.Limit = outerLimit;
        }
    }
}
