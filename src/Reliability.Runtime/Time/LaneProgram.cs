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
internal sealed class LaneProgram
{
    /// <summary>Several blocks of a small model are filled at once, while they stay within the first-level cache.</summary>
    private const int CacheDoubles = 3_000;

    private readonly LawSet _data;
    private readonly LawEvaluator _laws;
    private readonly CompiledStructure _structure;

    // For each expression, where its values start in the rows, with its complements after them; -1 for a scalar.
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
        ExpressionUses varying
    )
    {
        (_structure, _data, _laws) = (structure, data, laws);
        Expressions = data.Needed(variables, varying);
        var byVarying = variables.ToLookup(variable => data.Depends(data.Laws[variable], varying));
        (_varyingVariables, _steadyVariables) = ([.. byVarying[true]], [.. byVarying[false]]);
        Lanes =
            Evaluator.BlockWidth
            * Math.Clamp(
                CacheDoubles / Evaluator.BlockWidth / (1 + structure.SlotCount + (2 * Expressions.Length)),
                1,
                16
            );
        _rowOf = new int[data.Expressions.Count];
        Array.Fill(_rowOf, -1);
        foreach (var expression in Expressions)
        {
            (_rowOf[expression], _rowsLength) = (_rowsLength, checked(_rowsLength + (2 * Lanes)));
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

    /// <summary>Fills in the variables that are the same in all scenarios. Returns one whose probabilities are invalid, or -1.</summary>
    public int Prepare(double t, Regime regime, int lanes, Span<double> memory)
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

        return -1;
    }

    /// <summary>The inputs of an expression or law in one scenario.</summary>
    public Span<double> Gather(EquatableArray<int> inputs, int lane, Span<double> memory)
    {
        var work = Work(memory);
        var values = work[(2 * _rowOf.Length)..];
        for (var i = 0; i < inputs.Count; i++)
        {
            values[i] = _rowOf[inputs[i]] < 0 ? _laws.ValueOf(inputs[i], work).Value : memory[_rowOf[inputs[i]] + lane];
        }

        return values;
    }

    /// <summary>Evaluates an expression whose inputs have been evaluated, for a whole number of blocks.</summary>
    public void Evaluate(int expression, Regime regime, int lanes, Span<double> memory)
    {
        var (operation, inputs, _) = _data.Expressions[expression];
        var values = Values(expression, memory);
        var complements = Complements(expression, memory);
        if (operation == ExpressionKind.Exponential && TryVector(inputs, lanes, memory, values, complements))
        {
            return;
        }

        var first = inputs[0];
        for (var lane = 0; lane < lanes; lane++)
        {
            var complement =
                _rowOf[first] < 0
                    ? _laws.ValueOf(first, Work(memory)).Complement
                    : memory[_rowOf[first] + Lanes + lane];
            (values[lane], complements[lane]) = _laws.Apply(
                expression,
                Gather(inputs, lane, memory)[..inputs.Count],
                complement,
                regime
            );
        }
    }

    /// <summary>Fills in the other variables, at one time or at a time for each lane. Returns the first whose probabilities are invalid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Variable, int Lane)? Finish(ReadOnlySpan<double> times, Regime regime, int lanes, Span<double> memory)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(Blocks(memory));
        var (parts, stride) = (
            Evaluator.BlockWidth / Vector<double>.Count,
            _structure.SlotCount * Evaluator.BlockWidth / Vector<double>.Count
        );
        foreach (var variable in _varyingVariables)
        {
            var law = _data.Laws[variable];
            if (law.Kind != LawKind.Failure)
            {
                if (Combine(variable, times, regime, lanes, memory) is >= 0 and var lane)
                {
                    return (variable, lane);
                }

                continue;
            }

            var failed = MemoryMarshal.Cast<double, Vector<double>>(Values(law.Inputs[0], memory)[..lanes]);
            var working = MemoryMarshal.Cast<double, Vector<double>>(Complements(law.Inputs[0], memory))[
                ..failed.Length
            ];
            var valid = Vector<long>.AllBitsSet;
            for (
                var (source, target) = (0, _structure.Offsets[variable] * parts);
                source < failed.Length;
                target += stride
            )
            {
                var pair = blocks.Slice(target, 2 * parts);
                for (var part = 0; part < parts; part++, source++)
                {
                    var (q, p) = (failed[source], working[source]);
                    (pair[part], pair[parts + part]) = (q, p);
                    valid &=
                        Vector.GreaterThanOrEqual(q, Vector<double>.Zero)
                        & Vector.GreaterThanOrEqual(p, Vector<double>.Zero);
                }
            }

            for (var lane = 0; valid != Vector<long>.AllBitsSet; lane++)
            {
                if (!(Values(law.Inputs[0], memory)[lane] >= 0 && Complements(law.Inputs[0], memory)[lane] >= 0))
                {
                    return (variable, lane);
                }
            }
        }

        return null;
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

    private Span<double> States(int variable, Span<double> memory) =>
        memory.Slice(MemoryLength - Limits.ComponentStates, _structure.VariableStates[variable]);

    private int Cell(int variable, int state, int lane) =>
        ((lane - (lane % Evaluator.BlockWidth)) * _structure.SlotCount)
        + ((_structure.Offsets[variable] + state) * Evaluator.BlockWidth)
        + (lane % Evaluator.BlockWidth);

    private int Combine(int variable, ReadOnlySpan<double> times, Regime regime, int lanes, Span<double> memory)
    {
        var law = _data.Laws[variable];
        var states = States(variable, memory);
        var blocks = Blocks(memory);
        var repeats = _laws.RepeatsPrevious(_structure.Offsets, variable) && _structure.IsRelevant(variable - 1);
        for (var lane = 0; lane < lanes; lane++)
        {
            if (!repeats)
            {
                LawEvaluator.Combine(
                    law,
                    states.Length - 1,
                    times[Math.Min(lane, times.Length - 1)],
                    regime,
                    Gather(law.Inputs, lane, memory),
                    states
                );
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

        return -1;
    }

    /// <summary>The vector law takes one input that varies: the rate or the time.</summary>
    private bool TryVector(
        EquatableArray<int> inputs,
        int lanes,
        Span<double> memory,
        Span<double> failed,
        Span<double> working
    )
    {
        var (scalar, varying) = _rowOf[inputs[0]] < 0 ? (inputs[0], inputs[1]) : (inputs[1], inputs[0]);
        if (
            _rowOf[scalar] < 0
            && _laws.ValueOf(scalar, Work(memory)).Value is > 0 and <= double.MaxValue and var factor
        )
        {
            VectorLaws.Exponential(factor, Values(varying, memory)[..lanes], failed, working);
            return true;
        }

        return false;
    }
}
