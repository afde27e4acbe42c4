using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Data;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>A model's probabilities as functions of time. Nothing here allocates once it has been used on a thread.</summary>
internal sealed class TimeEvaluator
{
    /// <summary>A block of a model with more states and expressions than this is too large to pay.</summary>
    private const int MostForVectors = 500_000;

    private readonly CompiledModel _model;
    private readonly ModelData _data;
    private readonly LaneProgram? _lanes;

    // The first relevant variable that has no value in time, without repair and with it; -1 if there is none.
    private readonly int _lacksData;
    private readonly int _lacksRepairData;

    public TimeEvaluator(CompiledModel model)
    {
        (_model, _data) = (model, model.Data);
        Laws = new(_data, model.Lifetimes);
        Relevant = [.. Enumerable.Range(0, _data.Laws.Count).Where(variable => model.Structure.Parents[variable] >= 0)];
        _lacksData = Relevant.FirstOrDefault(variable => !_data.HasValueInTime(variable), -1);
        _lacksRepairData = Relevant.FirstOrDefault(variable => !_data.HasValueInTime(variable, withRepair: true), -1);
        _lanes = model.Structure.SlotCount + Laws.Varying.Length <= MostForVectors ? new(model.Structure, _data, Laws, Dependence.Time) : null;
    }

    public LawEvaluator Laws { get; }

    /// <summary>The variables that the structure depends on.</summary>
    public int[] Relevant { get; }

    public static double Checked(double t, [CallerArgumentExpression(nameof(t))] string? name = null) =>
        t >= 0 ? t : throw new ArgumentOutOfRangeException(name, t, "A time must be 0 or more.");

    public double Evaluate(double t, Regime regime, int level, bool failure)
    {
        RequireData(regime);
        using var slots = Scratch.Rent(_model.Structure.SlotCount);
        Fill(t, regime, slots.Span);
        return _model.Evaluator.Evaluate(slots.Span, level, failure);
    }

    public void Evaluate(ReadOnlySpan<double> times, Regime regime, int level, bool failure, Span<double> results)
    {
        results = Check.Room(results, times.Length);
        CheckAll(times);
        if (times.Overlaps(results, out var offset) && offset != 0)
        {
            throw new ArgumentException("The results may take the place of the times, but must not overlap them otherwise.", nameof(results));
        }

        RequireData(regime);
        if (_lanes is not { } program)
        {
            for (var i = 0; i < times.Length; i++)
            {
                results[i] = Evaluate(times[i], regime, level, failure);
            }

            return;
        }

        using var scratch = Scratch.Rent(program.MemoryLength);
        var memory = scratch.Span;
        if (program.Prepare(0, regime, Math.Min(times.Length, program.Lanes), memory) is >= 0 and var invalid)
        {
            throw Invalid(invalid, 0);
        }

        for (var done = 0; done < times.Length; done += program.Lanes)
        {
            var chunk = times.Slice(done, Math.Min(program.Lanes, times.Length - done));
            var lanes = (chunk.Length + Evaluator.BlockWidth - 1) / Evaluator.BlockWidth * Evaluator.BlockWidth;
            foreach (var expression in program.Expressions)
            {
                if (_data.Expressions[expression].Operation == Operation.Time)
                {
                    Spread(chunk, program.Values(expression, memory)[..lanes], program.Complements(expression, memory));
                }
                else
                {
                    program.Evaluate(expression, regime, lanes, memory);
                }
            }

            if (program.Finish(chunk, regime, lanes, memory) is var (variable, lane))
            {
                throw Invalid(variable, chunk[Math.Min(lane, chunk.Length - 1)]);
            }

            _model.Evaluator.EvaluateBlocks(program.Blocks(memory), level, failure, results.Slice(done, chunk.Length));
        }
    }

    /// <summary>Writes every variable's probabilities: NaN for one without data, and for an irrelevant one whose data fail.</summary>
    public void Fill(double t, Regime regime, Span<double> slots)
    {
        using var work = Scratch.Rent(Laws.WorkLength);
        Laws.Run(Laws.Varying, t, regime, work.Span);
        var offsets = _model.Structure.Offsets;
        for (var variable = 0; variable < offsets.Length - 1; variable++)
        {
            var states = slots[offsets[variable]..offsets[variable + 1]];
            if (Laws.RepeatsPrevious(offsets, variable))
            {
                slots[offsets[variable - 1]..offsets[variable]].CopyTo(states);
            }
            else
            {
                Laws.Fill(_data.Laws[variable], t, regime, work.Span, states);
            }

            Verify(variable, t, _data.Laws[variable].Kind != LawKind.None, states);
        }
    }

    public void FillDeclared(Span<double> slots)
    {
        var offsets = _model.Structure.Offsets;
        Laws.FillDeclared(offsets, slots);
        for (var variable = 0; variable < offsets.Length - 1; variable++)
        {
            Verify(variable, _data.Declared.Time, _data.HasDeclaredValue(variable), slots[offsets[variable]..offsets[variable + 1]]);
        }
    }

    /// <summary>Throws unless every relevant variable has a value in time.</summary>
    public void RequireData(Regime regime)
    {
        if ((regime == Regime.WithoutRepair ? _lacksData : _lacksRepairData) is >= 0 and var variable)
        {
            throw _data.Laws[variable].Kind != LawKind.None ? Invalid(variable, 0) : new InvalidOperationException(
                $"{NameOf(variable)} declares no data, so it has no probability in time. Declare a failure rate, a lifetime or a fixed probability; "
                + $"or set it on a {_model.Name}.Probabilities, call SetTime, and evaluate that.");
        }
    }

    /// <summary>"'Disk1' of Storage".</summary>
    public string NameOf(int variable) => $"'{_model.Description.Variables[variable].Name}' of {_model.Name}";

    public InvalidOperationException Invalid(int variable, double t) => new(
        _data.Depends(_data.Laws[variable], Dependence.Renewal)
            ? $"{NameOf(variable)} is repaired but has no constant failure rate, so its availability is known in the long run only, not at a time. "
                + "Ask for the reliability or the long run, or describe it with [Transition] attributes."
            : FormattableString.Invariant($"{NameOf(variable)} has no probability from 0 to 1 at t = {t}. ")
                + (_data.NeedsMethod(variable) ? "Its lifetime method must return one at every time." : "Check its expression, or ask at another time."));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CheckAll(ReadOnlySpan<double> times)
    {
        var (valid, vectors) = (Vector<long>.AllBitsSet, times.Length / Vector<double>.Count);
        foreach (var vector in MemoryMarshal.Cast<double, Vector<double>>(times))
        {
            valid &= Vector.GreaterThanOrEqual(vector, Vector<double>.Zero);
        }

        foreach (var t in valid == Vector<long>.AllBitsSet ? times[(vectors * Vector<double>.Count)..] : times)
        {
            Checked(t, nameof(times));
        }
    }

    /// <summary>The lanes past the last time repeat it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Spread(ReadOnlySpan<double> times, Span<double> values, Span<double> complements)
    {
        times.CopyTo(values);
        values[times.Length..].Fill(times[^1]);
        for (var lane = 0; lane < values.Length; lane += Vector<double>.Count)
        {
            (Vector<double>.One - new Vector<double>(values[lane..])).CopyTo(complements[lane..]);
        }
    }

    private void Verify(int variable, double t, bool isExpected, Span<double> states)
    {
        if (!LaneProgram.AreProbabilities(states))
        {
            states.Fill(isExpected && _model.Structure.Parents[variable] >= 0 ? throw Invalid(variable, t) : double.NaN);
        }
    }
}
