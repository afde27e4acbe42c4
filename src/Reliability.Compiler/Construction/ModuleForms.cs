using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Chooses between one diagram and one root a level, giving up on the second form once it cannot be the smaller.</summary>
internal static class ModuleForms
{
    private const int MostLevelsTried = 64;

    /// <summary>Takes a Boolean root for "at least" each value but the first, which the caller keeps alive.</summary>
    public static FlatDiagram SmallerThanLevels(Engine engine, int[] roots)
    {
        if (roots.Length == 0)
        {
            return FlatDiagram.Of(engine, 0);
        }

        var levels = FlatDiagram.Of(engine, roots);
        var single = roots.Length == 1 ? null : Try(engine, levels, roots.Length, () =>
                {
                    // Every partial sum merges states of the whole, so none is larger than the whole.
                    var sum = roots[0];
                    foreach (var root in roots.Skip(1))
                    {
                        sum = engine.Apply(sum, root, (a, b) => a + b);
                    }

                    return FlatDiagram.Of(engine, sum);
                });
        return single is not null && single.Edges.Length <= levels.Edges.Length ? single : levels;
    }

    public static FlatDiagram SmallerThanSingle(Engine engine, int root, FlatDiagram single)
    {
        var roots = new int[single.Values.Length - 1];
        using var held = engine.Hold(roots);
        var levels = Try(engine, single, roots.Length, () =>
        {
            for (var level = 0; level < roots.Length; level++)
            {
                roots[level] = engine.Map(root, value => value > single.Values[level] ? 1 : 0);
            }

            return FlatDiagram.Of(engine, roots);
        });
        return levels is not null && levels.Edges.Length < single.Edges.Length ? levels : single;
    }

    /// <summary>Allows a walk over a diagram of the rival's size for each level, and as much again for misses of the cache.</summary>
    private static FlatDiagram? Try(Engine engine, FlatDiagram rival, int levels, Func<FlatDiagram> build)
    {
        var budget = engine.Budget;
        var limit = budget.Limit;
        budget.Limit = budget.Steps + 1_024 + (2L * rival.Edges.Length * Math.Min(levels, MostLevelsTried));
        try
        {
            return levels > MostLevelsTried && (long)rival.Edges.Length * levels > 1 << 20 ? null : build();
        }
        catch (DiagramLimitException)
        {
            return null;
        }
        finally
        {
            budget.Limit = limit;
        }
    }
}
