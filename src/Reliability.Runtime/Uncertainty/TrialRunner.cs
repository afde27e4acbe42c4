using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Reliability.Core.Laws;
using Reliability.Core.Structure;
using Reliability.Evaluation;
using Reliability.Time;

namespace Reliability.Uncertainty;

/// <summary>Runs the trials of one uncertainty analysis, a lane to each. A trial's result depends on nothing but its number.</summary>
internal sealed class TrialRunner
{
    /// <summary>The trials are handed to the threads in about this many parts.</summary>
    private const int Parts = 100;

    private readonly CompiledModel _model;
    private readonly UncertaintyOptions _options;
    private readonly double _time;
    private readonly Regime _regime;
    private readonly int _level;
    private readonly LaneProgram _program;

    // The uncertain expressions that are a relevant variable's probability of failure.
    private readonly int[] _probabilities;

    public TrialRunner(CompiledModel model, UncertaintyOptions options, double time, Regime regime)
    {
        (_model, _options, _time, _regime, _level) = (model, options, time, regime, model.LevelIndex(options.Level));
        var data = model.Data;
        _program = new(
            model.Structure,
            data,
            model.TimeEvaluator.Laws,
            model.TimeEvaluator.Relevant,
            ExpressionUses.Deviate
        );
        _probabilities =
        [
            .. model
                .TimeEvaluator.Relevant.Select(variable => data.Laws[variable])
                .Where(law => law.Kind == LawKind.Failure && data.Depends(law, ExpressionUses.Deviate))
                .Select(law => law.Inputs[0])
                .Distinct(),
        ];
    }

    public UncertaintyResult Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        var samples = new double[_options.Trials];
        var size = _program.Lanes * (1 + (samples.Length / Parts / _program.Lanes));
        var (done, clamped, gate) = (0, 0, new Lock());
        try
        {
            Parallel.For(
                0,
                1 + ((samples.Length - 1) / size),
                new()
                {
                    CancellationToken = cancellation,
                    MaxDegreeOfParallelism = _options.MaxThreads ?? Environment.ProcessorCount,
                },
                part =>
                {
                    var results = samples.AsSpan(part * size, Math.Min(size, samples.Length - (part * size)));
                    var count = RunPart(part * size, results, cancellation);
                    lock (gate)
                    {
                        (done, clamped) = (done + results.Length, clamped + count);
                        progress?.Report((double)done / samples.Length);
                    }
                }
            );
        }
        catch (AggregateException exception)
        {
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }

        return new(samples, clamped);
    }

    /// <summary>Returns how many of the trials were clamped.</summary>
    private int RunPart(int firstTrial, Span<double> results, CancellationToken cancellation)
    {
        using var scratch = Scratch.Rent(_program.MemoryLength);
        var memory = scratch.Span;
        var time = _model.TimeEvaluator;
        time.Laws.Run(time.Laws.Varying, _time, _regime, _program.Work(memory));
        if (_program.Prepare(_time, _regime, _program.Lanes, memory) is >= 0 and var invalid)
        {
            throw time.Invalid(invalid, _time);
        }

        var clamped = 0;
        for (var done = 0; done < results.Length; done += _program.Lanes)
        {
            cancellation.ThrowIfCancellationRequested();
            var (count, deviates) = (Math.Min(_program.Lanes, results.Length - done), 0);
            var lanes = (count + Evaluator.BlockWidth - 1) / Evaluator.BlockWidth * Evaluator.BlockWidth;
            foreach (var expression in _program.Expressions)
            {
                if (_model.Data.Expressions[expression].IsDeviate)
                {
                    Draw(
                        expression,
                        new(_options.Seed, deviates++, _options.Trials, _options.Sampling),
                        firstTrial + done,
                        lanes,
                        memory
                    );
                }
                else
                {
                    _program.Evaluate(expression, _regime, lanes, memory);
                }
            }

            clamped += Clamp(count, lanes, memory);
            if (_program.Finish([_time], _regime, lanes, memory) is var (variable, _))
            {
                throw new InvalidOperationException(
                    $"A trial drew a parameter of {time.NameOf(variable)} that its law cannot take, such as a negative rate. Narrow its distribution, or use a lognormal or gamma one."
                );
            }

            _model.Evaluator.EvaluateBlocks(_program.Blocks(memory), _level, failure: true, results.Slice(done, count));
        }

        return clamped;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(int expression, UniformStream uniforms, int firstTrial, int lanes, Span<double> memory)
    {
        var (operation, inputs, _) = _model.Data.Expressions[expression];
        var values = _program.Values(expression, memory)[..lanes];
        var complements = _program.Complements(expression, memory);
        for (var lane = 0; lane < lanes; lane++)
        {
            values[lane] = uniforms[Math.Min(firstTrial + lane, _options.Trials - 1)];
        }

        // Parameters that are themselves uncertain differ from lane to lane.
        var step = lanes;
        foreach (var input in inputs)
        {
            step = _model.Data.Depends(input, ExpressionUses.Deviate) ? 1 : step;
        }

        for (var lane = 0; lane < lanes; lane += step)
        {
            Quantiles.Replace(
                operation,
                _program.Gather(inputs, lane, memory)[..inputs.Count],
                values.Slice(lane, step)
            );
        }

        for (var lane = 0; lane < lanes; lane++)
        {
            complements[lane] = 1 - values[lane];
        }
    }

    private int Clamp(int trials, int lanes, Span<double> memory)
    {
        Span<bool> isClamped = stackalloc bool[lanes];
        foreach (var expression in _probabilities)
        {
            var failed = _program.Values(expression, memory);
            var working = _program.Complements(expression, memory);
            for (var lane = 0; lane < lanes; lane++)
            {
                if (failed[lane] < 0 || working[lane] < 0)
                {
                    (failed[lane], working[lane]) = ComplementPair.Of(failed[lane] < 0 ? 0 : 1);
                    isClamped[lane] = true;
                }
            }
        }

        return isClamped[..trials].Count(true);
    }
}
