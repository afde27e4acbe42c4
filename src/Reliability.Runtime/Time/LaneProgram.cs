using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>
/// Evaluates laws for many scenarios at once into the blocks that <see cref="Evaluator.EvaluateBlocks"/> takes. The
/// scenarios differ either in their time or in their deviates; whatever depends on neither is a scalar.
/// </summary>
/// <remarks>
/// A lane is one scenario. The caller lends the memory, which holds in turn: a row of values and a row of complements for
/// each expression that varies, the blocks, the working memory of the laws, and the states of one variable.
/// </remarks>
internal sealed class LaneProgram
{
    /// <summary>Several blocks of a small model are filled at once, while they stay within the first-level cache.</summary>
    private const int CacheDoubles = 3_000;

    /// <summary>Bounds the lanes of a tiny model, and with them what callers keep on the stack for each lane.</summary>
    private const int MostBlocks = 16;

    /// <summary>In <see cref="_rowOf"/>, marks an expression that is the same in all lanes.</summary>
    private const int NoRow = -1;

    private readonly LawSet _data;
    private readonly LawEvaluator _laws;
    private readonly CompiledStructure _structure;

    // For each expression, where its values start in the rows, with its complements after them.
    private readonly int[] _rowOf;
    private readonly int[] _varyingVariables;
    private readonly int[] _steadyVariables;
    private readonly int _rowsLength;
    private readonly int _blocksLength;

    public LaneProgram(
        CompiledStructure structure,
        LawSet data,
        LawEvaluator laws,
        int[] variables,
        ExpressionUses varying,
        IEnumerable<int>? further = null
    )
    {
        _structure = structure;
        _data = data;
        _laws = laws;
        Expressions = data.Needed(variables, varying, further);
        var byVarying = variables.ToLookup(variable => data.Depends(data.Laws[variable], varying));
        _varyingVariables = [.. byVarying[true]];
        _steadyVariables = [.. byVarying[false]];

        // A lane takes its time or result, its slots, and a value and a complement for each expression.
        var doublesPerLane = 1 + structure.SlotCount + (2 * Expressions.Length);
        var blocksInCache = CacheDoubles / Evaluator.BlockWidth / doublesPerLane;
        Lanes = Evaluator.BlockWidth * Math.Clamp(blocksInCache, 1, MostBlocks);

        _rowOf = new int[data.Expressions.Count];
        Array.Fill(_rowOf, NoRow);
        foreach (var expression in Expressions)
        {
            _rowOf[expression] = _rowsLength;
            _rowsLength = checked(_rowsLength + (2 * Lanes));
        }

        _blocksLength = checked(Lanes * structure.SlotCount);
        MemoryLength = checked(_rowsLength + _blocksLength + laws.WorkLength + Limits.ComponentStates);
    }

    /// <summary>The expressions that differ between scenarios, in order.</summary>
    public int[] Expressions { get; }

    /// <summary>The most scenarios of one run.</summary>
    public int Lanes { get; }

    public int MemoryLength { get; }

    public Span<double> Blocks(Span<double> memory) => memory.Slice(_rowsLength, _blocksLength);

    /// <summary>Working memory as <see cref="LawEvaluator"/> takes it.</summary>
    public Span<double> Work(Span<double> memory) => memory.Slice(_rowsLength + _blocksLength, _laws.WorkLength);

    public Span<double> Values(int expression, Span<double> memory) => memory.Slice(_rowOf[expression], Lanes);

    public Span<double> Complements(int expression, Span<double> memory) =>
        memory.Slice(_rowOf[expression] + Lanes, Lanes);

    /// <summary>Fills in the variables that are the same in all scenarios. Returns one whose probabilities are invalid, if any.</summary>
    public int? Prepare(double t, Regime regime, int lanes, Span<double> memory)
    {
        foreach (var variable in _steadyVariables)
        {
            var states = States(variable, memory);
            _laws.Fill(_data.Laws[variable], t, regime, Work(memory), states);
            if (!AreProbabilities(states))
            {
                return variable;
            }

            for (var lane = 0; lane < lanes; lane += Evaluator.BlockWidth)
            {
                for (var state = 0; state < states.Length; state++)
                {
                    Blocks(memory).Slice(Cell(variable, state, lane), Evaluator.BlockWidth).Fill(states[state]);
                }
            }
        }

        return null;
    }

