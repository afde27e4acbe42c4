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
        var anyRootPerLevel = structure.Modules.Any(module => module.HasRootPerLevel);
        var mayView = states <= MostViews || (anyRootPerLevel && states <= Limits.ComponentStates);
        var mostEdges = anyRootPerLevel ? long.MaxValue : 2 * Edges(structure);
        return
        [
            .. Enumerable
                .Range(0, states)
                .Select(level =>
                    (mayView || level == 0) && Edges(evaluator.View(level)) <= mostEdges
                        ? new LevelProgram<TProgram>(
                            layOut(LevelCircuit.Build(evaluator.View(level), failure, target)),
                            0,
                            1
                        )
                        : new(distribution(), failure ? 0 : level, failure ? level : states)
                ),
        ];
    }

    private static long Edges(CompiledStructure structure) =>
        structure.Modules.Sum(module => (long)module.Edges.Length);
}
