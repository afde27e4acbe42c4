namespace Reliability.Compiler.Logic;

/// <summary>Replaces an input by a constant where the terms above have already settled it: a(a + b) = a, at any distance.</summary>
/// <remarks>
/// An input of an "and" matters only when the inputs before it are true, so it may assume them and all that they imply.
/// A shared term may assume what all its users grant. Any order of the inputs is sound, and each finds other cases.
/// </remarks>
internal static class Absorption
{
    /// <summary>The most words of bit sets to spend, which keeps the pass from being quadratic in huge circuits.</summary>
    private const long MostWords = 1 << 21;

    public static LogicGraph Apply(LogicGraph circuit, bool lowestFirst)
    {
        var uses = circuit.CountUses();
        var (bits, shared) = (new int[circuit.Count], 0);
        for (var index = 0; index < circuit.Count; index++)
        {
            bits[index] = uses[index] > 1 && circuit[index].IsBoolean ? 2 * shared++ : -1;
        }

        var words = (shared / 32) + 1;
        if (shared == 0 || (long)words * circuit.Count > MostWords)
        {
            return circuit;
        }

        var (implied, assumed, inputs) = (
            Implied(circuit, uses, bits, words),
            new ulong[]?[circuit.Count],
            new int[]?[circuit.Count]
        );
        assumed[Literal.TermOf(circuit.Root)] = new ulong[words];
        var changed = false;
        for (var index = circuit.Count - 1; index > 0; index--)
        {
            if (assumed[index] is not { } known)
            {
                continue;
            }

            circuit.Budget.Record(1);
            var own = inputs[index] = [.. circuit[index].Inputs];
            int[] order = [.. Enumerable.Range(0, own.Length)];
            Array.Sort(Array.ConvertAll(own, input => lowestFirst ? input : -input), order);
            foreach (var position in order)
            {
                var (input, inner) = (own[position], Literal.TermOf(own[position]));
                if (Has(known, bits, input) || Has(known, bits, Literal.Not(input)))
                {
                    (own[position], changed) = (Has(known, bits, input) ? Literal.True : Literal.False, true);
                    continue;
                }

                Grant(ref assumed[inner], known, circuit[inner].Inputs.Length > 0);
                if (circuit[index].Kind == TermKind.And)
                {
                    Include(known, bits, implied, input);
                }
            }
        }

        return !changed
            ? circuit
            : circuit.Rewritten(
                index => assumed[index] is not null,
                (next, index, replacements) =>
                    next.Copy(
                        circuit[index],
                        Array.ConvertAll(inputs[index]!, input => Literal.Through(replacements, input))
                    )
            );
    }

    /// <summary>For each "and", the shared literals that are true when it is.</summary>
    private static ulong[]?[] Implied(LogicGraph circuit, int[] uses, int[] bits, int words)
    {
        var implied = new ulong[]?[circuit.Count];
        for (var index = 1; index < circuit.Count; index++)
        {
            if (uses[index] > 0 && circuit[index].Kind == TermKind.And)
            {
                var set = implied[index] = new ulong[words];
                Array.ForEach(circuit[index].Inputs, input => Include(set, bits, implied, input));
            }
        }

        return implied;
    }

    private static void Grant(ref ulong[]? assumed, ulong[] known, bool hasInputs)
    {
        assumed ??= hasInputs ? [.. known] : [];
        for (var word = 0; word < assumed.Length; word++)
        {
            assumed[word] &= known[word];
        }
    }

    private static bool Has(ulong[] set, int[] bits, int literal) =>
        bits[Literal.TermOf(literal)] is >= 0 and var bit && (set[bit >> 6] & (1UL << (bit + (literal & 1)))) != 0;

    private static void Include(ulong[] set, int[] bits, ulong[]?[] implied, int literal)
    {
        if (bits[Literal.TermOf(literal)] is >= 0 and var bit)
        {
            set[bit >> 6] |= 1UL << (bit + (literal & 1));
        }

        var more = Literal.IsNegated(literal) ? null : implied[Literal.TermOf(literal)];
        for (var word = 0; word < more?.Length; word++)
        {
            set[word] |= more[word];
        }
    }
}