    /// <summary>The value in one scenario of an expression that has been evaluated, or is the same in all.</summary>
    public double ValueOf(int expression, int lane, Span<double> memory) =>
        IsScalar(expression) ? _laws.ValueOf(expression, Work(memory)).Value : memory[_rowOf[expression] + lane];

    /// <summary>The spare room of the laws, starting with the inputs of an expression or law in one scenario.</summary>
    public Span<double> Gather(EquatableArray<int> inputs, int lane, Span<double> memory)
    {
        var work = Work(memory);
        var values = _laws.Spare(work);
        for (var i = 0; i < inputs.Count; i++)
        {
            values[i] = IsScalar(inputs[i]) ? _laws.ValueOf(inputs[i], work).Value : memory[_rowOf[inputs[i]] + lane];
        }

        return values;
    }

    /// <summary>Evaluates an expression whose inputs have been evaluated, for a whole number of blocks.</summary>
    public void Evaluate(int expression, Regime regime, int lanes, Span<double> memory)
    {
        var (kind, inputs, _) = _data.Expressions[expression];
        var values = Values(expression, memory);
        var complements = Complements(expression, memory);
        if (kind == ExpressionKind.Exponential && TryVectorExponential(inputs, lanes, memory, values, complements))
        {
            return;
        }

        var first = inputs[0];
        for (var lane = 0; lane < lanes; lane++)
        {
            var complement = IsScalar(first)
                ? _laws.ValueOf(first, Work(memory)).Complement
                : memory[_rowOf[first] + Lanes + lane];
            var arguments = Gather(inputs, lane, memory)[..inputs.Count];
            (values[lane], complements[lane]) = _laws.Apply(expression, arguments, complement, regime);
        }
    }

    /// <summary>
    /// Fills in the other variables, at one time or at a time for each lane. Returns the first whose probabilities are invalid.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Variable, int Lane)? Finish(ReadOnlySpan<double> times, Regime regime, int lanes, Span<double> memory)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(Blocks(memory));
        var vectorsPerBlock = _structure.SlotCount * Evaluator.BlockWidth / Vector<double>.Count;
        foreach (var variable in _varyingVariables)
        {
            var law = _data.Laws[variable];
            if (law.Kind != LawKind.Failure)
            {
                if (Combine(variable, times, regime, lanes, memory) is { } invalidLane)
                {
                    return (variable, invalidLane);
                }

                continue;
            }

            var failed = Values(law.Inputs[0], memory)[..lanes];
            var working = Complements(law.Inputs[0], memory);
            if (!CopyToBlocks(failed, working, _structure.Offsets[variable], blocks, vectorsPerBlock))
            {
                return (variable, FirstInvalidLane(failed, working));
            }
        }

