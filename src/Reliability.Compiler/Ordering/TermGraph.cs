using Reliability.Compiler.Construction;
using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>The shape of a module's logic, and the measures of its terms that orders are chosen by.</summary>
internal sealed class TermGraph
{
    /// <summary>Weights can double with each level of sharing. This keeps them finite.</summary>
    private const double MostWeight = 1e100;

    /// <summary>Leaves times edges, up to which a quadratic heuristic is affordable.</summary>
    private const long MostQuadraticWork = 1 << 24;

    private ulong[][]? _supports;

    public TermGraph(ModuleLogic module, StepBudget budget)
    {
        Module = module;
        Budget = budget;
        LeafCount = module.Leaves.Length;
        Root = Literal.TermOf(module.Root);
        Uses = module.Uses;
        Inputs = Array.ConvertAll(module.Terms, InputsOf);
        Weights = new double[Count];
        for (var index = 0; index < Count; index++)
        {
            var weight = IsLeaf(index) ? 1.0 : 0;
            foreach (var input in Inputs[index])
            {
                weight += Weights[input];
            }

            Weights[index] = Math.Min(MostWeight, weight);
            EdgeCount += Inputs[index].Length;
        }
    }

    public ModuleLogic Module { get; }

    public StepBudget Budget { get; }

    public int Count => Inputs.Length;

    public int LeafCount { get; }

    /// <summary>How many inputs the terms have in all.</summary>
    public int EdgeCount { get; }

    /// <summary>The index of the root term.</summary>
    public int Root { get; }

    /// <summary>The terms that each term reads.</summary>
    public int[][] Inputs { get; }

    /// <summary>How many times each term is an input.</summary>
    public int[] Uses { get; }

    /// <summary>How many leaves each term would have if shared terms were written out.</summary>
    public double[] Weights { get; }

    /// <summary>Whether a heuristic may go over the whole module once for each leaf.</summary>
    public bool IsSmall => (long)LeafCount * EdgeCount <= MostQuadraticWork;

    /// <summary>For each term, a bit for each leaf below it.</summary>
    public ulong[][] Supports => _supports ??= FindSupports();

    public bool IsLeaf(int index) => index < LeafCount;

    /// <summary>Whether a walk has to take the term's inputs as they come, because they are in an order chosen for it.</summary>
    public bool IsOrdered(int index) =>
        Module.Terms[index].Kind is TermKind.Threshold or TermKind.If or TermKind.Automaton
        || Module.Terms[index].Network is not null;

    private static int[] InputsOf(Term term)
    {
        if (term.Kind != TermKind.Threshold)
        {
            return Array.ConvertAll(term.Inputs, Literal.TermOf);
        }

        // Heavy weights first settle a threshold soonest, which keeps its diagram narrow.
        var positions = Enumerable.Range(0, term.Inputs.Length).OrderByDescending(i => Math.Abs(term.Weights[i]));
        return [.. positions.Select(i => Literal.TermOf(term.Inputs[i]))];
    }

    private ulong[][] FindSupports()
    {
        var supports = new ulong[Count][];
        for (var index = 0; index < Count; index++)
        {
            var support = new ulong[Bits.WordsFor(LeafCount)];
            if (IsLeaf(index))
            {
                Bits.Add(support, index);
            }

            foreach (var input in Inputs[index])
            {
                Bits.UnionWith(support, supports[input]);
            }

            supports[index] = support;
        }

        return supports;
    }
}
