namespace Reliability.Compiler.Logic;

/// <summary>
/// When a depth-first walk meets each term (Dutuit and Rauzy's linear-time method). A term is a module if everything
/// below it is met only while the walk is inside it.
/// </summary>
internal sealed class VisitDates
{
    /// <summary>Dates start at 1.</summary>
    private const int Never = 0;

    private readonly int[] _entered;
    private readonly int[] _left;
    private readonly int[] _lastMet;
    private readonly int[] _earliestBelow;
    private readonly int[] _latestBelow;

    /// <summary>For each term, the date at which the walk turned to each input, and then the date at which it left.</summary>
    private readonly int[][] _inputDates;

    public VisitDates(LogicGraph graph)
    {
        _entered = new int[graph.Count];
        _left = new int[graph.Count];
        _lastMet = new int[graph.Count];
        _earliestBelow = new int[graph.Count];
        _latestBelow = new int[graph.Count];
        _inputDates = new int[graph.Count][];
        Walk(graph);
        GatherDatesBelow(graph);
    }

    /// <summary>Whether the root reaches a term that is not a constant.</summary>
    public bool IsReached(int index) => _entered[index] != Never;

    public bool IsModule(int index) => IsInside((_earliestBelow[index], _latestBelow[index]), index);

    /// <summary>The first and last dates of a term and everything below it; an empty span if it is not reached.</summary>
    public (int First, int Last) Span(int index) =>
        IsReached(index)
            ? (Math.Min(_entered[index], _earliestBelow[index]), Math.Max(_lastMet[index], _latestBelow[index]))
            : (int.MaxValue, Never);

    /// <summary>The dates that the walk spent on one input of a term.</summary>
    public (int First, int Last) Window(int index, int position) =>
        (_inputDates[index][position], _inputDates[index][position + 1] - 1);

    /// <summary>Whether the walk was inside a term for the whole of a span.</summary>
    public bool IsInside((int First, int Last) span, int index) =>
        span.First > _entered[index] && span.Last < _left[index];

    private void Walk(LogicGraph graph)
    {
        var path = new Stack<(int Index, int NextInput)>();
        var date = Never;
        Meet(Literal.TermOf(graph.Root));
        while (path.Count > 0)
        {
            graph.Budget.Poll(date);
            var (index, nextInput) = path.Pop();
            _inputDates[index][nextInput] = date + 1;
            if (nextInput == graph[index].Inputs.Length)
            {
                date++;
                _left[index] = date;
                _lastMet[index] = date;
                continue;
            }

            path.Push((index, nextInput + 1));
            Meet(Literal.TermOf(graph[index].Inputs[nextInput]));
        }

        void Meet(int index)
        {
            date++;

            // Sharing a constant ties nothing together.
            if (graph[index].Kind == TermKind.Constant)
            {
                return;
            }

            _lastMet[index] = date;
            if (!IsReached(index))
            {
                _entered[index] = date;
                _inputDates[index] = new int[graph[index].Inputs.Length + 1];
                path.Push((index, 0));
            }
        }
    }

    private void GatherDatesBelow(LogicGraph graph)
    {
        for (var index = 0; index < graph.Count; index++)
        {
            _earliestBelow[index] = int.MaxValue;
            if (!IsReached(index))
            {
                continue;
            }

            foreach (var input in graph[index].Inputs)
            {
                var (earliest, latest) = Span(Literal.TermOf(input));
                _earliestBelow[index] = Math.Min(_earliestBelow[index], earliest);
                _latestBelow[index] = Math.Max(_latestBelow[index], latest);
            }
        }
    }
}