        return null;
    }

    /// <summary>Fills in one lane of a variable that has no law.</summary>
    public void SetStates(int variable, int lane, ReadOnlySpan<double> states, Span<double> memory)
    {
        for (var state = 0; state < states.Length; state++)
        {
            Blocks(memory)[Cell(variable, state, lane)] = states[state];
        }
    }

    /// <summary>Every law makes its probabilities sum to 1, so none is above 1 unless another is negative.</summary>
    public static bool AreProbabilities(ReadOnlySpan<double> states)
    {
        foreach (var state in states)
        {
            if (!(state >= 0))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Copies a two-state variable's rows to its two slots in each block. False if a number is negative or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CopyToBlocks(
        ReadOnlySpan<double> failedRow,
        ReadOnlySpan<double> workingRow,
        int firstSlot,
        Span<Vector<double>> blocks,
        int vectorsPerBlock
    )
    {
        var vectorsPerSlot = Evaluator.BlockWidth / Vector<double>.Count;
        var failed = MemoryMarshal.Cast<double, Vector<double>>(failedRow);
        var working = MemoryMarshal.Cast<double, Vector<double>>(workingRow)[..failed.Length];
        var valid = Vector<long>.AllBitsSet;
        var source = 0;
        for (var target = firstSlot * vectorsPerSlot; source < failed.Length; target += vectorsPerBlock)
        {
            var slots = blocks.Slice(target, 2 * vectorsPerSlot);
            for (var part = 0; part < vectorsPerSlot; part++, source++)
            {
                var q = failed[source];
                var p = working[source];
                slots[part] = q;
                slots[vectorsPerSlot + part] = p;
                valid &=
                    Vector.GreaterThanOrEqual(q, Vector<double>.Zero)
                    & Vector.GreaterThanOrEqual(p, Vector<double>.Zero);
            }
        }

        return valid == Vector<long>.AllBitsSet;
    }

    /// <summary>There must be one.</summary>
    private static int FirstInvalidLane(ReadOnlySpan<double> failed, ReadOnlySpan<double> working)
    {
        var lane = 0;
        while (failed[lane] >= 0 && working[lane] >= 0)
        {
            lane++;
        }

        return lane;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsScalar(int expression) => _rowOf[expression] == NoRow;

    private Span<double> States(int variable, Span<double> memory) =>
        memory.Slice(MemoryLength - Limits.ComponentStates, _structure.VariableStates[variable]);

    /// <summary>Blocks follow one another. Within a block, each slot has its lanes side by side.</summary>
    private int Cell(int variable, int state, int lane) =>
        ((lane - (lane % Evaluator.BlockWidth)) * _structure.SlotCount)
        + ((_structure.Offsets[variable] + state) * Evaluator.BlockWidth)
        + (lane % Evaluator.BlockWidth);

    /// <summary>Fills in a law of more than one input, lane by lane. Returns the first lane that is invalid, if any.</summary>
    private int? Combine(int variable, ReadOnlySpan<double> times, Regime regime, int lanes, Span<double> memory)
    {
        var law = _data.Laws[variable];
        var states = States(variable, memory);
        var blocks = Blocks(memory);

        // Only relevant variables are filled in, so only those can be copied.
        var repeats = _laws.RepeatsPrevious(_structure.Offsets, variable) && _structure.IsRelevant(variable - 1);
        for (var lane = 0; lane < lanes; lane++)
        {
            if (!repeats)
            {
                FillLane(law, lane, times[Math.Min(lane, times.Length - 1)], regime, states, memory);
                if (!AreProbabilities(states))
                {
                    return lane;
                }
            }

            for (var state = 0; state < states.Length; state++)
            {
                blocks[Cell(variable, state, lane)] = repeats ? blocks[Cell(variable - 1, state, lane)] : states[state];
            }
        }

        return null;
    }

    private void FillLane(Law law, int lane, double t, Regime regime, Span<double> states, Span<double> memory)
    {
        if (!law.IsMultiStateLifetime)
        {
            LawEvaluator.Combine(law, start: states.Length - 1, t, regime, Gather(law.Inputs, lane, memory), states);
            return;
        }

        var work = Work(memory);
        var inputs = MemoryMarshal.Cast<double, ComplementPair>(_laws.Spare(work))[..law.Inputs.Count];
        for (var i = 0; i < inputs.Length; i++)
        {
            var input = law.Inputs[i];
            inputs[i] = IsScalar(input)
                ? _laws.ValueOf(input, work)
                : new(Values(input, memory)[lane], Complements(input, memory)[lane]);
        }

        MultiStateLifetimes.Fill(law.Kind, inputs, states);
    }

    /// <summary>The vector law takes one input that varies: the rate or the time.</summary>
    private bool TryVectorExponential(
        EquatableArray<int> inputs,
        int lanes,
        Span<double> memory,
        Span<double> failed,
        Span<double> working
    )
    {
        var rate = inputs[ExponentialInput.Rate];
        var time = inputs[ExponentialInput.Time];
        var (scalar, varying) = IsScalar(rate) ? (rate, time) : (time, rate);
        if (!IsScalar(scalar))
        {
            return false;
        }

        // A factor of 0 or infinity could meet its opposite, and the product would be NaN.
        var factor = _laws.ValueOf(scalar, Work(memory)).Value;
        if (factor is not (> 0 and <= double.MaxValue))
        {
            return false;
        }

        VectorLaws.Exponential(factor, Values(varying, memory)[..lanes], failed, working);
        return true;
    }
}
