namespace Reliability.Compiler.Logic;

/// <summary>Takes common factors out: ab + ac = a(b + c), its dual, and the same through k-out-of-n.</summary>
internal static class Factoring
{
    public static LogicGraph Apply(LogicGraph graph)
    {
        var uses = graph.CountUses();
        return graph.Rewritten(index => uses[index] > 0, Factor);

        int Factor(LogicGraph next, int index, int[] replacements)
        {
            var term = graph[index];
            var inputs = Literal.Through(replacements, term.Inputs);
            if (term.Kind == TermKind.And)
            {
                var isPrivate = Array.ConvertAll(term.Inputs, input => uses[Literal.TermOf(input)] == 1);
                return FactorAnd(next, inputs, isPrivate);
            }

            var isAtLeast = term.Kind == TermKind.Count && term.Most == inputs.Length;
            return isAtLeast ? FactorAtLeast(next, inputs, term.Least) : next.Copy(term, inputs);
        }
    }

    /// <summary>
    /// Both laws have one form here, since an "or" is stored as a negated "and":
    /// not(ab) not(ac) = not(a(b + c)).
    /// </summary>
    private static int FactorAnd(LogicGraph graph, int[] inputs, bool[] isPrivate)
    {
        // The factor that most clauses have goes first, and a clause joins only one group.
        var isTaken = new bool[inputs.Length];
        foreach (var group in ClausesByFactor(graph, inputs, isPrivate).OrderByDescending(group => group.Count))
        {
            group.RemoveAll(position => isTaken[position]);
            if (group.Count < 2)
            {
                continue;
            }

            var (common, rests) = Split(graph, [.. group.Select(position => inputs[position])]);
            foreach (var position in group)
            {
                inputs[position] = Literal.True;
                isTaken[position] = true;
            }

            inputs[group[0]] = Literal.Not(graph.And([.. common, graph.Or(rests)]));
        }

        return graph.And(inputs);
    }

    /// <summary>For each factor of several clauses (inputs that are a negated "and"), the positions of those clauses.</summary>
    private static List<List<int>> ClausesByFactor(LogicGraph graph, int[] inputs, bool[] isPrivate)
    {
        var holders = new Dictionary<int, List<int>>();
        var groups = new List<List<int>>();
        for (var position = 0; position < inputs.Length; position++)
        {
            // A clause that has other users would have to be kept as well as its factors.
            var term = graph.TermOf(inputs[position]);
            if (!isPrivate[position] || !Literal.IsNegated(inputs[position]) || term.Kind != TermKind.And)
            {
                continue;
            }

            foreach (var factor in term.Inputs)
            {
                if (!holders.TryGetValue(factor, out var positions))
                {
                    positions = [];
                    holders.Add(factor, positions);
                }

                positions.Add(position);
                if (positions.Count == 2)
                {
                    groups.Add(positions);
                }
            }
        }

        return groups;
    }

    private static int FactorAtLeast(LogicGraph graph, int[] inputs, long least)
    {
        var areNegated = Literal.IsNegated(inputs[0]);
        if (!Array.TrueForAll(inputs, IsLikeFirst))
        {
            return graph.CountWithin(inputs, least, inputs.Length);
        }

        var (common, rests) = Split(graph, inputs);
        if (areNegated)
        {
            // At least k of not(c r1), not(c r2), ... = not c, or at least k of not r1, not r2, ...
            var enoughFail = graph.CountWithin(Array.ConvertAll(rests, Literal.Not), least, inputs.Length);
            return graph.Or([.. common.Select(Literal.Not), enoughFail]);
        }

        // At least k of c r1, c r2, ... = c, and at least k of r1, r2, ...
        var enoughHold = graph.CountWithin(rests, least, inputs.Length);
        return graph.And([.. common, enoughHold]);

        bool IsLikeFirst(int input) =>
            graph.TermOf(input).Kind == TermKind.And && Literal.IsNegated(input) == areNegated;
    }

    /// <summary>The inputs that some "and" terms all have, and the "and" of what is left of each.</summary>
    private static (int[] Common, int[] Rests) Split(LogicGraph graph, int[] products)
    {
        var firstInputs = graph.TermOf(products[0]).Inputs;
        var common = new HashSet<int>(firstInputs);
        foreach (var product in products)
        {
            common.IntersectWith(graph.TermOf(product).Inputs);
        }

        return (Array.FindAll(firstInputs, common.Contains), Array.ConvertAll(products, Rest));

        int Rest(int product) =>
            graph.And(Array.FindAll(graph.TermOf(product).Inputs, input => !common.Contains(input)));
    }
}
