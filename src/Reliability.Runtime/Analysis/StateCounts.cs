using System.Numerics;
using Reliability.Core.Structure;

namespace Reliability.Analysis;

/// <summary>Counts exactly how many state vectors give each state of a structure.</summary>
internal static class StateCounts
{
    public static BigInteger[] Of(CompiledStructure structure)
    {
        // By input and state, how many vectors of the variables under that input give the state.
        var counts = new BigInteger[structure.InputCount][];
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            counts[variable] = [.. Enumerable.Repeat(BigInteger.One, structure.VariableStates[variable])];
        }

        for (var index = 0; index < structure.Modules.Length; index++)
        {
            var module = structure.Modules[index];
            var totals = Array.ConvertAll(module.Inputs, input => counts[input].Aggregate(BigInteger.Add));
            var all = Product(totals);
            if (module.HasRootPerLevel)
            {
                // Exactly s is at least s, less at least s + 1.
                BigInteger[] atLeast =
                [
                    all,
                    .. module.Roots.Select(root => Spread(module, root, all, counts, totals)[1]),
                    0,
                ];
                counts[structure.VariableCount + index] = [.. atLeast.Zip(atLeast.Skip(1), BigInteger.Subtract)];
            }
            else
            {
                counts[structure.VariableCount + index] = Spread(module, module.Roots[0], all, counts, totals);
            }

            // No other module reads these inputs, and their counts can be very long numbers.
            Array.ForEach(module.Inputs, input => counts[input] = []);
        }

        // A variable that no module reads multiplies every count by its number of states.
        var irrelevant = Product([
            .. structure
                .VariableStates.Where((_, variable) => !structure.IsRelevant(variable))
                .Select(states => new BigInteger(states)),
        ]);
        return Array.ConvertAll(counts[^1], count => count * irrelevant);
    }

    /// <summary>
    /// Sends all vectors down from a root. Those that reach a node hold every vector of its input equally often, so the
    /// division is exact.
    /// </summary>
    private static BigInteger[] Spread(
        Module module,
        int root,
        BigInteger all,
        BigInteger[][] counts,
        BigInteger[] totals
    )
    {
        var reach = new BigInteger[module.Size];
        reach[root] = all;
        for (var node = root; node >= module.Terminals; node--)
        {
            var position = module.PositionOf(node);
            var each = reach[node] / totals[position];
            reach[node] = 0;
            if (each.IsZero)
            {
                continue;
            }

            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                reach[children[state]] += each * counts[module.Inputs[position]][state];
            }
        }

        return reach[..module.Terminals];
    }

    /// <summary>Multiplies by halves, since a long running product would be copied once for each factor.</summary>
    private static BigInteger Product(ReadOnlySpan<BigInteger> factors) =>
        factors.Length switch
        {
            0 => BigInteger.One,
            1 => factors[0],
            _ => Product(factors[..(factors.Length / 2)]) * Product(factors[(factors.Length / 2)..]),
        };
}
