using Reliability.Compiler.Logic;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Ordering;

/// <summary>Orders of the leaves that come from walking the circuit depth first.</summary>
internal static class Walks
{
    /// <summary>A greedy walk ranks a wider term's inputs only once.</summary>
    private const int MostInputsRanked = 32;

    /// <summary>Takes each term's inputs by ascending key.</summary>
    public static int[] DepthFirst(this TermGraph graph, Func<int, double> key)
    {
        var order = new List<int>(graph.LeafCount);
        Walk(graph, key, isGreedy: false, order.Add, null);
        return [.. order];
    }

    /// <summary>
    /// Puts new leaves right after the last shared one that the walk met (Fujii's interleaving), so that like parts of redundant
    /// trains lie side by side.
    /// </summary>
    public static int[] Interleaved(this TermGraph graph, Func<int, double> key)
    {
        var (order, position) = (new List<int>(graph.LeafCount), 0);
        Walk(
            graph,
            key,
            isGreedy: false,
            leaf => order.Insert(position++, leaf),
            shared =>
            {
                var support = graph.Supports[shared];
                position = 1 + order.FindLastIndex(leaf => (support[leaf >> 6] & (1UL << leaf)) != 0);
            }
        );
        return [.. order];
    }

    /// <summary>Always goes on with the input that has the least share of its leaves still to place.</summary>
    public static int[] MostFinishedFirst(this TermGraph graph, bool smallerFirst)
    {
        var (order, placed) = (new List<int>(graph.LeafCount), new ulong[graph.Supports[0].Length]);
        Walk(
            graph,
            Share,
            isGreedy: true,
            leaf =>
            {
                order.Add(leaf);
                placed[leaf >> 6] |= 1UL << leaf;
            },
            null
        );
        return [.. order];

        double Share(int index)
        {
            var (support, left, all) = (graph.Supports[index], 0, 0);
            for (var word = 0; word < support.Length; word++)
            {
                left += Bits.Count(support[word] & ~placed[word]);
                all += Bits.Count(support[word]);
            }

            return ((double)left / Math.Max(1, all)) + (all * (smallerFirst ? 1e-9 : -1e-9));
        }
    }

    /// <summary>Takes first the inputs that repeat their leaves most.</summary>
    public static int[] DensestFirst(this TermGraph graph) =>
        graph.DepthFirst(index => -graph.Weights[index] / Math.Max(1, graph.Supports[index].Sum(Bits.Count)));

    private static void Walk(
        TermGraph graph,
        Func<int, double> key,
        bool isGreedy,
        Action<int> place,
        Action<int>? revisit
    )
    {
        var (seen, path) = (new bool[graph.Count], new Stack<(int[] Inputs, int Next, bool Reranks)>());
        path.Push(([graph.Root], 0, false));
        for (var turn = 1; path.Count > 0; turn++)
        {
            graph.Budget.Poll(turn);
            var (inputs, next, reranks) = path.Pop();
            if (reranks && next > 0)
            {
                Rank(inputs.AsSpan(next), key);
            }

            if (next + 1 < inputs.Length)
            {
                path.Push((inputs, next + 1, reranks));
            }

            var index = inputs[next];
            if (seen[index])
            {
                revisit?.Invoke(index);
            }
            else if (index < graph.LeafCount)
            {
                place(index);
            }
            else if (graph.Inputs[index].Length > 0)
            {
                int[] inner = [.. graph.Inputs[index]];
                Rank(graph.IsOrdered(index) ? [] : inner, key);
                path.Push((inner, 0, isGreedy && !graph.IsOrdered(index) && inner.Length <= MostInputsRanked));
            }

            seen[index] = true;
        }
    }

    /// <summary>A stable sort.</summary>
    private static void Rank(Span<int> inputs, Func<int, double> key)
    {
        if (inputs.Length > MostInputsRanked)
        {
            inputs.ToArray().OrderBy(key).ToArray().CopyTo(inputs);
            return;
        }

        Span<double> keys = stackalloc double[MostInputsRanked];
        for (var i = 0; i < inputs.Length; i++)
        {
            var (input, own, j) = (inputs[i], key(inputs[i]), i);
            for (; j > 0 && keys[j - 1] > own; j--)
            {
                (inputs[j], keys[j]) = (inputs[j - 1], keys[j - 1]);
            }

            (inputs[j], keys[j]) = (input, own);
        }
    }
}
