using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Counts work in steps, so that where it stops does not depend on the machine, and watches for cancellation.</summary>
internal sealed class StepBudget(CancellationToken cancellation)
{
    /// <summary>
    /// A power of two, so that the test is one mask. It is rare enough to cost nothing, even in the tightest loop.
    /// </summary>
    private const int TurnsPerPoll = 1 << 14;

    /// <summary>Some tens of milliseconds of work.</summary>
    private const long StepsPerReport = 1 << 18;

    private long _nextReport = StepsPerReport;

    /// <summary>Is told of the steps so far, now and then.</summary>
    public Action<long>? OnProgress { get; set; }

    public CancellationToken Cancellation { get; set; } = cancellation;

    public long Steps { get; private set; }

    /// <summary>The value of <see cref="Steps"/> past which work stops.</summary>
    public long Limit { get; set; } = long.MaxValue;

    public bool IsSpent => Steps > Limit;

    /// <summary>Counts work, and throws if it passes the limit.</summary>
    public void Spend(long steps)
    {
        Record(steps);
        if (IsSpent)
        {
            throw new DiagramLimitException("The operation ran out of steps.");
        }
    }

    /// <summary>Counts work that cannot stop at the limit.</summary>
    public void Record(long steps)
    {
        Steps += steps;
        if (Steps >= _nextReport)
        {
            Report();
        }

        Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Looks for cancellation once in many turns of a loop.</summary>
    [MethodImpl(Jit.Inline)]
    public void Poll(int turn)
    {
        if ((turn & (TurnsPerPoll - 1)) == 0)
        {
            Cancellation.ThrowIfCancellationRequested();
        }
    }

    private void Report()
    {
        _nextReport = Steps + StepsPerReport;
        OnProgress?.Invoke(Steps);
    }
}
