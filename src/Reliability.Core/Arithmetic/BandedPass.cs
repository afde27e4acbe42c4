using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>The bottom-up pass over a wide module, a <see cref="Band"/> at a time.</summary>
/// <remarks>
/// It has about half the sums of <see cref="Passes.BottomUp"/>, and half as many wait for each other. Every weight and
/// every node is still a sum of non-negative products.
/// </remarks>
/// <param name="passes">Takes the sums.</param>
/// <param name="mayJoin">Whether an input has probabilities that weights can be made of.</param>
/// <param name="mean">The value of a node of any other input, from those of its children.</param>
internal sealed class BandedPass(Passes passes, Func<int, bool> mayJoin, Func<int, int[], int> mean)
{
    // In a smaller or narrower module too few rows share a weight to repay it. A batch pays more to load one.
    private const int LeastScalarNodes = 48;
    private const int LeastVectorNodes = 128;
    private const int LeastMeanWidth = 2;

    // The weights written so far, by input and children. The passes for a module's two sides have most of them in common.
    private readonly TupleTable _written = new();
    private readonly List<int> _writtenValues = [];

    public static bool Suits(Module module, CircuitTarget target)
    {
        var isWide = module.NodeCount >= LeastMeanWidth * module.Inputs.Length;
        return target switch
        {
            CircuitTarget.Scalar => isWide && module.NodeCount >= LeastScalarNodes,
            CircuitTarget.Vector => isWide && module.NodeCount >= LeastVectorNodes,
            _ => false,
        };
    }

    /// <summary>The mean value of the terminal that the root leads to.</summary>
    public int Write(Module module, int ifFalse, int ifTrue)
    {
        var values = new int[module.Size];
        values[0] = ifFalse;
        values[1] = ifTrue;
        var firstZero = Array.IndexOf(values, Circuit.Zero, 0, module.Terminals);
        int? zeroTerminal = firstZero < 0 ? null : firstZero;

        var plan = new BandPlan(module, zeroTerminal, mayJoin);
        foreach (var (top, end) in plan.Steps())
        {
            if (!plan.IsBanded(top))
            {
                WriteNodes(module, top, values);
                continue;
            }

            var band = new Band(module, end, zeroTerminal);
            while (band.Top > top)
            {
                band.Grow();
            }

            var firstNode = module.FirstNode(end - 1);
            var nodes = Enumerable.Range(firstNode, module.EndNode(top) - firstNode);
            WriteEntries(band, nodes.Where(node => plan.IsEntry(node, top)), WriteWeights(module, band), values);
        }

        return values[module.Roots[0]];
    }

    /// <summary>Longer rows first, and rows with the same weights together, which makes them a run for the kernels.</summary>
    private static int CompareRows((int Node, Product[] Terms) left, (int Node, Product[] Terms) right)
    {
        if (left.Terms.Length != right.Terms.Length)
        {
            return right.Terms.Length - left.Terms.Length;
        }

        for (var index = 0; index < left.Terms.Length; index++)
        {
            if (left.Terms[index].Weight != right.Terms[index].Weight)
            {
                return left.Terms[index].Weight - right.Terms[index].Weight;
            }
        }

        return left.Node - right.Node;
    }

    private void WriteNodes(Module module, int position, int[] values)
    {
        for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
        {
            var children = Array.ConvertAll(module.Children(node).ToArray(), child => values[child]);
            values[node] = mean(module.Inputs[position], children);
        }
    }

    /// <summary>Returns the circuit's value for each of the band's numbers of weights.</summary>
    private int[] WriteWeights(Module module, Band band)
    {
        var weights = new int[Band.FirstWeight + band.WeightCount];
        weights[Circuit.One] = Circuit.One;
        for (var weight = Band.FirstWeight; weight < weights.Length; weight++)
        {
            var key = band.Definition(weight).ToArray();
            var input = module.Inputs[key[0]];
            key[0] = input;
            for (var state = 1; state < key.Length; state++)
            {
                key[state] = weights[key[state]];
            }

            var number = _written.Add(key);
            if (number == _writtenValues.Count)
            {
                _writtenValues.Add(passes.Mean(input, key.AsSpan(1)));
            }

            weights[weight] = _writtenValues[number];
        }

        return weights;
    }

    private void WriteEntries(Band band, IEnumerable<int> entries, int[] weights, int[] values)
    {
        var rows = new List<(int Node, Product[] Terms)>();
        foreach (var node in entries)
        {
            // The terms are kept in the order of their weights as they come in.
            var terms = new Product[band.RowLength(node)];
            for (var index = 0; index < terms.Length; index++)
            {
                var (weight, exit) = band.Term(node, index);
                var place = index;
                while (place > 0 && terms[place - 1].Weight > weights[weight])
                {
                    terms[place] = terms[place - 1];
                    place--;
                }

                terms[place] = new(weights[weight], values[exit]);
            }

            rows.Add((node, terms));
        }

        rows.Sort(CompareRows);
        foreach (var (node, terms) in rows)
        {
            values[node] = passes.Circuit.Sum(terms);
        }
    }
}
