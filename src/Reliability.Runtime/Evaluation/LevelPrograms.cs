using Reliability.Core.Arithmetic;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Evaluation;

/// <summary>A program and the outputs of it whose sum is the result.</summary>
internal readonly record struct LevelProgram<TProgram>(TProgram Program, int First, int End);

/// <summary>Chooses, for each level, between the bottom-up pass over its view and one top-down pass that serves all levels.</summary>
internal static class LevelPrograms
{
    /// <summary>Past this many levels, a view of each would take too long to derive and too much memory to keep.</summary>
    private const int MostViews = 32;

    /// <summary>Splicing can make a view much larger than the structure. Past this many times its edges, it is not used.</summary>
    private const int MostViewGrowth = 2;

    public static LevelProgram<TProgram>[] Build<TProgram>(
        Evaluator evaluator,
        bool failure,
        CircuitTarget target,
        Func<Circuit, TProgram> layOut,
        Func<TProgram> distribution
    )
    {
        var structure = evaluator.Structure;
        var states = structure.Root.States;

        // The top-down pass needs a further diagram for each state of a module with a root for each level, so views are
        // preferred for longer there.
        var anyRootPerLevel = structure.Modules.Any(module => module.HasRootPerLevel);
        var mayView = states <= MostViews || (anyRootPerLevel && states <= Limits.ComponentStates);
        var mostEdges = anyRootPerLevel ? long.MaxValue : MostViewGrowth * Edges(structure);
        return [.. Enumerable.Range(0, structure.LevelCount).Select(ProgramOf)];

        LevelProgram<TProgram> ProgramOf(int level)
        {
            // A Boolean system has just this level to serve, so nothing large is spliced only to be measured.
            if (states == 2 && !structure.HasOnlyBooleanModules && structure.AtLevelIfCheap(level) is null)
            {
                return new(layOut(UnsplicedCircuit.Build(structure.Unspliced(level), failure)), First: 0, End: 1);
            }

            // Level 0 is always reached. Its view is a constant, which is cheap and exact.
            var hasView =
                (mayView || level == 0) && (anyRootPerLevel || evaluator.CompactView(level).HasOnlyBooleanModules);
            if (hasView && Edges(evaluator.View(level)) <= mostEdges)
            {
                var circuit = LevelCircuit.Build(evaluator.View(level), failure, target);
                return new(layOut(circuit), First: 0, End: 1);
            }

            // The distribution has an output for each state.
            return failure ? new(distribution(), First: 0, End: level) : new(distribution(), First: level, End: states);
        }
    }

    private static long Edges(CompiledStructure structure) =>
        structure.Modules.Sum(module => (long)module.Edges.Length);
}
