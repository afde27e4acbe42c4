using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>Counts the steps and the nesting of one block's reading, so that it ends alike on every machine.</summary>
internal sealed class Effort
{
    /// <summary>Operations within operations. A call of a helper takes about five.</summary>
    private const int MostDepth = 60_000;

    /// <summary>The host's stack may be small, and Roslyn needs some of it whenever a helper is bound.</summary>
    private const int MostDepthOnHostStack = 150;

    /// <summary>Address space, of which only the part that is reached takes memory.</summary>
    private const int LargeStackBytes = 256 << 20;

    private const int StepsPerCheck = 1_024;

    private readonly bool _hasLargeStack;
    private readonly CancellationToken _cancellation;
    private long _limit;
    private long _nextCheck;
    private int _depth;

    private Effort(long steps, bool hasLargeStack, CancellationToken cancellation)
    {
        _limit = steps;
        _hasLargeStack = hasLargeStack;
        _cancellation = cancellation;
    }

    public long Steps { get; private set; }

    /// <summary>Runs work that may be started twice: if it nests deeply, it starts again on a thread with a large stack.</summary>
    public static T Run<T>(long steps, Func<Effort, T> work, CancellationToken cancellation)
    {
        try
        {
            return work(new(steps, hasLargeStack: false, cancellation));
        }
        catch (InsufficientExecutionStackException)
        {
            return OnLargeStack(() => work(new(steps, hasLargeStack: true, cancellation)));
        }
    }

    /// <summary>Allows this many steps from now on, whatever was left.</summary>
    public void Allow(long steps) => _limit = Steps + steps;

    /// <exception cref="EffortException">The steps have run out.</exception>
    public void Spend(long steps = 1)
    {
        Steps += steps;
        if (Steps < _nextCheck)
        {
            return;
        }

        _nextCheck = Steps + StepsPerCheck;
        _cancellation.ThrowIfCancellationRequested();
        if (Steps > _limit)
        {
            throw new EffortException(isTooDeep: false);
        }
    }

    /// <summary>Every method that may recurse without bound holds one of these.</summary>
    public Nesting Enter()
    {
        Spend();
        if (_depth >= MostDepth)
        {
            throw new EffortException(isTooDeep: true);
        }

        if (_depth >= MostDepthOnHostStack && !_hasLargeStack)
        {
            throw new InsufficientExecutionStackException();
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        _depth++;
        return new(this);
    }

    private static T OnLargeStack<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(Work, LargeStackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        fault?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                // Left alone, it would end the process.
                fault = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    public readonly struct Nesting(Effort effort) : IDisposable
    {
        public void Dispose() => effort._depth--;
    }
}

/// <summary>The reading took too many steps, or nested too deeply.</summary>
internal sealed class EffortException(bool isTooDeep) : Exception
{
    public bool IsTooDeep { get; } = isTooDeep;
}

/// <summary>The operation under way cannot be part of a model. The message says why, and what to write instead.</summary>
internal sealed class RefusalException(string reason) : Exception(reason);
