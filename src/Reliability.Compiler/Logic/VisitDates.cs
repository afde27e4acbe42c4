namespace Reliability.Compiler.Logic;

/// <summary>
/// When a depth-first walk meets each term (Dutuit and Rauzy's linear-time method). A term is a module if everything below
/// it is met only while the walk is inside it.
/// </summary>
internal sealed class VisitDates
{
    private readonly int[] _enter;
    private readonly int[] _leave;
    private readonly int[] _last;
    private readonly int[] _earliestBelow;
    private readonly int[] _latestBelow;
    private readonly int[][] _inputDates;

    public VisitDates(LogicGraph circuit)
    {
        var count = circuit.Count;
        (_enter, _leave, _last, _earliestBelow, _latestBelow) = (
            new int[count],
            new int[count],
            new int[count],
            new int[count],
            new int[count]
        );
        _inputDates = new int[count][];
        var path = new Stack<(int Index, int Next)>();
        var date = 0;
        Meet(Literal.TermOf(circuit.Root));
        while (path.Count > 0)
        {
            circuit.Budget.Poll(date);
            var (index, next) = path.Pop();
            _inputDates[index][next] = date + 1;
            if (next == circuit[index].Inputs.Length)
            {
                _leave[index] = _last[index] = ++date;
                continue;
            }

            path.Push((index, next + 1));
            Meet(Literal.TermOf(circuit[index].Inputs[next]));
        }

        for (var index = 0; index < count; index++)
        {
            _earliestBelow[index] = int.MaxValue;
            foreach (var input in IsReached(index) ? circuit[index].Inputs : [])
            {
                var (earliest, latest) = Span(Literal.TermOf(input));
                _earliestBelow[index] = Math.Min(_earliestBelow[index], earliest);
                _latestBelow[index] = Math.Max(_latestBelow[index], latest);
            }
        }

        void Meet(int index)
        {
            date++;

            // Sharing a constant ties nothing together.
            if (circuit[index].Kind == TermKind.Constant)
            {
                return;
            }

            _last[index] = date;
            if (_enter[index] == 0)
            {
                _enter[index] = date;
                _inputDates[index] = new int[circuit[index].Inputs.Length + 1];
                path.Push((index, 0));
            }
        }
    }

    /// <summary>Whether the root reaches a term that is not a constant.</summary>
    public bool IsReached(int index) => _enter[index] != 0;

    public bool IsModule(int index) => IsInside((_earliestBelow[index], _latestBelow[index]), index);

    /// <summary>The first and last dates of a term and everything below it.</summary>
    public (int First, int Last) Span(int index) =>
        IsReached(index)
            ? (Math.Min(_enter[index], _earliestBelow[index]), Math.Max(_last[index], _latestBelow[index]))
            : (int.MaxValue, 0);

    /// <summary>The dates that the walk spent on one input of a term.</summary>
    public (int First, int Last) Window(int index, int position) =>
        (_inputDates[index][position], _inputDates[index][position + 1] - 1);

    public bool IsInside((int First, int Last) span, int index) =>
        span.First > _enter[index] && span.Last < _leave[index];
}
