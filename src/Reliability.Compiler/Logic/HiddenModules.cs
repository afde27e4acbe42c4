namespace Reliability.Compiler.Logic;

/// <summary>Gives a term of its own to each group of a term's inputs that shares nothing with the rest of the graph.</summary>
internal static class HiddenModules
{
    public static LogicGraph Apply(LogicGraph graph)
    {
        var dates = new VisitDates(graph);
        var uses = graph.CountUses();
        return graph.Rewritten(index => uses[index] > 0, Rewrite);

        int Rewrite(LogicGraph next, int index, int[] replacements)
        {
            var term = graph[index];
            if (!term.IsAssociative || term.Inputs.Length < 3)
            {
                return next.CopyThrough(term, replacements);
            }

            var (closed, open) = Partition(term, index, dates, uses);
            return Regrouped(next, term, Literal.Through(replacements, term.Inputs), closed, open);
        }
    }

    private static int Regrouped(LogicGraph next, Term term, int[] inputs, List<List<int>> closed, List<int> open)
    {
        // A group takes the position of its first member, which keeps the declared order as far as it can be kept.
        var parts = new List<(int Position, int Input)>(closed.Count);
        foreach (var group in closed)
        {
            parts.Add((group[0], next.Copy(term, [.. group.Select(position => inputs[position])])));
        }

        parts.Sort();
        if (open.Count > 0 && parts.Count > 1)
        {
            // The closed groups together are a module too, so the diagram of the open inputs gets one leaf for them all.
            var allClosed = next.Copy(term, [.. parts.Select(part => part.Input)]);
            parts = [(parts[0].Position, allClosed)];
        }

        parts.AddRange(open.Select(position => (position, inputs[position])));
        parts.Sort();
        return next.Copy(term, [.. parts.Select(part => part.Input)]);
    }

    /// <summary>Positions of inputs: groups that are closed to the outside and to each other, and the rest.</summary>
    private static (List<List<int>> Closed, List<int> Open) Partition(
        Term term,
        int index,
        VisitDates dates,
        int[] uses
    )
    {
        var closed = new List<List<int>>();
        var open = new List<int>();
        var spans = new List<InputSpan>();
        for (var position = 0; position < term.Inputs.Length; position++)
        {
            var input = Literal.TermOf(term.Inputs[position]);
            if (!dates.IsReached(input))
            {
                // A constant, which has no dates.
                open.Add(position);
            }
            else if (uses[input] == 1 && dates.IsModule(input))
            {
                closed.Add([position]);
            }
            else
            {
                // Whatever shares with an open input overlaps its window, directly or through other inputs.
                var isOpen = !dates.IsInside(dates.Span(input), index);
                var (first, last) = isOpen ? dates.Window(index, position) : dates.Span(input);
                spans.Add(new(first, last, position, isOpen));
            }
        }

        GroupOverlapping(spans, closed, open);
        return (closed, open);
    }

    /// <summary>Inputs whose spans overlap may share a term, so they stay together. One open input opens its group.</summary>
    private static void GroupOverlapping(List<InputSpan> spans, List<List<int>> closed, List<int> open)
    {
        spans.Sort((a, b) => (a.First, a.Position).CompareTo((b.First, b.Position)));
        var next = 0;
        while (next < spans.Count)
        {
            var group = new List<int>();
            var last = spans[next].Last;
            var isOpen = false;
            while (next < spans.Count && spans[next].First <= last)
            {
                group.Add(spans[next].Position);
                last = Math.Max(last, spans[next].Last);
                isOpen |= spans[next].IsOpen;
                next++;
            }

            group.Sort();
            if (isOpen)
            {
                open.AddRange(group);
            }
            else
            {
                closed.Add(group);
            }
        }
    }

    /// <summary>The dates of one input, and whether anything in it is also read from outside the term.</summary>
    private readonly record struct InputSpan(int First, int Last, int Position, bool IsOpen);
}
