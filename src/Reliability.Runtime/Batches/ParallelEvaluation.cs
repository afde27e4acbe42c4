using System.Runtime.ExceptionServices;
using Reliability.Evaluation;

namespace Reliability.Batches;

/// <summary>Evaluates a batch in parts, which the threads take in order. A scenario's result does not depend on its part.</summary>
internal sealed unsafe class ParallelEvaluation
{
    /// <summary>
    /// A part has about this many nodes and slots over all its scenarios, which take a few tenths of a millisecond. That repays
    /// handing it out, and is still a short wait for the last thread or for a cancellation.
    /// </summary>
    private const int WorkInPart = 2_000_000;

    /// <summary>The table kernel takes up to this many blocks at once.</summary>
    private const int LeastBlocksInPart = 2;

    private readonly ScenarioBatch _batch;
    private readonly BlockKernel _kernel;
    private readonly double* _results;
    private readonly int _partLength;
    private readonly int _partCount;
    private readonly CancellationToken _cancellation;
    private readonly Lock _gate = new();
    private int _partsTaken;

    /// <summary>What the earliest part that failed has thrown.</summary>
    private volatile Failure? _failure;

    private ParallelEvaluation(ScenarioBatch batch, BlockKernel kernel, double* results, CancellationToken cancellation)
    {
        _batch = batch;
        _kernel = kernel;
        _results = results;
        _cancellation = cancellation;

        var structure = batch.Model.JointEvaluator.Structure;
        var step = LeastBlocksInPart * Evaluator.BlockWidth;
        var workInStep = step * (1L + structure.NodeCount + structure.SlotCount);
        _partLength = step * (int)(1 + (WorkInPart / workInStep));
        _partCount = (int)(((long)batch.Count + _partLength - 1) / _partLength);
    }

    public static void Run(
        ScenarioBatch batch,
        BlockKernel kernel,
        Span<double> results,
        ParallelOptions parallelOptions
    )
    {
        ArgumentNullException.ThrowIfNull(parallelOptions);
        results = batch.Prepare(results);
        parallelOptions.CancellationToken.ThrowIfCancellationRequested();

        // A span cannot be handed to another thread. Its address can, since every thread is done before this returns.
        fixed (double* first = results)
        {
            new ParallelEvaluation(batch, kernel, first, parallelOptions.CancellationToken).Run(parallelOptions);
        }
    }

    private void Run(ParallelOptions options)
    {
        var allowed = options.MaxDegreeOfParallelism > 0 ? options.MaxDegreeOfParallelism : Environment.ProcessorCount;
        var threads = Math.Min(allowed, _partCount);
        if (threads > 1)
        {
            Parallel.For(0, threads, options, _ => TakeParts());
        }
        else
        {
            TakeParts();
        }

        // Parts are taken in order and none is abandoned, so every part before this one was sound.
        _failure?.Exception.Throw();
        _cancellation.ThrowIfCancellationRequested();
    }

    private void TakeParts()
    {
        while (_failure is null && !_cancellation.IsCancellationRequested)
        {
            var part = Interlocked.Increment(ref _partsTaken) - 1;
            if (part >= _partCount)
            {
                return;
            }

            var first = part * _partLength;
            try
            {
                _batch.Evaluate(_kernel, first, new(_results + first, Math.Min(_partLength, _batch.Count - first)));
            }
            catch (Exception exception)
            {
                Keep(new(part, ExceptionDispatchInfo.Capture(exception)));
            }
        }
    }

    private void Keep(Failure failure)
    {
        lock (_gate)
        {
            if (_failure is null || failure.Part < _failure.Part)
            {
                _failure = failure;
            }
        }
    }

    private sealed record Failure(int Part, ExceptionDispatchInfo Exception);
}
