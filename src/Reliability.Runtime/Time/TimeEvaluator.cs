using System.Runtime.CompilerServices;
using Reliability.Batches;
using Reliability.Core.Laws;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>A model's probabilities as functions of time. Nothing here allocates once it has been used on a thread.</summary>
internal sealed partial class TimeEvaluator
{
    /// <summary>For more, the cost of renting working memory no longer shows.</summary>
    private const int MostSlotsOnStack = 256;

    private readonly CompiledModel _model;
    private readonly LawSet _data;

    // The slots of the variables that do not change in time.
    private readonly double[] _steady;
    private readonly bool _hasShares;

    // Each is made when it is first needed. Two threads may each make one, and both are the same.
    private TimePlan? _withRepair;
    private TimePlan? _withoutRepair;
    private TimePlan? _inTheEnd;

    public TimeEvaluator(CompiledModel model)
    {
        _model = model;
        _data = model.Data;
        Laws = model.Lifetimes.Length == 0 && !HasMethods(_data) ? _data.Evaluator : new(_data, model.Lifetimes);
        _steady = SteadySlots();
        foreach (var law in _data.Laws)
        {
            _hasShares |= law.IsShare;
        }
    }

    /// <summary>For each variable, its built-in lifetime if it has one.</summary>
    public ClosedForm?[] Forms => field ??= LifetimeRows.FormsOf(_data);

    public LawEvaluator Laws { get; }

    /// <summary>The variables that the structure, or a dependent group in it, depends on.</summary>
    public int[] Relevant => field ??= [.. Enumerable.Range(0, _data.Laws.Count).Where(_model.Matters)];

    /// <summary>The first of the <see cref="Relevant"/> variables that meets the condition, if any.</summary>
    public int? FirstRelevant(Func<int, bool> condition)
    {
        foreach (var variable in Relevant)
        {
            if (condition(variable))
            {
                return variable;
            }
        }

        return null;
    }

    public double Evaluate(double t, Regime regime, int level, bool failure)
    {
        var plan = PlanAt(t, regime);
        var needsNoMore = plan.IsWhollyTabled && !_hasShares && _model.Joint is null;
        return needsNoMore && plan.Lifetimes.SlotCount <= MostSlotsOnStack
            ? EvaluateOnStack(plan.Lifetimes, t, level, failure)
            : EvaluateInScratch(t, regime, level, failure);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<double> times, Regime regime, int level, bool failure, Span<double> results)
    {
        results = Check.Room(results, times.Length);
        CheckAll(times);

        // Each chunk of times is read before its results are written, which protects only the same places.
        if (times.Overlaps(results, out var offset) && offset != 0)
        {
            throw new ArgumentException(
                "The results may take the place of the times, but must not overlap them otherwise.",
                nameof(results)
            );
        }

        RequireData(regime);
        RequireFairShares(times, regime);
        var plan = PlanOf(regime);
        if (_model.Joint is not null || !plan.HasProgram)
        {
            for (var i = 0; i < times.Length; i++)
            {
                results[i] = Evaluate(times[i], regime, level, failure);
            }

            return;
        }

        var program = plan.Program;

        // The start is room for a chunk of times that must be padded.
        using var scratch = Scratch.Rent(program.Lanes + program.MemoryLength);
        var memory = scratch.Span[program.Lanes..];
        if (program.Prepare(0, regime, Math.Min(times.Length, program.Lanes), memory) is { } invalid)
        {
            throw Invalid(invalid, 0);
        }

        for (var done = 0; done < times.Length; done += program.Lanes)
        {
            var count = Math.Min(program.Lanes, times.Length - done);
            var chunk = times.Slice(done, count);
            if (count % Evaluator.BlockWidth != 0)
            {
                // The lanes past the last time repeat it, so that they cannot be invalid on their own.
                var blocks = (count / Evaluator.BlockWidth) + 1;
                var padded = scratch.Span[..(blocks * Evaluator.BlockWidth)];
                chunk.CopyTo(padded);
                padded[count..].Fill(chunk[^1]);
                chunk = padded;
            }

            plan.Rates.Fill(chunk, _model.Structure.SlotCount, program.Blocks(memory));
            FillOthers(program, chunk, regime, memory);
            new BlockKernel(_model, level, failure).Run(program.Blocks(memory), results.Slice(done, count));
        }
    }

    /// <summary>
    /// Writes every variable's probabilities: NaN for one without data, for an irrelevant one whose data fail, and for
    /// the member of a dependent group.
    /// </summary>
    public void Fill(double t, Regime regime, Span<double> slots)
    {
        FillFromLaws(t, regime, slots);
        _model.Joint?.HideMembers(slots);
    }

