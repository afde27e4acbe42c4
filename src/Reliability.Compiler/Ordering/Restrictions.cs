using Reliability.Compiler.Logic;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Ordering;

/// <summary>Smaller likenesses of a module: some of its leaves are held at values that cut off as little of the circuit as possible.</summary>
internal sealed class Restrictions
{
    private const int Undecided = -1;

    private readonly TermGraph _graph;

    /// <summary>The value at which each leaf is held once its turn comes; null for one that is too important to hold.</summary>
    private readonly int?[] _held;

    /// <summary>For each term, 0 or 1 if the held leaves decide it through "and" terms.</summary>
    private readonly int[] _values;
    private readonly bool[] _matters;

    /// <param name="graph">The module.</param>
    /// <param name="leastFree">The least share of the leaves that any restriction leaves free.</param>
    public Restrictions(TermGraph graph, double leastFree)
    {
        (_graph, _held, _values, _matters) = (
            graph,
            new int?[graph.LeafCount],
            new int[graph.Count],
            new bool[graph.Count]
        );
        _values.AsSpan().Fill(Undecided);
        var mattering = graph.LeafCount;
        foreach (
            var leaf in Enumerable
                .Range(0, graph.LeafCount)
                .Where(leaf => Turn(leaf) >= leastFree)
                .OrderByDescending(Turn)
        )
        {
            var (own, best) = (graph.Logic.Leaves[leaf].Values, graph.Logic.Leaves[leaf].BestState);
            if (!graph.Logic.Terms[leaf].IsBoolean || !graph.IsSmall)
            {
                _held[leaf] = own[own.Length > 2 ? own.Length / 2 : best];
                continue;
            }

            var (ifBest, ifWorst) = (Mattering(leaf, own[best]), Mattering(leaf, own[1 - best]));
            var isHarmless = Math.Max(ifBest, ifWorst) >= mattering - 2 - (mattering / 32);
            _held[leaf] =
                !isHarmless ? null
                : ifBest > ifWorst || (ifBest == ifWorst && leaf % 2 == 0) ? own[best]
                : own[1 - best];
            (_values[leaf], mattering) = (_held[leaf] ?? Undecided, isHarmless ? Math.Max(ifBest, ifWorst) : mattering);
        }
    }

    /// <summary>The value of each held leaf when about this share is free. A greater share frees those that a lesser one does.</summary>
    public int?[] Leaving(double free) => [.. _held.Select((value, leaf) => Turn(leaf) < free ? null : value)];

    /// <summary>Multiples of the golden ratio spread evenly.</summary>
    private static double Turn(int leaf) => leaf * 0.6180339887498949 % 1;

    /// <summary>How many free leaves still reach the root through undecided terms if one more is held.</summary>
    private int Mattering(int leaf, int value)
    {
        var (terms, values, matters, count) = (_graph.Logic.Terms, _values, _matters, 0);
        _graph.Budget.Record(1 + (_graph.EdgeCount / 24));
        values[leaf] = value;
        for (var index = _graph.LeafCount; index < terms.Length; index++)
        {
            values[index] = terms[index].Kind == TermKind.And ? Conjunction(terms[index].Inputs) : Undecided;
        }

        Array.Clear(matters, 0, matters.Length);
        matters[_graph.Root] = true;
        for (var index = terms.Length - 1; index >= 0; index--)
        {
            if (matters[index] && values[index] == Undecided)
            {
                count += index < _graph.LeafCount ? 1 : 0;
                foreach (var input in _graph.Inputs[index])
                {
                    matters[input] = true;
                }
            }
        }

        return count;
    }

    private int Conjunction(int[] inputs)
    {
        var result = 1;
        foreach (var input in inputs)
        {
            var value = _values[Literal.TermOf(input)];
            if (value == (input & 1))
            {
                return 0;
            }

            result = value == Undecided ? Undecided : result;
        }

        return result;
    }
}
