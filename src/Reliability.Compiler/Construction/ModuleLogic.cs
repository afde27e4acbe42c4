using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Construction;

/// <summary>The terms of one module, numbered afresh: first the leaves, then the others, each after its inputs.</summary>
internal sealed class ModuleLogic
{
    /// <param name="graph">The whole structure.</param>
    /// <param name="root">The literal to compute.</param>
    /// <param name="leaves">For each term of the graph, the leaf that stands for it, if any.</param>
    /// <param name="scratch">
    /// A zero for each term of the graph, left as it was found. Sharing it keeps a module's cost down to its own size.
    /// </param>
    public ModuleLogic(LogicGraph graph, int root, Leaf?[] leaves, int[] scratch)
    {
        var (leafTerms, innerTerms) = FindTerms(graph, root, leaves, uses: scratch);
        int[] terms = [.. leafTerms, .. innerTerms];
        Uses = Array.ConvertAll(terms, term => scratch[term]);

        // From here on the scratch space holds each term's literal within the module.
        for (var i = 0; i < terms.Length; i++)
        {
            scratch[terms[i]] = Literal.Of(i);
        }

        Leaves = [.. leafTerms.Select(term => leaves[term]!)];
        PinnedCount = Leaves.Count(leaf => leaf.Rank != Leaf.Unpinned);
        Terms = Array.ConvertAll(terms, term => Renumbered(graph[term], leaves[term], scratch));
        HasNetwork = Array.Exists(Terms, term =>
            term.Kind is TermKind.Connected or TermKind.MaxFlow or TermKind.Automaton
        );
        Root = Literal.Through(scratch, root);
        foreach (var term in terms)
        {
            scratch[term] = 0;
        }
    }

    public Leaf[] Leaves { get; }

    /// <summary>How many leaves the user's order places, which stay on top.</summary>
    public int PinnedCount { get; }

    /// <summary>Whether at least two leaves are free to change places.</summary>
    public bool HasChoiceOfOrder => Leaves.Length - PinnedCount >= 2;

    public Term[] Terms { get; }

    /// <summary>How many times each term is an input.</summary>
    public int[] Uses { get; }

    public bool HasNetwork { get; }

    /// <summary>Its values have no order, so a root for each level would not be smaller than one diagram.</summary>
    public bool IsUnordered { get; init; }

    /// <summary>The literal to compute.</summary>
    public int Root { get; }

    public Term RootTerm => Terms[Literal.TermOf(Root)];

    /// <summary>An order with the pinned leaves moved to the top, in the user's order. The others keep theirs.</summary>
    public int[] WithPinnedOnTop(int[] order) =>
        PinnedCount == 0 ? order : [.. order.OrderBy(leaf => Leaves[leaf].Rank)];

    /// <summary>The terms from the root down to the leaves, ascending. Also counts their uses.</summary>
    private static (List<int> Leaves, List<int> Inner) FindTerms(LogicGraph graph, int root, Leaf?[] leaves, int[] uses)
    {
        var found = new List<int> { Literal.TermOf(root) };
        var leafTerms = new List<int>();
        var innerTerms = new List<int>();
        for (var i = 0; i < found.Count; i++)
        {
            graph.Budget.Poll(i);
            var term = found[i];
            if (leaves[term] is { } leaf)
            {
                // A module that turned out to be constant needs no level.
                var list = leaf.Values.Length > 1 ? leafTerms : innerTerms;
                list.Add(term);
                continue;
            }

            innerTerms.Add(term);
            foreach (var input in graph[term].Inputs)
            {
                var index = Literal.TermOf(input);
                uses[index]++;
                if (uses[index] == 1)
                {
                    found.Add(index);
                }
            }
        }

        leafTerms.Sort();
        innerTerms.Sort();
        return (leafTerms, innerTerms);
    }

    private static Term Renumbered(Term term, Leaf? leaf, int[] literals) =>
        leaf switch
        {
            null => term with { Inputs = Literal.Through(literals, term.Inputs) },
            { Values: [var value] } => term with { Kind = TermKind.Constant, Inputs = [], Numbers = [value] },
            _ => term with { Kind = TermKind.Variable, Inputs = [] },
        };
}
