using Reliability.Core.Structure;
using Reliability.Evaluation;
using Reliability.Twins;
using static Reliability.Analysis.NodePairs;

namespace Reliability.Analysis;

/// <summary>How a view rises and falls by every step of every variable, as one list of sums without a subtraction.</summary>
/// <remarks>
/// A step splits a path into a pair of nodes, which go on with the same states of the other inputs. A pair's twin is the
/// probability that it ends in the terminals 0 and 1, a rise, and that it ends in 1 and 0, a fall. Which pairs there are
/// does not depend on the probabilities, so they are found once.
/// </remarks>
internal sealed class RiseAndFallProgram
{
    private readonly TwinSum[] _sums;
    private readonly int _firstSum;

    /// <summary>For each slot, the twin of the step up to its state.</summary>
    private readonly int[] _steps;

    private RiseAndFallProgram(TwinCircuit circuit, int[] steps)
    {
        _sums = [.. circuit.Sums];
        _firstSum = circuit.FirstSum;
        _steps = steps;
    }

    /// <summary>Null if there are too many pairs to keep.</summary>
    /// <param name="view">A level's view, whose modules all have two states.</param>
    public static RiseAndFallProgram? Of(CompiledStructure view)
    {
        var circuit = new TwinCircuit(view);
        for (var index = 0; index < view.Modules.Length - 1; index++)
        {
            circuit.WriteModule(index);
        }

        var steps = new int[view.SlotCount];
        steps.AsSpan().Fill(TwinCircuit.Neither);

        // How the whole changes when each module rises. The root is the whole, and parents are visited first.
        var byModule = new int[view.Modules.Length];
        byModule[^1] = CertainRise;
        for (var index = byModule.Length - 1; index >= 0; index--)
        {
            var module = view.Modules[index];
            if (NodePairs.Write(module, circuit) is not { } splits)
            {
                return null;
            }

            var ifRises = byModule[index];
            var ifFalls = ifRises == CertainRise ? CertainFall : circuit.Mean(ifRises, CertainFall, CertainRise);
            foreach (var (input, state, ofModule) in StepsOf(module, circuit, splits))
            {
                var ofWhole = circuit.Mean(ofModule, ifRises, ifFalls);
                if (view.IsVariable(input))
                {
                    steps[view.Offsets[input] + state] = ofWhole;
                }
                else
                {
                    byModule[input - view.VariableCount] = ofWhole;
                }
            }
        }

        return new(circuit, steps);
    }

    /// <summary>For each slot, how the view changes by the step up to that state; not at all for a variable's first.</summary>
    public void Run(ReadOnlySpan<double> slots, Span<RiseAndFall> results)
    {
        using var scratch = Scratch.Rent(_firstSum + (2 * _sums.Length));
        var cells = scratch.Span;
        TwinCircuit.WriteConstants(cells, zero: 0, one: 1);
        slots[.._steps.Length].CopyTo(cells[TwinCircuit.FirstSlot..]);
        TwinSum.RunAll(_sums, _firstSum, cells);
        for (var slot = 0; slot < _steps.Length; slot++)
        {
            results[slot] = new(cells[_steps[slot]], cells[_steps[slot] + 1]);
        }
    }

    /// <summary>
    /// The module's change by each step of each input: over the input's nodes, the probability of reaching one times
    /// the pair into which the step splits it.
    /// </summary>
    private static IEnumerable<(int Input, int State, int Twin)> StepsOf(
        Module module,
        TwinCircuit circuit,
        int[][] splits
    )
    {
        // Only the first cell of a reach is used.
        var reach = new OpenSum?[module.Size];
        reach[module.Roots[0]] = new(TwinCircuit.One, TwinCircuit.False);
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var weights = circuit.WeightsOf(module.Inputs[position]);
            var steps = new OpenSum?[module.InputStates[position] - 1];
            var split = 0;
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var own = Close(circuit, reach[node]);
                for (var state = 0; state <= steps.Length; state++)
                {
                    var child = module.Children(node)[state];
                    if (child >= module.Terminals)
                    {
                        reach[child] = Add(circuit, reach[child], weights + state, own);
                    }
                }

                for (var step = 0; step < steps.Length; step++)
                {
                    steps[step] = Add(circuit, steps[step], own, splits[position][split++]);
                }
            }

            for (var step = 0; step < steps.Length; step++)
            {
                yield return (module.Inputs[position], step + 1, Close(circuit, steps[step]));
            }
        }
    }

    private static OpenSum? Add(TwinCircuit circuit, OpenSum? sum, int weight, int twin)
    {
        if (twin == TwinCircuit.Neither)
        {
            return sum;
        }

        // The low side is added last, so what the sums wait for goes there.
        return sum is { } open
            ? new(TwinCircuit.One, circuit.Sum(open.Weight, open.Twin, weight, twin))
            : new OpenSum(weight, twin);
    }

    private static int Close(TwinCircuit circuit, OpenSum? sum) =>
        sum switch
        {
            null => TwinCircuit.Neither,
            (TwinCircuit.One, var twin) => twin,
            var (weight, twin) => circuit.Sum(weight, twin, TwinCircuit.Zero, TwinCircuit.Neither),
        };

    /// <summary>A sum that may get more terms, as one product that is not yet written.</summary>
    private readonly record struct OpenSum(int Weight, int Twin);
}
