namespace Reliability.Compiler.Logic;

/// <summary>Gives a term of its own to each group of a term's inputs that shares nothing with the rest of the circuit.</summary>
internal static class HiddenModules
{
    public static LogicGraph Apply(LogicGraph circuit)
    {
        var (dates, uses) = (new VisitDates(circuit), circuit.CountUses());
        return circuit.Rewritten(
            index => uses[index] > 0,
            (next, index, replacements) =>
            {
                var term = circuit[index];
                if (!term.IsAssociative || term.Inputs.Length < 3)
                {
                    return next.CopyThrough(term, replacements);
                }

                var (closed, open) = Partition(term, index, dates, uses);
                var modules = closed.ConvertAll(group =>
                    (Position: group[0], Input: next.Copy(term, [.. group.Select(Replaced)]))
                );
                modules.Sort();
                if (open.Count > 0 && modules.Count > 1)
                {
                    modules = [(modules[0].Position, next.Copy(term, [.. modules.Select(module => module.Input)]))];
                }

                modules.AddRange(open.Select(position => (position, Replaced(position))));
                modules.Sort();
                return next.Copy(term, [.. modules.Select(module => module.Input)]);

                int Replaced(int position) => Literal.Through(replacements, term.Inputs[position]);
            }
        );
    }

    /// <summary>Positions of inputs: groups that are closed to the outside and to each other, and the rest.</summary>
    private static (List<List<int>> Closed, List<int> Open) Partition(
        Term term,
        int index,
        VisitDates dates,
        int[] uses
    )
    {
        var (closed, open) = (new List<List<int>>(), new List<int>());
        var spans = new List<(int First, int Last, int Position, bool IsOpen)>();
        for (var position = 0; position < term.Inputs.Length; position++)
        {
            var input = Literal.TermOf(term.Inputs[position]);
            if (!dates.IsReached(input))
            {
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
                spans.Add((first, last, position, isOpen));
            }
        }

        spans.Sort((a, b) => a.First != b.First ? a.First.CompareTo(b.First) : a.Position.CompareTo(b.Position));
        for (var next = 0; next < spans.Count; )
        {
            var (group, last, isOpen) = (new List<int>(), spans[next].Last, false);
            for (; next < spans.Count && spans[next].First <= last; next++)
            {
                group.Add(spans[next].Position);
                (last, isOpen) = (Math.Max(last, spans[next].Last), isOpen || spans[next].IsOpen);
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

        return (closed, open);
    }
}
