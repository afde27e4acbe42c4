using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>The two ways to compute node traversing probabilities, written into a circuit.</summary>
internal sealed class Passes
{
    private readonly List<Product> _edges = [];

    /// <param name="structure">What is evaluated.</param>
    /// <param name="furtherSlots">How many inputs the circuit has after the structure's probabilities.</param>
    public Passes(CompiledStructure structure, int furtherSlots = 0)
    {
        Circuit = new(structure.SlotCount + furtherSlots);
        Weights = new(structure, Circuit);
    }

    public Circuit Circuit { get; }

    public InputWeights Weights { get; }

    /// <summary>The mean over an input's states of the values given for them.</summary>
    public int Mean(int input, ReadOnlySpan<int> values)
    {
        // Probabilities add up to 1, so the mean of equal values is that value, and needs no sum.
        if (values.Length == 2)
        {
            return values[0] == values[1]
                ? values[0]
                : Circuit.Sum(new(Weights.Of(input, 0), values[0]), new(Weights.Of(input, 1), values[1]));
        }

        Weights.Edges(input, values, _edges);
        return _edges.Count == 1 ? values[0] : Circuit.Sum(_edges);
    }

    /// <summary>For each node, the mean value of the terminal that it leads to.</summary>
    /// <param name="module">A Boolean module.</param>
    /// <param name="ifFalse">The value of terminal 0.</param>
    /// <param name="ifTrue">The value of terminal 1.</param>
    /// <param name="mean">Takes the place of <see cref="Mean"/>.</param>
    public int[] BottomUp(Module module, int ifFalse, int ifTrue, Func<int, int[], int>? mean = null)
    {
        var values = new int[module.Size];
        values[0] = ifFalse;
        values[1] = ifTrue;
        for (var position = module.Inputs.Length - 1; position >= 0; position--)
        {
            var below = new int[module.InputStates[position]];
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                for (var state = 0; state < below.Length; state++)
                {
                    below[state] = values[children[state]];
                }

                values[node] = mean?.Invoke(module.Inputs[position], below) ?? Mean(module.Inputs[position], below);
            }
        }

        return values;
    }

    /// <summary>For each node and terminal of a single-root module, the probability of passing it.</summary>
    /// <param name="module">The module.</param>
    /// <param name="start">A factor of all the results.</param>
    /// <param name="reached">
    /// Gets each position, and the results so far, once its nodes are done. Sums written then keep few values alive.
    /// </param>
    public int[] TopDown(Module module, int start, Action<int, int[]>? reached = null)
    {
        // The edges into each node are kept as a linked list, from its last edge back. Entry 0 is unused and ends a list.
        const int NoEdge = 0;
        var terms = new List<Product>(module.Edges.Length + 1) { default };
        var previous = new List<int>(module.Edges.Length + 1) { NoEdge };
        var last = new int[module.Size];
        var reach = new int[module.Size];
        var incoming = new List<Product>();

        // Parents have higher numbers than their children, so all edges into a node are known when its turn comes.
        for (var node = module.Size - 1; node >= 0; node--)
        {
            incoming.Clear();
            for (var edge = last[node]; edge != NoEdge; edge = previous[edge])
            {
                incoming.Add(terms[edge]);
            }

            reach[node] = node == module.Roots[0] ? start : Circuit.Sum(incoming);
            if (node < module.Terminals)
            {
                continue;
            }

            var position = module.PositionOf(node);
            Weights.Edges(module.Inputs[position], module.Children(node), _edges);
            foreach (var (weight, child) in _edges)
            {
                terms.Add(new(weight, reach[node]));
                previous.Add(last[child]);
                last[child] = terms.Count - 1;
            }

            if (node == module.FirstNode(position))
            {
                reached?.Invoke(position, reach);
            }
        }

        return reach;
    }
}
