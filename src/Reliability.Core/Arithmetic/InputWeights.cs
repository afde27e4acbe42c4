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
            sum = _ranges[(input, from, to)] =
                _ranges.TryGetValue((input, from, to - 1), out var shorter)
                    ? circuit.Sum(new(Circuit.One, shorter), new(Circuit.One, Of(input, to - 1)))
                : _ranges.TryGetValue((input, from + 1, to), out shorter)
                    ? circuit.Sum(new(Circuit.One, shorter), new(Circuit.One, Of(input, from)))
                : circuit.Sum(
                    Enumerable
                        .Range(from, to - from)
                        .Select(state => new Product(Circuit.One, Of(input, state)))
                        .ToArray()
                );
        }

        return sum;
    }

    /// <summary>Lists a node's edges as (weight, child), neighbouring states that share a child taken together.</summary>
    public void Edges(int input, ReadOnlySpan<int> children, List<Product> edges)
    {
        edges.Clear();
        for (int from = 0, to = 1; from < children.Length; from = to++)
        {
            while (to < children.Length && children[to] == children[from])
            {
                to++;
            }

            edges.Add(new(Of(input, from, to), children[from]));
        }
    }

    /// <summary>The operands of a special form. An input is true from its cut up, which by default is state 1.</summary>
    public int[] Split(Module module, int[]? cuts = null) =>
        [
            .. module.Inputs.SelectMany(
                (input, position) =>
                    (cuts?[position] ?? 1) is var cut
                        ? new[] { Of(input, 0, cut), Of(input, cut, module.InputStates[position]) }
                        : []
            ),
        ];
}
