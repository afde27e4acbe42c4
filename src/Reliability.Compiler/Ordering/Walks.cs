using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Ordering;

/// <summary>Orders of the leaves that come from walking a module depth first.</summary>
internal static class Walks
{
    /// <summary>Ranking anew after each input takes quadratic time, so a wider term's inputs are ranked only once.</summary>
    private const int MostInputsReranked = 32;

    /// <summary>Small enough that a term's number of leaves does little but break ties between shares.</summary>
    private const double TieBreakPerLeaf = 1e-9;

    /// <summary>Takes each term's inputs by ascending key.</summary>
    public static int[] DepthFirst(this TermGraph graph, Func<int, double> key)
    {
        var order = new List<int>(graph.LeafCount);
        Walk(graph, key, keysChange: false, order.Add);
        return [.. order];
    }

    /// <summary>
    /// Puts new leaves right after the last shared one that the walk met (Fujii's interleaving), so that like parts of
    /// redundant trains lie side by side.
    /// </summary>
    public static int[] Interleaved(this TermGraph graph, Func<int, double> key)
    {
        var order = new List<int>(graph.LeafCount);
        var position = 0;
        Walk(graph, key, keysChange: false, Place, MoveBehind);
        return [.. order];

        void Place(int leaf)
        {
            order.Insert(position, leaf);
            position++;
        }

        void MoveBehind(int shared)
        {
            var support = graph.Supports[shared];
            position = 1 + order.FindLastIndex(leaf => Bits.Contains(support, leaf));
        }
    }

    /// <summary>Always goes on with the input that has the least share of its leaves still to place.</summary>
    public static int[] MostFinishedFirst(this TermGraph graph, bool smallerFirst)
    {
        var order = new List<int>(graph.LeafCount);
        var placed = new ulong[Bits.WordsFor(graph.LeafCount)];
        var tieBreak = smallerFirst ? TieBreakPerLeaf : -TieBreakPerLeaf;
        Walk(graph, UnplacedShare, keysChange: true, Place);
        return [.. order];

        void Place(int leaf)
        {
            order.Add(leaf);
            Bits.Add(placed, leaf);
        }

        double UnplacedShare(int index)
        {
            var support = graph.Supports[index];
            var unplaced = 0;
            var all = 0;
            for (var word = 0; word < support.Length; word++)
            {
                unplaced += Bits.Count(support[word] & ~placed[word]);
                all += Bits.Count(support[word]);
            }

            return ((double)unplaced / Math.Max(1, all)) + (all * tieBreak);
        }
    }

    /// <summary>Takes first the inputs that repeat their leaves most.</summary>
    public static int[] DensestFirst(this TermGraph graph) =>
        graph.DepthFirst(index => -graph.Weights[index] / Math.Max(1, graph.Supports[index].Sum(Bits.Count)));

    /// <param name="graph">The module.</param>
    /// <param name="key">Ranks a term among its user's inputs, the least first.</param>
    /// <param name="keysChange">Whether placing leaves changes the keys, so that the inputs left are ranked anew.</param>
    /// <param name="place">Is told of each leaf when the walk first meets it.</param>
    /// <param name="revisit">Is told of each term that the walk meets again.</param>
    private static void Walk(
        TermGraph graph,
        Func<int, double> key,
        bool keysChange,
        Action<int> place,
        Action<int>? revisit = null
    )
    {
        var isSeen = new bool[graph.Count];
        var path = new Stack<(int[] Inputs, int Next, bool Reranks)>();
        path.Push(([graph.Root], 0, false));
        for (var turn = 1; path.Count > 0; turn++)
        {
            graph.Budget.Poll(turn);
            var (inputs, next, reranks) = path.Pop();
            if (reranks && next > 0)
            {
                SortStably(inputs.AsSpan(next), key);
            }

            if (next + 1 < inputs.Length)
            {
                path.Push((inputs, next + 1, reranks));
            }

            var index = inputs[next];
            if (isSeen[index])
            {
                revisit?.Invoke(index);
            }
            else if (graph.IsLeaf(index))
            {
                place(index);
            }
            else if (graph.Inputs[index].Length > 0)
            {
                int[] inner = [.. graph.Inputs[index]];
                var mayRank = !graph.IsOrdered(index);
                if (mayRank)
                {
                    SortStably(inner, key);
                }

                path.Push((inner, 0, keysChange && mayRank && inner.Length <= MostInputsReranked));
            }

            isSeen[index] = true;
        }
    }

    /// <summary>Inputs with equal keys keep their declared order, which is often a good one.</summary>
    private static void SortStably(Span<int> inputs, Func<int, double> key)
    {
        if (inputs.Length > MostInputsReranked)
        {
            inputs.ToArray().OrderBy(key).ToArray().CopyTo(inputs);
            return;
        }

        // An insertion sort, which allocates nothing however often the inputs are ranked.
        Span<double> keys = stackalloc double[MostInputsReranked];
        for (var i = 0; i < inputs.Length; i++)
        {
            var input = inputs[i];
            var inputKey = key(input);
            var slot = i;
            while (slot > 0 && keys[slot - 1] > inputKey)
            {
                inputs[slot] = inputs[slot - 1];
                keys[slot] = keys[slot - 1];
                slot--;
            }

            inputs[slot] = input;
            keys[slot] = inputKey;
        }
    }
}
