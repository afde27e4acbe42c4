using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Reliability.Core.Laws;
using Reliability.Core.Structure;
using Reliability.Evaluation;
using Reliability.Sequences;
using Reliability.Time;

namespace Reliability.Uncertainty;

/// <summary>Runs the trials of one uncertainty analysis, a lane to each. A trial's result depends on nothing but its number.</summary>
internal sealed class TrialRunner
{
    /// <summary>The trials are handed to the threads in about this many parts, and progress is reported after each.</summary>
    private const int Parts = 100;

    private readonly CompiledModel _model;
    private readonly UncertaintyOptions _options;
    private readonly double _time;
    private readonly Regime _regime;
    private readonly int _level;
    private readonly LaneProgram _program;
    private readonly GroupTrials? _groups;

    /// <summary>Null if the trials are for the model's own structure.</summary>
    private readonly SequenceTrials? _sequence;

    // The uncertain expressions that are a relevant variable's probability of failure.
    private readonly int[] _probabilities;

    public TrialRunner(
        CompiledModel model,
        UncertaintyOptions options,
        double time,
        Regime regime,
        SequenceTrials? sequence = null
    )
    {
        _model = model;
        _options = options;
        _time = time;
        _regime = regime;
        _sequence = sequence;
        _level = sequence is null ? model.LevelIndex(options.Level) : 0;

        var data = model.Data;
        var relevant = model.TimeEvaluator.Relevant;
        _groups = model.Joint is { } joint ? new(model, joint, options.Trials, time, regime) : null;
        _program = new(
            model.JointEvaluator.Structure,
            data,
            model.TimeEvaluator.Laws,
            relevant,
            ExpressionUses.Deviate,
            sequence?.Expressions
        );
        _probabilities =
        [
            .. relevant
                .Select(variable => data.Laws[variable])
                .Where(law => law.Kind == LawKind.Failure && data.Depends(law, ExpressionUses.Deviate))
                .Select(law => law.Inputs[0])
                .Distinct(),
        ];
    }

    public UncertaintyResult Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        var samples = new double[_options.Trials];

        // A part is a whole number of runs of the program, so only the last has idle lanes.
        var partSize = _program.Lanes * (1 + (samples.Length / Parts / _program.Lanes));
        var partCount = 1 + ((samples.Length - 1) / partSize);
        var parallelOptions = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = _options.MaxThreads ?? Environment.ProcessorCount,
        };
        var gate = new Lock();
        var done = 0;
        var clamped = 0;

        void RunAndReport(int part)
        {
            var firstTrial = part * partSize;
            var results = samples.AsSpan(firstTrial, Math.Min(partSize, samples.Length - firstTrial));
            var clampedInPart = RunPart(firstTrial, results, cancellation);

            // Reporting inside the lock keeps the fractions rising, and to one thread at a time.
            lock (gate)
            {
                done += results.Length;
                clamped += clampedInPart;
                progress?.Report((double)done / samples.Length);
            }
        }

        try
        {
            Parallel.For(0, partCount, parallelOptions, RunAndReport);
        }
        catch (AggregateException exception)
        {
            // The caller gets the exception that a single thread would have thrown, not a wrapper.
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }

        return new(samples, clamped);
    }

    /// <summary>Returns how many of the trials were clamped.</summary>
    private int RunPart(int firstTrial, Span<double> results, CancellationToken cancellation)
    {
        using var scratch = Scratch.Rent(_program.MemoryLength);
        var memory = scratch.Span;

        // What has no deviate behind it is the same in every trial.
        var time = _model.TimeEvaluator;
        time.Laws.Run(time.Laws.Varying, _time, _regime, _program.Work(memory));
        if (_program.Prepare(_time, _regime, _program.Lanes, memory) is { } invalid)
        {
            throw time.Invalid(invalid, _time);
        }

        var clamped = 0;
        for (var done = 0; done < results.Length; done += _program.Lanes)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = Math.Min(_program.Lanes, results.Length - done);
            var blocks = (count + Evaluator.BlockWidth - 1) / Evaluator.BlockWidth;
            var lanes = blocks * Evaluator.BlockWidth;
            EvaluateExpressions(firstTrial + done, lanes, memory);
            clamped += Clamp(count, lanes, memory);
            if (_program.Finish([_time], _regime, lanes, memory) is (int variable, _))
            {
                throw new InvalidOperationException(
                    $"A trial drew a parameter of {time.NameOf(variable)} that its law cannot take, such as a negative rate. "
                        + "Narrow its distribution, or use a lognormal or gamma one."
                );
            }

            _groups?.Fill(_program, lanes, memory, cancellation);
            var ofRun = results.Slice(done, count);
            if (_sequence is null)
            {
                _model.JointEvaluator.EvaluateBlocks(_program.Blocks(memory), _level, failure: true, ofRun);
            }
            else
            {
                _sequence.Evaluate(_program, memory, ofRun);
            }
        }

        return clamped;
    }

    private void EvaluateExpressions(int firstTrial, int lanes, Span<double> memory)
    {
        // A deviate's place among the deviates selects its stream of uniform numbers.
        var deviate = 0;
        foreach (var expression in _program.Expressions)
        {
            if (_model.Data.Expressions[expression].IsDeviate)
            {
                var uniforms = new UniformStream(_options.Seed, deviate, _options.Trials, _options.Sampling);
                Draw(expression, uniforms, firstTrial, lanes, memory);
                deviate++;
            }
            else
            {
                _program.Evaluate(expression, _regime, lanes, memory);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(int expression, UniformStream uniforms, int firstTrial, int lanes, Span<double> memory)
    {
        var (kind, inputs, _) = _model.Data.Expressions[expression];
        var values = _program.Values(expression, memory)[..lanes];
        var complements = _program.Complements(expression, memory);
        for (var lane = 0; lane < lanes; lane++)
        {
            // The lanes past the last trial repeat it.
            values[lane] = uniforms[Math.Min(firstTrial + lane, _options.Trials - 1)];
        }

        // Parameters that are themselves uncertain differ from lane to lane.
        var lanesAlike = lanes;
        foreach (var input in inputs)
        {
            if (_model.Data.Depends(input, ExpressionUses.Deviate))
            {
                lanesAlike = 1;
            }
        }

        for (var lane = 0; lane < lanes; lane += lanesAlike)
        {
            var parameters = _program.Gather(inputs, lane, memory)[..inputs.Count];
            Quantiles.Replace(kind, parameters, values.Slice(lane, lanesAlike));
        }

        for (var lane = 0; lane < lanes; lane++)
        {
            complements[lane] = 1 - values[lane];
        }
    }

    /// <summary>Moves probabilities outside 0 to 1 to the nearer bound. Returns how many of the trials had any.</summary>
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
