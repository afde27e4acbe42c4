namespace Reliability.Compiler.Logic;

/// <summary>
/// Dissolves a term into its only user where both are of one kind, and sums into the comparisons that read them.
/// </summary>
internal static class Coalescing
{
    /// <summary>The most that expanding may add to a threshold's sum, which keeps its arithmetic clear of overflow.</summary>
    private const long MostMagnitude = LinearTerms.Unbounded / 8;

    public static LogicGraph Apply(LogicGraph graph)
    {
        var uses = graph.CountUses();
        var isWanted = new bool[graph.Count];
        var newInputs = new int[]?[graph.Count];
        var newSums = new WeightedSum?[graph.Count];
        isWanted[Literal.TermOf(graph.Root)] = true;

        // From the root down, so that a long chain is walked once rather than copied at every link.
        for (var index = graph.Count - 1; index > 0; index--)
        {
            if (!isWanted[index])
            {
                continue;
            }

            graph.Budget.Record(1);
            var term = graph[index];
            int[] inputs;
            if (term.Kind is TermKind.Linear or TermKind.Threshold)
            {
                var sum = Expand(graph, term, uses);
                newSums[index] = sum;
                inputs = [.. sum.Parts.Select(part => part.Input)];
            }
            else
            {
                inputs = term.IsAssociative ? Gather(graph, term, uses) : term.Inputs;
            }

            newInputs[index] = inputs;
            foreach (var input in inputs)
            {
                isWanted[Literal.TermOf(input)] = true;
            }
        }

        return graph.Rewritten(index => isWanted[index], Rewrite);

        int Rewrite(LogicGraph next, int index, int[] replacements)
        {
            var term = graph[index];
            var inputs = Literal.Through(replacements, newInputs[index]!);
            if (newSums[index] is not { } expanded)
            {
                return next.Copy(term, inputs);
            }

            var sum = new WeightedSum(inputs, [.. expanded.Parts.Select(part => part.Weight)], expanded.Constant);
            return term.Kind == TermKind.Linear ? next.Linear(sum) : next.Threshold(sum, term.Least, term.Most);
        }
    }

    /// <summary>The inputs of an associative term and of the terms that dissolve into it, in the order declared.</summary>
    private static int[] Gather(LogicGraph graph, Term term, int[] uses)
    {
        if (!Array.Exists(term.Inputs, Dissolves))
        {
            return term.Inputs;
        }

        var gathered = new List<int>();
        var pending = new Stack<int>(Enumerable.Reverse(term.Inputs));
        while (pending.Count > 0)
        {
            var input = pending.Pop();
            if (!Dissolves(input))
            {
                gathered.Add(input);
                continue;
            }

            var inner = graph.TermOf(input).Inputs;
            for (var i = inner.Length - 1; i >= 0; i--)
            {
                pending.Push(inner[i]);
            }
        }

        return [.. gathered];

        bool Dissolves(int input) =>
            !Literal.IsNegated(input) && uses[Literal.TermOf(input)] == 1 && graph.TermOf(input).Kind == term.Kind;
    }

    /// <summary>The sum of a linear term or a threshold, with the sums among its inputs multiplied out.</summary>
    private static WeightedSum Expand(LogicGraph graph, Term term, int[] uses)
    {
        var isThreshold = term.Kind == TermKind.Threshold;
        var original = new WeightedSum(term.Inputs, term.Weights, term.Offset);
        var expanded = new WeightedSum([], [], original.Constant);
        var weights = new Dictionary<int, long>();
        var pending = new SortedSet<int>();
        var magnitude = 0.0;
        foreach (var (input, weight) in original.Parts)
        {
            Add(input, weight);
        }

        // The latest term first: all the sums that read it are later still, so its weight is complete.
        while (pending.Count > 0)
        {
            graph.Budget.Record(1);
            var input = pending.Max;
            pending.Remove(input);
            var weight = weights[input];
            if (!Dissolves(input))
            {
                expanded.Parts.Add((input, weight));
                continue;
            }

            var inner = graph.TermOf(input);
            expanded.Constant += weight * inner.Offset;
            magnitude += Math.Abs((double)weight * inner.Offset);
            for (var i = 0; i < inner.Inputs.Length; i++)
            {
                var bounds = graph.BoundsOf(inner.Inputs[i]);
                magnitude += Math.Abs((double)weight * inner.Weights[i]) * Math.Max(-bounds.Min, bounds.Max);
                Add(inner.Inputs[i], weight * inner.Weights[i]);
            }
        }

        expanded.Parts.Reverse();

        // Overflow does a linear term no harm, because it counts modulo 2^32.
        return isThreshold && magnitude > MostMagnitude ? original : expanded;

        void Add(int input, long weight)
        {
            var isNew = pending.Add(input);
            weights[input] = isNew ? weight : weights[input] + weight;
        }

        bool Dissolves(int input)
        {
            var inner = graph.TermOf(input);
            if (inner.Kind != TermKind.Linear)
            {
                return false;
            }

            // A threshold takes in shared sums too, because its diagram is far smaller than theirs. Its own sum is
            // exact, so it can take in none that may wrap.
            return isThreshold
                ? graph.ExactBounds(inner.Inputs, inner.Weights, inner.Offset).FitsInt32
                : uses[Literal.TermOf(input)] == 1;
        }
    }
}
