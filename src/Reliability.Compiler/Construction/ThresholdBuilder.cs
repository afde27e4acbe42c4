using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Builds "the weighted sum lies within bounds" without building the sum.</summary>
/// <remarks>
/// Each diagram for the remaining inputs is right for a whole range of partial sums, the intersection of its children's
/// ranges. Remembering ranges makes the work follow the size of the diagram, however large the weights are.
/// </remarks>
internal sealed class ThresholdBuilder : IDisposable
{
    private const long Unbounded = LinearTerms.Unbounded;

    /// <summary>A move of the search looks up a sorted dictionary, so it counts as several of the engine's steps.</summary>
    private const int StepsPerMove = 4;

    /// <summary>Pieces outnumber nodes only where many ranges lead to one diagram, so they get this much room.</summary>
    private const int PiecesPerNode = 2;

    /// <summary>Ranges that overlap count as equal, so looking up one sum finds the range that holds it.</summary>
    private static readonly Comparer<(long Min, long Max)> ByOverlap = Comparer<(long Min, long Max)>.Create(Compare);

    private readonly Engine _engine;
    private readonly long _least;
    private readonly long _most;

    /// <summary>One for each input, from the top of the diagram down, and a last one with nothing left to add.</summary>
    private readonly Row[] _rows;
    private readonly List<Selector> _selectors = [];
    private readonly List<int> _made = [];

    private ThresholdBuilder(Engine engine, Term term)
    {
        _engine = engine;
        _least = term.Least;
        _most = term.Most;
        _rows = new Row[term.Inputs.Length + 1];
    }

    public static int Build(Engine engine, Term term, int[] inputs)
    {
        if (inputs.Length <= 2)
        {
            return BuildInOnePass(engine, term, inputs);
        }

        using var builder = new ThresholdBuilder(engine, term);
        using var held = engine.Hold(builder._made);
        builder.AddRows(term, inputs);
        return builder.Search();
    }

    public void Dispose()
    {
        // The engine looks for a hold from the newest back, so this order finds each at once.
        _selectors.Reverse();
        _selectors.ForEach(selector => selector.Dispose());
    }

    private static int BuildInOnePass(Engine engine, Term term, int[] inputs)
    {
        var hasSecond = inputs.Length == 2;
        var firstWeight = term.Weights[0];
        var secondWeight = hasSecond ? term.Weights[1] : 0;
        var least = term.Least;
        var most = term.Most;
        return engine.Apply(inputs[0], hasSecond ? inputs[1] : TerminalNode.False, IsWithin);

        int IsWithin(int first, int second)
        {
            var sum = (first * firstWeight) + (second * secondWeight);
            return sum >= least && sum <= most ? 1 : 0;
        }
    }

    private static int Compare((long Min, long Max) a, (long Min, long Max) b)
    {
        if (a.Max < b.Min)
        {
            return -1;
        }

        return a.Min > b.Max ? 1 : 0;
    }

    private void AddRows(Term term, int[] inputs)
    {
        var order = _engine.TopDown(inputs);

        // Every sum is settled in the last row, so its selector is never used.
        _rows[inputs.Length] = new(null!, [], 0, 0);
        for (var depth = inputs.Length - 1; depth >= 0; depth--)
        {
            var selector = new Selector(_engine, inputs[order[depth]]);
            _selectors.Add(selector);
            var weight = term.Weights[order[depth]];
            var addends = Array.ConvertAll(selector.Values, value => value * weight);
            var below = _rows[depth + 1];
            _rows[depth] = new(selector, addends, below.LeastRest + addends.Min(), below.MostRest + addends.Max());
        }
    }

    /// <summary>A depth-first search over partial sums. The rows are its stack: each has one node under way.</summary>
    private int Search()
    {
        // "Found" is the answer for the row at this depth, or null while that row is still at work.
        var depth = 0;
        var found = Find(depth, sum: 0);
        _rows[depth].Start(sum: 0);
        while (found is null || depth > 0)
        {
            _engine.Budget.Spend(StepsPerMove);
            if (found is { } child)
            {
                depth--;
                _rows[depth].Take(child);
            }

            var row = _rows[depth];
            if (row.HasAllChildren)
            {
                found = Complete(row);
                continue;
            }

            var sum = row.NextSum;
            depth++;
            found = Find(depth, sum);
            _rows[depth].Start(sum);
        }

        return found.Value.Node;
    }

    /// <summary>The piece for a partial sum, if the bounds settle it or it has been made.</summary>
    private Piece? Find(int depth, long sum)
    {
        var row = _rows[depth];
        var hasLeast = _least != -Unbounded;
        var hasMost = _most != Unbounded;
        if (hasLeast && sum + row.MostRest < _least)
        {
            return new Piece(-Unbounded, _least - row.MostRest - 1, TerminalNode.False);
        }

        if (hasMost && sum + row.LeastRest > _most)
        {
            return new Piece(_most - row.LeastRest + 1, Unbounded, TerminalNode.False);
        }

        // The partial sums that end within the bounds whatever the rest adds.
        var leastSafe = hasLeast ? _least - row.LeastRest : -Unbounded;
        var mostSafe = hasMost ? _most - row.MostRest : Unbounded;
        if (sum >= leastSafe && sum <= mostSafe)
        {
            return new Piece(leastSafe, mostSafe, TerminalNode.True);
        }

        return row.Known.TryGetValue((sum, sum), out var piece) ? piece : null;
    }

    private Piece Complete(Row row)
    {
        var node = row.Selector.Select(row.Children);
        _engine.Table.RequireRoomFor(_made.Count / PiecesPerNode);
        _made.Add(node);
        var piece = new Piece(row.Range.Min, row.Range.Max, node);
        row.Known.Add(row.Range, piece);
        return piece;
    }

    /// <summary>The diagram that is right for every partial sum in a range.</summary>
    private readonly record struct Piece(long Min, long Max, int Node);

    /// <summary>One input, and the node under way on it.</summary>
    /// <param name="Selector">Chooses by the input's value.</param>
    /// <param name="Addends">What each of the input's values adds to the sum.</param>
    /// <param name="LeastRest">The least that this input and those below can add.</param>
    /// <param name="MostRest">The most that they can add.</param>
    private sealed record Row(Selector Selector, long[] Addends, long LeastRest, long MostRest)
    {
        private long _sum;
        private int _childCount;

        public SortedDictionary<(long Min, long Max), Piece> Known { get; } = new(ByOverlap);

        public int[] Children { get; } = new int[Addends.Length];

        /// <summary>The partial sums for which the children so far are right.</summary>
        public (long Min, long Max) Range { get; private set; }

        public bool HasAllChildren => _childCount == Addends.Length;

        /// <summary>The partial sum of the next child.</summary>
        public long NextSum => _sum + Addends[_childCount];

        public void Start(long sum)
        {
            _sum = sum;
            _childCount = 0;
            Range = (-Unbounded, Unbounded);
        }

        public void Take(Piece child)
        {
            var addend = Addends[_childCount];
            Range = (Math.Max(Range.Min, child.Min - addend), Math.Min(Range.Max, child.Max - addend));
            Children[_childCount] = child.Node;
            _childCount++;
        }
    }
}
