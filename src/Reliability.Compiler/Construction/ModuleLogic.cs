using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Construction;

/// <summary>A variable or a finished module, as its parent sees it.</summary>
/// <param name="Input">The variable's index, or the number of variables plus the module's.</param>
/// <param name="Values">The term's value in each state. With just one, the module is a constant.</param>
/// <param name="BestState">The state when every variable is in its best.</param>
/// <param name="Rank">The first place in the user's order of any variable in it, or <see cref="Unpinned"/>.</param>
/// <param name="Mentions">The most times that the model as written uses any variable in it.</param>
internal sealed record Leaf(int Input, int[] Values, int BestState, int Rank, int Mentions)
{
    public const int Unpinned = int.MaxValue;
}

/// <summary>The terms of one module, numbered afresh: first the leaves, then the others, each after its inputs.</summary>
internal sealed class ModuleLogic
{
    /// <param name="circuit">The whole circuit.</param>
    /// <param name="root">The literal to compute.</param>
    /// <param name="leaves">For each term of the circuit, the leaf that stands for it, if any.</param>
    /// <param name="numbers">Scratch space of zeros, one for each term of the circuit, which is left as it was found.</param>
    public ModuleLogic(LogicGraph circuit, int root, Leaf?[] leaves, int[] numbers)
    {
        var (found, leafTerms, inner) = (new List<int> { Literal.TermOf(root) }, new List<int>(), new List<int>());
        for (var i = 0; i < found.Count; i++)
        {
            circuit.Budget.Poll(i);
            var isLeaf = leaves[found[i]] is { Values.Length: > 1 };
            (isLeaf ? leafTerms : inner).Add(found[i]);
            foreach (var input in leaves[found[i]] is null ? circuit[found[i]].Inputs : [])
            {
                if (numbers[Literal.TermOf(input)]++ == 0)
                {
                    found.Add(Literal.TermOf(input));
                }
            }
        }

        inner.Sort();
        leafTerms.Sort();
        int[] terms = [.. leafTerms, .. inner];
        Uses = Array.ConvertAll(terms, term => numbers[term]);
        for (var i = 0; i < terms.Length; i++)
        {
            numbers[terms[i]] = Literal.Of(i);
        }

        Leaves = [.. leafTerms.Select(term => leaves[term]!)];
        PinnedCount = Leaves.Count(leaf => leaf.Rank != Leaf.Unpinned);
        Terms = Array.ConvertAll(terms, term => leaves[term] switch
            {
                null => circuit[term] with
                {
                    Inputs = Array.ConvertAll(circuit[term].Inputs, input => Literal.Through(numbers, input)),
                },
                { Values: [var value] } => circuit[term] with
                {
                    Kind = TermKind.Constant,
                    Inputs = [],
                    Numbers = [value],
                },
                _ => circuit[term] with { Kind = TermKind.Variable, Inputs = [] },
            });
        HasNetwork = Array.Exists(Terms, term => term.Kind is TermKind.Connected or TermKind.MaxFlow);
        Root = Literal.Through(numbers, root);
        found.ForEach(term => numbers[term] = 0);
    }

    public Leaf[] Leaves { get; }

    /// <summary>How many leaves the user's order places, which stay on top.</summary>
    public int PinnedCount { get; }

    public Term[] Terms { get; }

    /// <summary>How many times each term is an input.</summary>
    public int[] Uses { get; }

    public bool HasNetwork { get; }

    public int Root { get; }

    public Term RootTerm => Terms[Literal.TermOf(Root)];
}
