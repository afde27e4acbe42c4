using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Ordering;

/// <summary>
/// Smaller likenesses of a module: some of its leaves are held at values that cut off as little of the logic as possible.
/// Arbitrary values would often make the whole module constant.
/// </summary>
internal sealed class Restrictions
{
    /// <summary>In <see cref="_values"/>, neither 0 nor 1.</summary>
    private const int Undecided = 2;

    /// <summary>The fractional parts of its multiples spread evenly over any run of leaves.</summary>
    private const double InverseGoldenRatio = 0.6180339887498949;

    // Holding a leaf may take this many leaves out of play, itself included, plus one in so many of those in play.
    // A leaf that cuts off more at either value stays free, since the likeness would be poor without it.
    private const int LeavesLostFreely = 2;
    private const int LeavesPerExtraLoss = 32;

    /// <summary>A pass over the logic is far cheaper than building, so this many edges count as one step.</summary>
    private const int EdgesPerStep = 24;

    private readonly TermGraph _graph;

    /// <summary>The value at which each leaf is held when it is not free; null for one that is always free.</summary>
    private readonly int?[] _held;

    /// <summary>For each term, 0 or 1 if the held leaves decide it through "and" terms.</summary>
    private readonly int[] _values;
    private readonly bool[] _isInPlay;

    /// <summary>How many leaves were in play when the last Boolean leaf was held.</summary>
    private int _leavesInPlay;

    /// <param name="graph">The module.</param>
    /// <param name="leastFreeShare">The least share of the leaves that any restriction leaves free.</param>
    public Restrictions(TermGraph graph, double leastFreeShare)
    {
        _graph = graph;
        _held = new int?[graph.LeafCount];
        _values = new int[graph.Count];
        _values.AsSpan().Fill(Undecided);
        _isInPlay = new bool[graph.Count];
        _leavesInPlay = graph.LeafCount;

        // The leaves that are freed last are chosen first. So each value is chosen with just those leaves held that
        // are held whenever its own leaf is.
        var candidates = Enumerable.Range(0, graph.LeafCount).Where(leaf => FreedAt(leaf) >= leastFreeShare);
        foreach (var leaf in candidates.OrderByDescending(FreedAt))
        {
            var canCompareValues = graph.Module.Terms[leaf].IsBoolean && graph.IsSmall;
            _held[leaf] = canCompareValues ? HoldHarmlessly(leaf) : TypicalValue(leaf);
        }
    }

    /// <summary>The value of each held leaf when about this share is free. A greater share frees all that a lesser does.</summary>
    public int?[] HeldValues(double freeShare) =>
        [.. _held.Select((value, leaf) => FreedAt(leaf) < freeShare ? null : value)];

    /// <summary>The free share above which a leaf is free.</summary>
    private static double FreedAt(int leaf) => leaf * InverseGoldenRatio % 1;

    /// <summary>The best of two values, or the middle one of more, which is least likely to settle a minimum or maximum.</summary>
    private int TypicalValue(int leaf)
    {
        var values = _graph.Module.Leaves[leaf].Values;
        return values[values.Length > 2 ? values.Length / 2 : _graph.Module.Leaves[leaf].BestState];
    }

    /// <summary>Holds a Boolean leaf at the value that keeps more leaves in play; null if both lose too many.</summary>
    private int? HoldHarmlessly(int leaf)
    {
        var own = _graph.Module.Leaves[leaf];
        var best = own.Values[own.BestState];
        var worst = own.Values[1 - own.BestState];
        var inPlayIfBest = CountLeavesInPlay(leaf, best);
        var inPlayIfWorst = CountLeavesInPlay(leaf, worst);
        var inPlay = Math.Max(inPlayIfBest, inPlayIfWorst);
        if (_leavesInPlay - inPlay > LeavesLostFreely + (_leavesInPlay / LeavesPerExtraLoss))
        {
            _values[leaf] = Undecided;
            return null;
        }

        // Ties go both ways, so that the held leaves do not all push a vote, which this count cannot see, to one side.
        var prefersBest = inPlayIfBest == inPlayIfWorst ? leaf % 2 == 0 : inPlayIfBest > inPlayIfWorst;
        _values[leaf] = prefersBest ? best : worst;
        _leavesInPlay = inPlay;
        return _values[leaf];
    }

    /// <summary>Sets one more leaf, and counts the undecided leaves that still reach the root through undecided terms.</summary>
    private int CountLeavesInPlay(int leaf, int value)
    {
        var terms = _graph.Module.Terms;
        var values = _values;
        var isInPlay = _isInPlay;
        _graph.Budget.Record(1 + (_graph.EdgeCount / EdgesPerStep));
        values[leaf] = value;
        for (var index = _graph.LeafCount; index < terms.Length; index++)
        {
            values[index] = terms[index].Kind == TermKind.And ? Conjunction(terms[index].Inputs) : Undecided;
        }

        Array.Clear(isInPlay, 0, isInPlay.Length);
        isInPlay[_graph.Root] = true;
        var count = 0;
        for (var index = terms.Length - 1; index >= 0; index--)
        {
            if (isInPlay[index] && values[index] == Undecided)
            {
                count += _graph.IsLeaf(index) ? 1 : 0;
                foreach (var input in _graph.Inputs[index])
                {
                    isInPlay[input] = true;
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
            var isFalse = value == Literal.NegationBit(input);
            if (isFalse)
            {
                return 0;
            }

            result = value == Undecided ? Undecided : result;
        }

        return result;
    }
}
