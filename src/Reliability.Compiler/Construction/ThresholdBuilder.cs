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
    private static readonly Comparer<(long Min, long Max)> ByOverlap = Comparer<(long Min, long Max)>.Create(
        (a, b) =>
            a.Max < b.Min ? -1
            : a.Min > b.Max ? 1
            : 0
    );

    private readonly Engine _engine;
    private readonly long _least;
    private readonly long _most;
    private readonly Row[] _rows;
    private readonly List<Selector> _selectors = [];
    private readonly List<int> _made = [];

    private ThresholdBuilder(Engine engine, int count, long least, long most) =>
        (_engine, _rows, _least, _most) = (engine, new Row[count + 1], least, most);

    /// <summary>The numbers are those of <see cref="TermKind.Threshold"/>.</summary>
    public static int Build(Engine engine, int[] inputs, long[] numbers)
    {
        var (least, most) = (numbers[0], numbers[1]);
        if (inputs.Length <= 2)
        {
            var (other, weight) = inputs.Length == 2 ? (inputs[1], numbers[3]) : (0, 0);
            return engine.Apply(inputs[0], other, (a, b) =>
                (a * numbers[2]) + (b * weight) is var sum && sum >= least && sum <= most ? 1 : 0
            );
        }

        using var builder = new ThresholdBuilder(engine, inputs.Length, least, most);
        using var held = engine.Hold(builder._made);
        var order = engine.TopDown(inputs);
        builder._rows[inputs.Length] = new(null!, [], 0, 0);
        for (var i = inputs.Length - 1; i >= 0; i--)
        {
            var selector = new Selector(engine, inputs[order[i]]);
            builder._selectors.Add(selector);
            var steps = Array.ConvertAll(selector.Values, value => value * numbers[order[i] + 2]);
            builder._rows[i] = new(
                selector,
                steps,
                builder._rows[i + 1].LeastRest + steps.Min(),
                builder._rows[i + 1].MostRest + steps.Max()
            );
        }

        return builder.Search();
    }

    public void Dispose()
    {
        _selectors.Reverse();
        _selectors.ForEach(selector => selector.Dispose());
    }

    private int Search()
    {
        var depth = 0;
        var found = Find(0, 0);
        _rows[0].Start(0);
        while (found is null || depth > 0)
        {
            _engine.Budget.Spend(4);
            depth -= found is null ? 0 : 1;
            var row = _rows[depth];
            if (found is { } child)
            {
                var step = row.Steps[row.Next];
                row.Range = (Math.Max(row.Range.Min, child.Min - step), Math.Min(row.Range.Max, child.Max - step));
                row.Choices[row.Next++] = child.Node;
            }

            if (row.Next == row.Steps.Length)
            {
                found = new(row.Range.Min, row.Range.Max, Keep(row.Selector.Select(row.Choices)));
                row.Known.Add(row.Range, found.Value);
                continue;
            }

            var sum = row.Sum + row.Steps[row.Next];
            found = Find(++depth, sum);
            _rows[depth].Start(sum);
        }

        return found.Value.Node;
    }

    private Piece? Find(int depth, long sum)
    {
        const long Far = LinearTerms.Unbounded;
        var row = _rows[depth];
        var (least, most) = (_least == -Far ? -Far : _least - row.LeastRest, _most == Far ? Far : _most - row.MostRest);
        return _least != -Far && sum + row.MostRest < _least ? new Piece(-Far, _least - row.MostRest - 1, 0)
            : _most != Far && sum + row.LeastRest > _most ? new Piece(_most - row.LeastRest + 1, Far, 0)
            : sum >= least && sum <= most ? new Piece(least, most, 1)
            : row.Known.TryGetValue((sum, sum), out var piece) ? piece
            : null;
    }

    private int Keep(int node)
    {
        // Pieces outnumber nodes only where many ranges lead to one diagram.
        _engine.Table.RequireRoomFor(_made.Count / 2);
        _made.Add(node);
        return node;
    }

    /// <summary>The diagram that is right for every partial sum in a range.</summary>
    private readonly record struct Piece(long Min, long Max, int Node);

    /// <summary>One input, what it and those below can add, and the node under way on it.</summary>
    private sealed record Row(Selector Selector, long[] Steps, long LeastRest, long MostRest)
    {
        public SortedDictionary<(long Min, long Max), Piece> Known { get; } = new(ByOverlap);

        public int[] Choices { get; } = new int[Steps.Length];

        public long Sum { get; private set; }

        public int Next { get; set; }

        public (long Min, long Max) Range { get; set; }

        public void Start(long sum) => (Sum, Next, Range) = (sum, 0, (-LinearTerms.Unbounded, LinearTerms.Unbounded));
    }
}
