using Reliability.Diagrams.Core;

namespace Reliability.Diagrams;

/// <summary>
/// Random functions for experiments, as in section 4.1 of Mrena's thesis. A seed gives the same function on every machine
/// and in every order of the variables.
/// </summary>
public static class RandomDiagrams
{
    /// <summary>The maximum of some terms, each the minimum of different variables. For two states it is a sum of products.</summary>
    /// <param name="manager">Its variables are drawn from.</param>
    /// <param name="terms">How many terms there are.</param>
    /// <param name="termSize">How many variables each has.</param>
    /// <param name="seed">Any number.</param>
    public static Diagram MinMax(DiagramManager manager, int terms, int termSize, int seed)
    {
        var variables = VariablesOf(manager);
        if (terms < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(terms), terms, "There must be at least one term.");
        }

        if (termSize < 1 || termSize > variables.Length)
        {
            throw new ArgumentOutOfRangeException(
                nameof(termSize),
                termSize,
                FormattableString.Invariant($"A term has from 1 to {variables.Length} variables.")
            );
        }

        var dice = new Dice(seed);
        var minima = new Diagram[terms];
        for (var term = 0; term < terms; term++)
        {
            // The start of a shuffle draws without repeating.
            for (var place = 0; place < termSize; place++)
            {
                var drawn = place + dice.Below(variables.Length - place);
                (variables[place], variables[drawn]) = (variables[drawn], variables[place]);
            }

            minima[term] = manager.TreeFold(Operation.Min, variables.Take(termSize).Select(manager.Variable));
        }

        return manager.TreeFold(Operation.Max, minima);
    }

    /// <summary>
    /// A series-parallel system in which every variable stands once, by its number. Each part is cut in half, and its halves
    /// are joined by a minimum or a maximum with equal chances.
    /// </summary>
    /// <param name="manager">Its variables are the components.</param>
    /// <param name="seed">Any number.</param>
    public static Diagram SeriesParallel(DiagramManager manager, int seed)
    {
        var dice = new Dice(seed);
        return Part(first: 0, VariablesOf(manager).Length);

        // Halving keeps the depth of the recursion below 32.
        Diagram Part(int first, int count)
        {
            if (count == 1)
            {
                return manager.Variable(first);
            }

            var operation = dice.Below(2) == 0 ? Operation.Min : Operation.Max;
            var left = Part(first, count / 2);
            var right = Part(first + (count / 2), count - (count / 2));
            return left.Apply(operation, right);
        }
    }

    private static int[] VariablesOf(DiagramManager manager)
    {
        if (Guard.NotNull(manager, nameof(manager)).Domains.Count == 0)
        {
            throw new ArgumentException("The manager has no variables.", nameof(manager));
        }

        return [.. Enumerable.Range(0, manager.Domains.Count)];
    }

    /// <summary>SplitMix64. <see cref="Random"/> does not promise the same numbers in every version of .NET.</summary>
    private sealed class Dice(int seed)
    {
        private ulong _state = unchecked((ulong)seed);

        /// <summary>The remainder favours no number by more than 2^-32 of its chance.</summary>
        public int Below(int count)
        {
            unchecked
            {
                _state += 0x9E3779B97F4A7C15;
                var mixed = (_state ^ (_state >> 30)) * 0xBF58476D1CE4E5B9;
                mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
                return (int)((mixed ^ (mixed >> 31)) % (ulong)count);
            }
        }
    }
}
