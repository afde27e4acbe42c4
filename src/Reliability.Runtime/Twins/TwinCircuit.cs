using Reliability.Core.Structure;

namespace Reliability.Twins;

/// <summary>
/// Writes a pass over a view as a flat list of sums of one shape, which a loop without branches runs. Its values are
/// twins: two neighbouring cells that are computed side by side, such as the probabilities of false and of true.
/// </summary>
/// <remarks>
/// A value is named by its first cell. The cells hold the constants, then the slots, then the sums. Either cell of a twin
/// can serve as a weight, and the slots of a two-state variable are a twin as they lie.
/// </remarks>
internal sealed class TwinCircuit(CompiledStructure view)
{
    /// <summary>The twin (1, 0).</summary>
    public const int False = 0;

    /// <summary>The twin (0, 1).</summary>
    public const int True = 2;

    /// <summary>The twin (0, 0).</summary>
    public const int Neither = 4;

    // Weights, which are the two cells of False.
    public const int One = 0;
    public const int Zero = 1;

    public const int FirstSlot = 6;

    private readonly int[] _modules = new int[view.Modules.Length];

    /// <summary>It is even, so that no sum lies across two cache lines.</summary>
    public int FirstSum { get; } = FirstSlot + view.SlotCount + (view.SlotCount % 2);

    public List<TwinSum> Sums { get; } = [];

    /// <summary>Writes the constants, with what stands for 0 and for 1.</summary>
    public static void WriteConstants<T>(Span<T> cells, T zero, T one)
    {
        cells[Neither + 1] = zero;
        cells[Neither] = zero;
        cells[True + 1] = one;
        cells[True] = zero;
        cells[False + 1] = zero;
        cells[False] = one;
    }

    /// <summary>The cell of the weight of an input's worst state. Those of its other states follow.</summary>
    public int WeightsOf(int input) =>
        view.IsVariable(input) ? FirstSlot + view.Offsets[input] : _modules[input - view.VariableCount];

    public void SetWeights(int module, int firstCell) => _modules[module] = firstCell;

    /// <summary>Adds a sum, and returns its twin.</summary>
    public int Sum(int lowWeight, int low, int highWeight, int high)
    {
        Sums.Add(new(lowWeight, low, highWeight, high));
        return FirstSum + (2 * (Sums.Count - 1));
    }

    /// <summary>The mean of a twin for each state, under the states' weights. Later states stand on the high side.</summary>
    public int Mean(int weights, params ReadOnlySpan<int> twins)
    {
        (int Weight, int Twin)? mean = null;
        for (var state = 0; state < twins.Length; state++)
        {
            var term = (Weight: weights + state, Twin: twins[state]);
            if (twins[state..] is [False, True, ..])
            {
                // The weights of these two states are their part of the mean as they lie.
                term = (One, weights + state);
                state++;
            }

            mean = mean is var (weight, twin) ? (One, Sum(weight, twin, term.Weight, term.Twin)) : term;
        }

        // There are at least two states, so the weight is 1 by now.
        return mean!.Value.Twin;
    }

    /// <summary>Writes the bottom-up pass that gives a module's weights. Those of its inputs must be known.</summary>
    public void WriteModule(int index)
    {
        var module = view.Modules[index];
        if (module.States == 2)
        {
            _modules[index] = BottomUp(module, firstState: 0);
            return;
        }

        // A pass gives two states. Their results are copied together afterwards, since weights have to be neighbours.
        var passes = new List<int>();
        for (var state = 0; state < module.States; state += 2)
        {
            passes.Add(BottomUp(module, state));
        }

        _modules[index] = FirstSum + (2 * Sums.Count);
        passes.ForEach(twin => Sum(Zero, Neither, One, twin));
    }

    /// <summary>The twin of the weights with which a module ends in a state, and in the one after it.</summary>
    private int BottomUp(Module module, int firstState)
    {
        var twins = new int[module.Size];
        twins.AsSpan(0, module.Terminals).Fill(Neither);
        twins[firstState] = False;
        if (firstState + 1 < module.Terminals)
        {
            twins[firstState + 1] = True;
        }

        for (var position = module.Inputs.Length - 1; position >= 0; position--)
        {
            var weights = WeightsOf(module.Inputs[position]);
            var below = new int[module.InputStates[position]];
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                for (var state = 0; state < below.Length; state++)
                {
                    below[state] = twins[children[state]];
                }

                twins[node] = Mean(weights, below);
            }
        }

        return twins[module.Roots[0]];
    }
}
