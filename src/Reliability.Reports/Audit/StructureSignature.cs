using Reliability.Core.Structure;

namespace Reliability.Reports.Audit;

/// <summary>Numbers that depend on a structure's function alone, and not on the order or the modules of its diagrams.</summary>
/// <remarks>
/// The probability of a state is a polynomial in those of the variables' states, and two functions have the same one only
/// if they are equal. It is evaluated at a fixed pseudo-random point, modulo a prime. Different functions of n variables
/// agree there with a chance of about n in 2^61.
/// </remarks>
internal static class StructureSignature
{
    private const int Bits = 61;
    private const ulong Prime = (1UL << Bits) - 1;

    /// <summary>A number for each state of the root.</summary>
    public static ulong[] Of(CompiledStructure structure)
    {
        var weights = new ulong[structure.InputCount][];
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            weights[variable] = WeightsOf(structure.Offsets[variable], structure.VariableStates[variable]);
        }

        foreach (var (index, module) in structure.Modules.Index())
        {
            weights[structure.VariableCount + index] = module.HasRootPerLevel
                ? OfLevels(module, weights)
                : OfSingleRoot(module, weights);
        }

        return weights[^1];
    }

    /// <summary>They sum to 1, so that a variable which a path skips makes no difference.</summary>
    private static ulong[] WeightsOf(int firstSlot, int states)
    {
        var weights = new ulong[states];
        weights[0] = 1;
        for (var state = 1; state < states; state++)
        {
            weights[state] = Scrambled((ulong)(firstSlot + state)) % Prime;
            weights[0] = Minus(weights[0], weights[state]);
        }

        return weights;
    }

    /// <summary>From the root down, the weight that reaches each terminal.</summary>
    private static ulong[] OfSingleRoot(Module module, ulong[][] weights)
    {
        var reach = new ulong[module.Size];
        reach[module.Roots[0]] = 1;
        for (var node = module.Size - 1; node >= module.Terminals; node--)
        {
            var own = weights[module.Inputs[module.PositionOf(node)]];
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                reach[children[state]] = Plus(reach[children[state]], Times(reach[node], own[state]));
            }
        }

        return reach[..module.States];
    }

    /// <summary>From the bottom up, the weight of reaching each level. That of a state lies between two of them.</summary>
    private static ulong[] OfLevels(Module module, ulong[][] weights)
    {
        var sums = new ulong[module.Size];
        sums[1] = 1;
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var own = weights[module.Inputs[module.PositionOf(node)]];
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                sums[node] = Plus(sums[node], Times(sums[children[state]], own[state]));
            }
        }

        ulong[] atLeast = [1, .. module.Roots.Select(root => sums[root]), 0];
        return [.. atLeast.Zip(atLeast.Skip(1), Minus)];
    }

    /// <summary>The SplitMix64 generator's output at a position.</summary>
    private static ulong Scrambled(ulong position)
    {
        var bits = unchecked(position * 0x9E3779B97F4A7C15);
        bits = unchecked((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9);
        bits = unchecked((bits ^ (bits >> 27)) * 0x94D049BB133111EB);
        return bits ^ (bits >> 31);
    }

    private static ulong Plus(ulong left, ulong right) => (left + right) % Prime;

    private static ulong Minus(ulong left, ulong right) => Plus(left, Prime - right);

    /// <summary>As 2^61 is 1 modulo the prime, the product's high bits are just added to its low ones.</summary>
    private static ulong Times(ulong left, ulong right)
    {
        var product = (UInt128)left * right;
        return Plus((ulong)(product & Prime), (ulong)(product >> Bits));
    }
}
