using Reliability.Compiler.Construction;
using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>The shape of a module's circuit, and the measures of its terms that orders are chosen by.</summary>
internal sealed class TermGraph
{
    private ulong[][]? _supports;

    public TermGraph(ModuleLogic circuit, StepBudget budget)
    {
        (Logic, Budget, LeafCount, Root, Uses) = (
            circuit,
            budget,
            circuit.Leaves.Length,
            Literal.TermOf(circuit.Root),
            circuit.Uses
        );
        Inputs = Array.ConvertAll(circuit.Terms, InputsOf);
        Weights = new double[Count];
        for (var index = 0; index < Count; index++)
        {
            var weight = index < LeafCount ? 1.0 : 0;
            foreach (var input in Inputs[index])
            {
                weight += Weights[input];
            }

            Weights[index] = Math.Min(1e100, weight);
            EdgeCount += Inputs[index].Length;
        }
    }

    public ModuleLogic Logic { get; }

    public StepBudget Budget { get; }

    public int Count => Inputs.Length;

    public int LeafCount { get; }

    public int EdgeCount { get; }

    public int Root { get; }

    /// <summary>The terms that each term reads.</summary>
    public int[][] Inputs { get; }

    public int[] Uses { get; }

    /// <summary>How many leaves each term would have if shared terms were written out.</summary>
    public double[] Weights { get; }

    /// <summary>Whether a heuristic may go over the whole circuit once for each leaf.</summary>
    public bool IsSmall => (long)LeafCount * EdgeCount <= 1 << 24;

    /// <summary>For each term, a bit for each leaf below it.</summary>
    public ulong[][] Supports => _supports ??= FindSupports();

    /// <summary>Whether a walk has to take the term's inputs as they come, because they are in an order chosen for it.</summary>
    public bool IsOrdered(int index) =>
        Logic.Terms[index].Kind is TermKind.Threshold or TermKind.If or TermKind.Connected or TermKind.MaxFlow;

    /// <summary>Heavy weights first settle a threshold soonest, which keeps its diagram narrow.</summary>
    private static int[] InputsOf(Term term) =>
        term.Kind == TermKind.Threshold
            ?
            [
                .. Enumerable
                    .Range(0, term.Inputs.Length)
                    .OrderByDescending(i => Math.Abs(term.Numbers[i + 2]))
                    .Select(i => Literal.TermOf(term.Inputs[i])),
            ]
            : Array.ConvertAll(term.Inputs, Literal.TermOf);

    private ulong[][] FindSupports()
    {
        var supports = new ulong[Count][];
        for (var index = 0; index < Count; index++)
        {
            var support = supports[index] = new ulong[(LeafCount >> 6) + 1];
            if (index < LeafCount)
            {
                support[index >> 6] = 1UL << index;
            }

            foreach (var input in Inputs[index])
            {
                for (var word = 0; word < support.Length; word++)
                {
                    support[word] |= supports[input][word];
                }
            }
        }

        return supports;
    }
}
