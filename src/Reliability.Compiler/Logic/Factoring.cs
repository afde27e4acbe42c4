namespace Reliability.Compiler.Logic;

/// <summary>Takes common factors out: ab + ac = a(b + c), its dual, and the same through k-out-of-n.</summary>
internal static class Factoring
{
    public static LogicGraph Apply(LogicGraph circuit)
    {
        var uses = circuit.CountUses();
        return circuit.Rewritten(
            index => uses[index] > 0,
            (next, index, replacements) =>
            {
                var term = circuit[index];
                var inputs = Array.ConvertAll(term.Inputs, input => Literal.Through(replacements, input));
                var isPrivate = Array.ConvertAll(term.Inputs, input => uses[Literal.TermOf(input)] == 1);
                return term.Kind == TermKind.And ? FactorAnd(next, inputs, isPrivate)
                    : term.Kind == TermKind.Count && term.Numbers[1] == inputs.Length
                        ? FactorCount(next, inputs, term.Numbers[0])
                    : next.Copy(term, inputs);
            }
        );
    }

    private static int FactorAnd(LogicGraph circuit, int[] inputs, bool[] isPrivate)
    {
        var holders = new Dictionary<int, List<int>>();
        var factors = new List<List<int>>();
        for (var position = 0; position < inputs.Length; position++)
        {
            var isClause =
                isPrivate[position]
                && Literal.IsNegated(inputs[position])
                && circuit.TermOf(inputs[position]).Kind == TermKind.And;
            foreach (var factor in isClause ? circuit.TermOf(inputs[position]).Inputs : [])
            {
                if (!holders.TryGetValue(factor, out var positions))
                {
                    holders.Add(factor, positions = []);
                }

                positions.Add(position);
                if (positions.Count == 2)
                {
                    factors.Add(positions);
                }
            }
        }

        var isTaken = new bool[inputs.Length];
        foreach (var positions in factors.OrderByDescending(positions => positions.Count))
        {
            positions.RemoveAll(position => isTaken[position]);
            if (positions.Count > 1)
            {
                var (common, rests) = Split(circuit, [.. positions.Select(position => inputs[position])]);
                positions.ForEach(position => (inputs[position], isTaken[position]) = (Literal.True, true));
                inputs[positions[0]] = Literal.Not(circuit.And([.. common, circuit.Or(rests)]));
            }
        }

        return circuit.And(inputs);
    }

    private static int FactorCount(LogicGraph circuit, int[] inputs, long least)
    {
        var negated = Literal.IsNegated(inputs[0]);
        if (
            !Array.TrueForAll(inputs, input =>
                circuit.TermOf(input).Kind == TermKind.And && Literal.IsNegated(input) == negated
            )
        )
        {
            return circuit.CountWithin(inputs, least, inputs.Length);
        }

        var (common, rests) = Split(circuit, inputs);
        return negated
            ? circuit.Or([
                .. common.Select(Literal.Not),
                circuit.CountWithin(Array.ConvertAll(rests, Literal.Not), least, inputs.Length),
            ])
            : circuit.And([.. common, circuit.CountWithin(rests, least, inputs.Length)]);
    }

    /// <summary>The inputs that some "and" terms all have, and the "and" of what is left of each.</summary>
    private static (int[] Common, int[] Rests) Split(LogicGraph circuit, int[] products)
    {
        var common = new HashSet<int>(circuit.TermOf(products[0]).Inputs);
        Array.ForEach(products, product => common.IntersectWith(circuit.TermOf(product).Inputs));
        return (
            Array.FindAll(circuit.TermOf(products[0]).Inputs, common.Contains),
            Array.ConvertAll(products, product =>
                circuit.And(Array.FindAll(circuit.TermOf(product).Inputs, input => !common.Contains(input)))
            )
        );
    }
}
