namespace Reliability.Generators.Compiling.Circuits;

/// <summary>Rewrites a circuit so that it has fewer terms and more modules.</summary>
internal static class Simplifier
{
    private const int MostRounds = 12;

    public static Circuit Simplify(Circuit circuit)
    {
        circuit = Coalescing.Apply(circuit);
        var sharing = Sharing(circuit);
        if (sharing == 0)
        {
            return circuit;
        }

        for (var (round, before) = (0, int.MaxValue); round < MostRounds && sharing > 0 && sharing < before; round++)
        {
            circuit = Coalescing.Apply(Absorption.Apply(Absorption.Apply(circuit, lowestFirst: true), lowestFirst: false));
            circuit = CommonInputs.Apply(Coalescing.Apply(Factoring.Apply(circuit)));
            (before, sharing) = (sharing, Sharing(circuit));
        }

        return HiddenModules.Apply(circuit);
    }

    /// <summary>How far the circuit is from a tree, in which there is nothing to simplify.</summary>
    private static int Sharing(Circuit circuit) => circuit.CountUses().Where((_, index) => circuit[index].Kind != TermKind.Constant).Sum(uses => Math.Max(0, uses - 1));
}
