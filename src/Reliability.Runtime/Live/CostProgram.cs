using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Twins;

namespace Reliability.Live;

/// <summary>The fewest changes that make a level's view false, and that make it true, and which changes those are.</summary>
/// <remarks>
/// It is the pass that gives probabilities, with costs in their place. So each cell holds the lesser of two sums, and
/// following the sums that gave it leads back to the slots of the changes.
/// </remarks>
internal sealed class CostProgram
{
    private const int Never = CheapestStates.Never;

    /// <summary>A module takes a pass for every two of its states. Past this many sums for each edge, that is too slow.</summary>
    private const int MostSumsPerEdge = 4;

    /// <summary>In a long chain each sum would wait for the one before it, and the way back would pass them all.</summary>
    private const int LeastBalancedNodes = 256;

    private readonly TwinSum[] _sums;
    private readonly int _firstSum;
    private readonly int _result;
    private readonly int[] _variableOfCell;

    private CostProgram(CompiledStructure view, TwinCircuit circuit, int result)
    {
        _sums = [.. circuit.Sums];
        _firstSum = circuit.FirstSum;
        _result = result;
        _variableOfCell = new int[_firstSum];
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            _variableOfCell.AsSpan(circuit.WeightsOf(variable), view.VariableStates[variable]).Fill(variable);
        }
    }

    public int CellCount => _firstSum + (2 * _sums.Length);

    /// <summary>Null if the view has large modules of many states.</summary>
    /// <param name="view">A level's view, which may be unspliced.</param>
    public static CostProgram? Of(CompiledStructure view)
    {
        if (view.NodeCount >= LeastBalancedNodes && view.HasOnlyBooleanModules)
        {
            var balanced = new BalancedCircuit(view);
            return new(view, balanced.Circuit, balanced.Result);
        }

        var edges = view.Modules.Sum(module => (long)module.Edges.Length);
        var sums = view.Modules.Sum(module => (module.States + 1L) / 2 * (module.Edges.Length - module.NodeCount));
        if (sums > MostSumsPerEdge * edges)
        {
            return null;
        }

        var circuit = new TwinCircuit(view);
        for (var index = 0; index < view.Modules.Length; index++)
        {
            circuit.WriteModule(index);
        }

        var result = circuit.WeightsOf(view.InputCount - 1);
        return new(view, circuit, view.HasOnlyBooleanModules ? SumOrder.Spread(circuit, result) : result);
    }

    /// <summary>Fills the cells, and returns the costs of false and of true. Either may be <see cref="Never"/>.</summary>
    public (int OfFalse, int OfTrue) Run(StateCosts costs, ReadOnlySpan<int> states, Span<int> cells)
    {
        TwinCircuit.WriteConstants(cells, zero: Never, one: 0);
        costs.Write(states, cells[TwinCircuit.FirstSlot..]);
        TwinSum.RunAll(_sums, _firstSum, cells);
        return (cells[_result], cells[_result + 1]);
    }

    /// <summary>After a run, marks the variables of one cheapest way to a value.</summary>
    /// <param name="value">0 or 1. Its cost must be more than 0 and less than <see cref="Never"/>.</param>
    /// <param name="cells">Those of the run.</param>
    /// <param name="waiting">Room for <see cref="CellCount"/> numbers.</param>
    /// <param name="changed">Takes the variables.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkOneWay(int value, ReadOnlySpan<int> cells, Span<int> waiting, VariableMarks changed)
    {
        // Only a cell that costs something has a change behind it.
        waiting[0] = _result + value;
        var count = 1;
        while (count > 0)
        {
            var cell = waiting[--count];
            while (cell >= _firstSum)
            {
                var (lowWeight, low, highWeight, high) = _sums[(cell - _firstSum) >> 1];
                var side = cell & 1;
                var cost = cells[cell];
                var weight = highWeight;
                cell = high + side;
                if (cells[weight] + cells[cell] != cost)
                {
                    weight = lowWeight;
                    cell = low + side;
                }

                if (cells[cell] == 0)
                {
                    cell = weight;
                }
                else if (cells[weight] > 0)
                {
                    waiting[count++] = weight;
                }
            }

            changed.Mark(_variableOfCell[cell]);
        }
    }

    /// <summary>After a run, marks every variable that gives a value by changing alone. It spoils the cells.</summary>
    /// <param name="value">0 or 1. Its cost must be 1.</param>
    /// <param name="cells">Those of the run.</param>
    /// <param name="waiting">Room for <see cref="CellCount"/> numbers.</param>
    /// <param name="changed">Takes the variables.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void MarkSingleChanges(int value, Span<int> cells, Span<int> waiting, VariableMarks changed)
    {
        // A cell that waits had the cost 1 and now has Never, so that no other way leads to it. Hence there is room for all.
        fixed (
            int* costs = cells[..CellCount],
                queue = waiting[..CellCount]
        )
        {
            var end = queue;
            *end++ = _result + value;
            for (var next = queue; next < end; next++)
            {
                var cell = *next;
                if (cell < _firstSum)
                {
                    changed.Mark(_variableOfCell[cell]);
                    continue;
                }

                var (lowWeight, low, highWeight, high) = _sums[(cell - _firstSum) >> 1];
                var side = cell & 1;
                end = Follow(lowWeight, low + side, costs, end);
                end = Follow(highWeight, high + side, costs, end);
            }
        }
    }

    /// <summary>If two cells cost 1 together, makes the one that has the change wait. Returns the new end of the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe int* Follow(int weight, int value, int* costs, int* end)
    {
        var ofWeight = costs[(uint)weight];
        if (ofWeight + costs[(uint)value] != 1)
        {
            return end;
        }

        // The weight if that costs 1, and the value if it costs 0. A branch here would be hard to predict.
        var cell = value + (ofWeight * (weight - value));
        costs[(uint)cell] = Never;
        *end = cell;
        return end + 1;
    }
}
