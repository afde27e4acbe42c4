using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Structure;
using Reliability.Twins;

namespace Reliability.Edits;

/// <summary>Both probabilities of a view, as sums that can be computed all in turn or only along one variable's path.</summary>
/// <remarks>A sum is computed from its operands in the same way in either case, so the results agree to the last bit.</remarks>
internal sealed unsafe class PathProgram
{
    /// <summary>The end of a path.</summary>
    private const int None = -1;

    /// <summary>A sum on a path waits for the one before it, and takes about as long as this many in a whole run.</summary>
    private const int PathCost = 6;

    private readonly int[] _offsets;
    private readonly TwinSum[] _sums;
    private readonly int _firstSum;

    /// <summary>For each sum, and after them for each variable, the next sum on its path.</summary>
    private readonly int[] _next;

    /// <summary>For each variable, the sums on its path.</summary>
    private readonly int[] _lengths;

    public PathProgram(CompiledStructure view)
    {
        var balanced = new BalancedCircuit(view);
        _offsets = view.Offsets;
        _sums = [.. balanced.Circuit.Sums];
        _firstSum = balanced.Circuit.FirstSum;
        Result = balanced.Result;
        _next = Paths(view);

        // A path leads on to later sums, so going backwards finds each length from one that is known.
        var lengths = new int[_sums.Length];
        int LengthAfter(int source) => _next[source] == None ? 0 : lengths[_next[source]];
        for (var sum = _sums.Length - 1; sum >= 0; sum--)
        {
            lengths[sum] = 1 + LengthAfter(sum);
        }

        _lengths = [.. Enumerable.Range(_sums.Length, view.VariableCount).Select(LengthAfter)];
    }

    /// <summary>The twin of the unavailability and the availability.</summary>
    public int Result { get; }

    public int CellCount => _firstSum + (2 * _sums.Length);

    /// <summary>The time of a whole run, in the unit of <see cref="CostOf"/>.</summary>
    public int WholeCost => _sums.Length;

    /// <summary>The time that following a variable's path takes; 0 if it is irrelevant.</summary>
    public long CostOf(int variable) => (long)PathCost * _lengths[variable];

    public void Run(ReadOnlySpan<double> slots, Span<double> cells)
    {
        TwinCircuit.WriteConstants(cells, zero: 0, one: 1);
        slots[.._offsets[^1]].CopyTo(cells[TwinCircuit.FirstSlot..]);
        TwinSum.RunAll(_sums, _firstSum, cells);
    }

    /// <summary>Brings the cells of an earlier run up to date with one variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int variable, ReadOnlySpan<double> slots, Span<double> cells)
    {
        var hasChanged = false;
        for (var slot = _offsets[variable]; slot < _offsets[variable + 1]; slot++)
        {
            var probability = slots[slot];
            ref var kept = ref cells[TwinCircuit.FirstSlot + slot];
            hasChanged |= BitConverter.DoubleToInt64Bits(kept) != BitConverter.DoubleToInt64Bits(probability);
            kept = probability;
        }

        if (!hasChanged)
        {
            return;
        }

        fixed (double* memory = cells[..CellCount])
        {
            var results = memory + _firstSum;
            for (var sum = _next[_sums.Length + variable]; sum != None; sum = _next[sum])
            {
                _sums[sum].Probabilities(memory).Store(results + (2 * sum));
            }
        }
    }

    /// <summary>
    /// Links the sums and the variables into a tree in which all readers of each lie on its path to the root. That is the
    /// elimination tree of sparse matrices: in turn, each sum becomes the parent of the trees that hold its operands.
    /// </summary>
    private int[] Paths(CompiledStructure view)
    {
        var next = new int[_sums.Length + view.VariableCount];
        next.AsSpan().Fill(None);

        // Some sum further along each path, which shortens the search for its present end.
        int[] shortcuts = [.. next];
        var variableOfSlot = new int[view.SlotCount];
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            variableOfSlot.AsSpan(_offsets[variable], view.VariableStates[variable]).Fill(variable);
        }

        for (var sum = 0; sum < _sums.Length; sum++)
        {
            var (lowWeight, low, highWeight, high) = _sums[sum];
            foreach (var cell in (ReadOnlySpan<int>)[lowWeight, low, highWeight, high])
            {
                if (cell >= _firstSum)
                {
                    Adopt((cell - _firstSum) / 2, sum);
                }
                else if (cell >= TwinCircuit.FirstSlot)
                {
                    Adopt(_sums.Length + variableOfSlot[cell - TwinCircuit.FirstSlot], sum);
                }
            }
        }

        return next;

        void Adopt(int source, int reader)
        {
            while (source != reader)
            {
                var further = shortcuts[source];
                shortcuts[source] = reader;
                if (further == None)
                {
                    next[source] = reader;
                    return;
                }

                source = further;
            }
        }
    }
}
