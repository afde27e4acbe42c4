using Reliability.Core.Structure;

namespace Reliability.Compiler.Logic;

/// <summary>Rewrites a circuit so that it has fewer terms and more modules.</summary>
internal static class Simplifier
{
    private const int MostRounds = 12;

    public static LogicGraph Simplify(LogicGraph circuit)
    {
        circuit = Coalescing.Apply(circuit);
        var sharing = Sharing(circuit);
        if (sharing == 0)
        {
            return circuit;
        }

        for (var (round, before) = (0, int.MaxValue); round < MostRounds && sharing > 0 && sharing < before; round++)
        {
            circuit = Coalescing.Apply(
                Absorption.Apply(Absorption.Apply(circuit, lowestFirst: true), lowestFirst: false)
            );
            circuit = CommonInputs.Apply(Coalescing.Apply(Factoring.Apply(circuit)));
            (before, sharing) = (sharing, Sharing(circuit));
        }

        return HiddenModules.Apply(circuit);
    }

    /// <summary>How far the circuit is from a tree, in which there is nothing to simplify.</summary>
    private static int Sharing(LogicGraph circuit) =>
        circuit
            .CountUses()
            .Where((_, index) => circuit[index].Kind != TermKind.Constant)
            .Sum(uses => Math.Max(0, uses - 1));
}
