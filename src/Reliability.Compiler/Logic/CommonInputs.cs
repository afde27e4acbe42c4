namespace Reliability.Compiler.Logic;

/// <summary>Merges inputs that only ever occur together, in terms of one kind, into a single shared term.</summary>
internal static class CommonInputs
{
    public static LogicGraph Apply(LogicGraph circuit)
    {
        // Each user splits the classes of its inputs, so two terms end in one class only if they have the same users.
        var uses = circuit.CountUses();
        var (classes, sizes, splits) = (
            new int[circuit.Count],
            new List<int> { circuit.Count },
            new List<(int User, int Class)> { default, default }
        );
        var signs = new int[circuit.Count];
        for (var index = 1; index < circuit.Count; index++)
        {
            circuit.Budget.Poll(index);
            var term = circuit[index];
            foreach (var input in uses[index] > 0 ? term.Inputs : [])
            {
                var (inner, old) = (Literal.TermOf(input), classes[Literal.TermOf(input)]);
                var sign = (2 * (int)term.Kind) + (input & 1);
                var mergeable = term.IsAssociative && uses[inner] > 1 && (signs[inner] == 0 || signs[inner] == sign);
                signs[inner] = mergeable ? sign : -1;
                var key = (2 * old) + (input & 1);
                if (!mergeable || splits[key].User != index)
                {
                    splits[key] = mergeable ? (index, sizes.Count) : splits[key];
                    sizes.Add(0);
                    splits.AddRange([default, default]);
                }

                sizes[old]--;
                sizes[classes[inner] = mergeable ? splits[key].Class : sizes.Count - 1]++;
            }
        }

        return !sizes.Skip(1).Any(size => size > 1)
            ? circuit
            : circuit.Rewritten(
                index => uses[index] > 0,
                (next, index, replacements) =>
                {
                    var term = circuit[index];
                    return
                        !term.IsAssociative
                        || Array.TrueForAll(term.Inputs, input => sizes[classes[Literal.TermOf(input)]] == 1)
                        ? next.CopyThrough(term, replacements)
                        : next.Copy(
                            term,
                            [
                                .. term
                                    .Inputs.GroupBy(
                                        input => classes[Literal.TermOf(input)],
                                        input => Literal.Through(replacements, input)
                                    )
                                    .Select(group => next.Copy(term, [.. group])),
                            ]
                        );
                }
            );
    }
}