    public void FillDeclared(Span<double> slots)
    {
        var offsets = _model.Structure.Offsets;
        Laws.FillDeclared(offsets, slots);
        for (var variable = 0; variable < offsets.Length - 1; variable++)
        {
            var states = slots[offsets[variable]..offsets[variable + 1]];
            Verify(variable, _data.Declared.Time, isExpected: _data.HasDeclaredValue(variable), states);
        }

        _model.Joint?.HideMembers(slots);
    }

    /// <summary>Without methods, the evaluator that the laws already have will do.</summary>
    private static bool HasMethods(LawSet data)
    {
        for (var index = 0; index < data.Expressions.Count; index++)
        {
            if (data.Expressions[index].Kind == ExpressionKind.Method)
            {
                return true;
            }
        }

        return false;
    }

    [SkipLocalsInit]
    private unsafe double EvaluateOnStack(LifetimeTable table, double t, int level, bool failure)
    {
        var slots = stackalloc double[table.SlotCount];
        table.Fill(t, slots);
        return _model.Evaluate(new ReadOnlySpan<double>(slots, table.SlotCount), level, failure);
    }

    private double EvaluateInScratch(double t, Regime regime, int level, bool failure)
    {
        RequireData(regime);
        if (_hasShares)
        {
            RequireFairShares([t], regime);
        }

        if (_model.Joint is { } joint)
        {
            return joint.Evaluate(t, regime, level, failure);
        }

        using var slots = Scratch.Rent(_model.Structure.SlotCount);
        FillFromLaws(t, regime, slots.Span);
        return _model.Evaluate(slots.Span, level, failure);
    }

    private unsafe void FillFromLaws(double t, Regime regime, Span<double> slots)
    {
        var plan = PlanAt(t, regime);
        fixed (double* first = slots[..plan.Lifetimes.SlotCount])
        {
            plan.Lifetimes.Fill(t, first);
        }

        if (plan.Others.Length > 0)
        {
            FillOthers(plan, t, regime, slots);
        }
    }

    private void FillOthers(TimePlan plan, double t, Regime regime, Span<double> slots)
    {
        using var work = Scratch.Rent(Laws.WorkLength);
        Laws.Run(plan.Expressions, t, regime, work.Span);
        var offsets = _model.Structure.Offsets;
        foreach (var variable in plan.Others)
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

            Verify(variable, t, isExpected: true, states);
        }
    }

    private TimePlan PlanOf(Regime regime) =>
        regime switch
        {
            Regime.WithoutRepair => _withoutRepair ?? MakePlan(ref _withoutRepair, regime),
            Regime.WithRepair => _withRepair ?? MakePlan(ref _withRepair, regime),
            _ => _inTheEnd ?? MakePlan(ref _inTheEnd, regime),
        };

    /// <summary>A tested component has no value at an infinite time. The plan of the long run leaves that to its law to say.</summary>
    private TimePlan PlanAt(double t, Regime regime) =>
        PlanOf(regime == Regime.WithRepair && double.IsPositiveInfinity(t) ? Regime.LongRun : regime);

    private TimePlan MakePlan(ref TimePlan? plan, Regime regime) =>
        plan = new(_model.Structure, _data, Laws, Forms, _steady, regime);

    private double[] SteadySlots()
    {
        var structure = _model.Structure;
        var slots = new double[structure.SlotCount];
        var work = new double[Laws.WorkLength];
        for (var variable = 0; variable < _data.Laws.Count; variable++)
        {
            var law = _data.Laws[variable];
            if (!_data.Depends(law, ExpressionUses.Time))
            {
                var states = slots.AsSpan(structure.Offsets[variable], structure.VariableStates[variable]);
                Laws.Fill(law, 0, Regime.WithRepair, work, states);
                Verify(variable, 0, isExpected: law.Kind != LawKind.None, states);
            }
        }

        return slots;
    }

    /// <summary>Fills the blocks of the variables that change in time and are not in the table of rates.</summary>
    private void FillOthers(LaneProgram program, ReadOnlySpan<double> times, Regime regime, Span<double> memory)
    {
        foreach (var expression in program.Expressions)
        {
            if (_data.Expressions[expression].Kind != ExpressionKind.Time)
            {
                program.Evaluate(expression, regime, times.Length, memory);
                continue;
            }

            var values = program.Values(expression, memory);
            var complements = program.Complements(expression, memory);
            for (var lane = 0; lane < times.Length; lane++)
            {
                (values[lane], complements[lane]) = ComplementPair.Of(times[lane]);
            }
        }

        if (program.Finish(times, regime, times.Length, memory) is (int variable, int invalidLane))
        {
            throw Invalid(variable, times[invalidLane]);
        }
    }

    /// <summary>States that are no probabilities become NaN, unless the variable is relevant and should have had a value.</summary>
    private void Verify(int variable, double t, bool isExpected, Span<double> states)
    {
        if (LaneProgram.AreProbabilities(states))
        {
            return;
        }

        if (isExpected && _model.Matters(variable))
        {
            throw Invalid(variable, t);
        }

        states.Fill(double.NaN);
    }
}
