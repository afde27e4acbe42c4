namespace Reliability.Compiler.Logic;

/// <summary>Dissolves a term into its only user where both are of one kind, and sums into the comparisons that read them.</summary>
internal static class Coalescing
{
    public static LogicGraph Apply(LogicGraph circuit)
    {
        var uses = circuit.CountUses();
        var wanted = new bool[circuit.Count];
        var (inputs, sums) = (new int[]?[circuit.Count], new WeightedSum?[circuit.Count]);
        wanted[Literal.TermOf(circuit.Root)] = true;

        // From the root down, so that a long chain is walked once rather than copied at every link.
        for (var index = circuit.Count - 1; index > 0; index--)
        {
            if (!wanted[index])
            {
                continue;
            }

            circuit.Budget.Record(1);
            var term = circuit[index];
            sums[index] = term.Kind is TermKind.Linear or TermKind.Threshold ? Expand(circuit, term, uses) : null;
            inputs[index] =
                sums[index] is { } sum ? [.. sum.Parts.Select(part => part.Input)]
                : term.IsAssociative ? Gather(circuit, term, uses)
                : term.Inputs;
            Array.ForEach(inputs[index]!, input => wanted[Literal.TermOf(input)] = true);
        }

        return circuit.Rewritten(
            index => wanted[index],
            (next, index, replacements) =>
            {
                var (term, replaced) = (
                    circuit[index],
                    Array.ConvertAll(inputs[index]!, input => Literal.Through(replacements, input))
                );
                if (sums[index] is not { } old)
                {
                    return next.Copy(term, replaced);
                }

                var sum = new WeightedSum(replaced, [.. old.Parts.Select(part => part.Weight)], old.Constant);
                return term.Kind == TermKind.Linear
                    ? next.Linear(sum)
                    : next.Threshold(sum, term.Numbers[0], term.Numbers[1]);
            }
        );
    }

    private static int[] Gather(LogicGraph circuit, Term term, int[] uses)
    {
        if (!Array.Exists(term.Inputs, Dissolves))
        {
            return term.Inputs;
        }

        var (gathered, pending) = (new List<int>(), new Stack<int>(Enumerable.Reverse(term.Inputs)));
        while (pending.Count > 0)
        {
            var input = pending.Pop();
            if (!Dissolves(input))
            {
                gathered.Add(input);
                continue;
            }

            var inner = circuit.TermOf(input).Inputs;
            for (var i = inner.Length - 1; i >= 0; i--)
            {
                pending.Push(inner[i]);
            }
        }

        return [.. gathered];

        bool Dissolves(int input) =>
            !Literal.IsNegated(input) && uses[Literal.TermOf(input)] == 1 && circuit.TermOf(input).Kind == term.Kind;
    }

    /// <summary>A comparison takes in shared sums too, because its diagram is far smaller than theirs, but none that may wrap.</summary>
    private static WeightedSum Expand(LogicGraph circuit, Term term, int[] uses)
    {
        var isExact = term.Kind == TermKind.Threshold;
        var own = isExact
            ? new WeightedSum(term.Inputs, term.Numbers.AsSpan(2))
            : new(term.Inputs, term.Numbers.AsSpan(1), term.Numbers[0]);
        var sum = new WeightedSum([], [], own.Constant);
        var (weights, pending) = (new Dictionary<int, long>(), new SortedSet<int>());
        var magnitude = 0.0;
        own.Parts.ForEach(part => Add(part.Input, part.Weight));
        while (pending.Count > 0)
        {
            circuit.Budget.Record(1);
            var input = pending.Max;
            pending.Remove(input);
            var (inner, weight) = (circuit.TermOf(input), weights[input]);
            var dissolves =
                inner.Kind == TermKind.Linear
                && (
                    isExact
                        ? circuit.ExactBounds(inner.Inputs, inner.Numbers.AsSpan(1), inner.Numbers[0]).FitsInt32
                        : uses[Literal.TermOf(input)] == 1
                );
            if (!dissolves)
            {
                sum.Parts.Add((input, weight));
                continue;
            }

            sum.Constant += weight * inner.Numbers[0];
            magnitude += Math.Abs((double)weight * inner.Numbers[0]);
            for (var i = 0; i < inner.Inputs.Length; i++)
            {
                magnitude +=
                    Math.Abs((double)weight * inner.Numbers[i + 1])
                    * Math.Max(-circuit.BoundsOf(inner.Inputs[i]).Min, circuit.BoundsOf(inner.Inputs[i]).Max);
                Add(inner.Inputs[i], weight * inner.Numbers[i + 1]);
            }
        }

        sum.Parts.Reverse();
        return isExact && magnitude > LinearTerms.Unbounded / 8 ? own : sum;

        void Add(int input, long weight)
        {
            weights[input] = pending.Add(input) ? weight : weights[input] + weight;
        }
    }
}
