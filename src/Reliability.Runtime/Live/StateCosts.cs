using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Analysis;
using Reliability.Core.Description;

namespace Reliability.Live;

/// <summary>The changes that a component may make.</summary>
internal enum Moves
{
    Falls,

    /// <summary>Falls, but no common-cause event occurs.</summary>
    IndependentFalls,
    Rises,
    Any,
}

/// <summary>For each state of each variable, how many changes it takes to get there from an observed state.</summary>
/// <remarks>
/// Staying is free, and so is any value of an unobserved condition. A component costs one change, however far it moves.
/// An unobserved one is taken to be in its best state.
/// </remarks>
internal sealed class StateCosts
{
    private const int Never = CheapestStates.Never;

    private readonly Prices[] _prices;

    /// <summary>By slot, the costs while nothing is observed.</summary>
    private readonly int[] _unobserved;

    /// <summary>By variable, the state that has those costs too; unknown for a condition, which has none.</summary>
    private readonly int[] _assumed;

    public StateCosts(CompiledModel model, Moves moves)
    {
        var structure = model.Structure;
        _prices = new Prices[structure.VariableCount];
        _assumed = new int[structure.VariableCount];
        _unobserved = new int[structure.SlotCount];
        for (var variable = 0; variable < _prices.Length; variable++)
        {
            var isCondition = model.IsCondition(variable);
            var isCommonCause = model.Description.Variables[variable].Role == VariableRole.CommonCause;
            var isHeld = isCondition || (isCommonCause && moves == Moves.IndependentFalls);
            var fall = isHeld || moves == Moves.Rises ? Never : 1;
            var rise = isHeld || moves is Moves.Falls or Moves.IndependentFalls ? Never : 1;
            var states = structure.VariableStates[variable];
            _prices[variable] = new(structure.Offsets[variable], states, fall, rise);
            _assumed[variable] = isCondition ? StateRange.Unknown : states - 1;
            if (!isCondition)
            {
                _prices[variable].Write(states - 1, _unobserved);
            }
        }
    }

    /// <param name="states">Each variable's state, or <see cref="StateRange.Unknown"/>.</param>
    /// <param name="costs">Takes the costs by slot.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<int> states, Span<int> costs)
    {
        // In a running system nearly everything works, so only the exceptions are looked at one by one.
        _unobserved.CopyTo(costs);
        var assumed = _assumed.AsSpan();
        var first = 0;
        for (; first + Vector256<int>.Count <= assumed.Length; first += Vector256<int>.Count)
        {
            var observed = Vector256.Create(states[first..]);
            var isAssumed = Vector256.Equals(observed, Vector256.Create<int>(assumed[first..]));

            // An unknown state is negative, so its top bit is set as it is.
            var exceptions = (~(isAssumed | observed)).ExtractMostSignificantBits();
            while (exceptions != 0)
            {
                var variable = first + BitOperations.TrailingZeroCount(exceptions);
                _prices[variable].Write(states[variable], costs);
                exceptions &= exceptions - 1;
            }
        }

        for (var variable = first; variable < assumed.Length; variable++)
        {
            if (states[variable] != StateRange.Unknown && states[variable] != assumed[variable])
            {
                _prices[variable].Write(states[variable], costs);
            }
        }
    }

    private readonly record struct Prices(int FirstSlot, int States, int Fall, int Rise)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(int now, Span<int> costs)
        {
            var own = costs.Slice(FirstSlot, States);
            for (var state = 0; state < own.Length; state++)
            {
                own[state] = state < now ? Fall : Rise;
            }

            own[now] = 0;
        }
    }
}
