using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>
/// A wide module that is true when at least k inputs are. It has one derivative for each input, found without subtraction.
/// </summary>
internal sealed record CountingForm(int K, int[] Operands, bool WithDerivatives)
    : SpecialForm(Operands, WithDerivatives)
{
    /// <summary>Narrower lattices gain nothing from vectors. This many counts fill two.</summary>
    private const int LeastWidth = 8;

    public override int Results => WithDerivatives ? 2 + Inputs : 2;

    /// <summary>The k of a Boolean module that is a wide k-out-of-n of "input ≥ cut", and each input's cut; otherwise null.</summary>
    public static (int K, int[] Cuts)? Recognise(Module module)
    {
        // The diagram of k out of n is a lattice of k × (n - k + 1) nodes. Its width is the smaller factor.
        var inputs = module.Inputs.Length;
        if (module.NodeCount < LeastWidth * (inputs - LeastWidth + 1) || inputs < 2 * LeastWidth)
        {
            return null;
        }

        // A node of the lattice is told by how many more true inputs it needs.
        var needs = new int[module.Size];
        var cuts = new int[inputs];
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var position = module.PositionOf(node);
            var children = module.Children(node);
            var low = children[0];
            var high = children[children.Length - 1];
            var cut = children.IndexOf(high);
            var need = needs[high] + 1;
            needs[node] = need;

            // A true input ends in success, or leaves one fewer to find among the next. A false one leaves as many,
            // or ends in failure if every remaining input was needed.
            bool IsNext(int child) => child >= module.Terminals && module.PositionOf(child) == position + 1;
            var highFits = high == 1 || IsNext(high);
            var lowFits = low == 0 ? need == inputs - position : IsNext(low) && needs[low] == need;
            var fits = highFits && lowFits;
            for (var state = 0; state < children.Length; state++)
            {
                fits &= children[state] == (state < cut ? low : high);
            }

            // All nodes of an input must cut its states at one place. A cut is at least 1, so 0 means that this is the first.
            if (!fits || (cuts[position] != 0 && cuts[position] != cut))
            {
                return null;
            }

            cuts[position] = cut;
        }

        var k = needs[module.Roots[0]];
        return Math.Min(k, inputs - k + 1) >= LeastWidth ? (k, cuts) : null;
    }
}
