using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>The values of a circuit that hold the probability of each state, and of each range of states, of every input.</summary>
internal sealed class InputWeights(CompiledStructure structure, Circuit circuit)
{
    private readonly int[][] _modules = new int[structure.Modules.Length][];
    private readonly Dictionary<(int Input, int From, int To), int> _ranges = [];

    public void SetModule(int module, int[] states) => _modules[module] = states;

    public int Of(int input, int state) =>
        structure.IsVariable(input)
            ? Circuit.FirstSlot + structure.Offsets[input] + state
            : _modules[input - structure.VariableCount][state];

    /// <summary>The probability of the states from <paramref name="from"/> up to but not including <paramref name="to"/>.</summary>
    public int Of(int input, int from, int to)
    {
        if (to == from + 1)
        {
            return Of(input, from);
        }

        if (!_ranges.TryGetValue((input, from, to), out var sum))
        {
            sum = WriteRange(input, from, to);
            _ranges[(input, from, to)] = sum;
        }

        return sum;
    }

    /// <summary>Lists a node's edges as (weight, child), neighbouring states that share a child taken together.</summary>
    public void Edges(int input, ReadOnlySpan<int> children, List<Product> edges)
    {
        edges.Clear();
        var from = 0;
        while (from < children.Length)
        {
            var to = from + 1;
            while (to < children.Length && children[to] == children[from])
            {
                to++;
            }

            edges.Add(new(Of(input, from, to), children[from]));
            from = to;
        }
    }

    /// <summary>The operands of a special form. An input is true from its cut up, which by default is state 1.</summary>
    public int[] Split(Module module, int[]? cuts = null)
    {
        var operands = new int[2 * module.Inputs.Length];
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var input = module.Inputs[position];
            var cut = cuts?[position] ?? 1;
            operands[2 * position] = Of(input, 0, cut);
            operands[(2 * position) + 1] = Of(input, cut, module.InputStates[position]);
        }

        return operands;
    }

    private int WriteRange(int input, int from, int to)
    {
        // A range that is one state longer than a known one takes a single addition.
        if (_ranges.TryGetValue((input, from, to - 1), out var withoutLast))
        {
            return circuit.Sum(new(Circuit.One, withoutLast), new(Circuit.One, Of(input, to - 1)));
        }

        if (_ranges.TryGetValue((input, from + 1, to), out var withoutFirst))
        {
            return circuit.Sum(new(Circuit.One, withoutFirst), new(Circuit.One, Of(input, from)));
        }

        var terms = new Product[to - from];
        for (var state = from; state < to; state++)
        {
            terms[state - from] = new(Circuit.One, Of(input, state));
        }

        return circuit.Sum(terms);
    }
}
