namespace Reliability.HealthChecks;

/// <summary>Keeps a check to the <c>Delay</c> and <c>Period</c> that it was registered with.</summary>
internal sealed class ScheduledCheck(CheckRunner runner, TimeSpan? delay, TimeSpan? period, TimeProvider clock)
{
    /// <summary>
    /// The share of its period after which a check is due. A timer of that same period fires a little early as often as
    /// late, and would otherwise find the check due only every second time.
    /// </summary>
    private const double DueAfter = 0.95;

    private readonly long _created = clock.GetTimestamp();
    private volatile LastRun? _last;

    public async Task<CheckOutcome> OutcomeAsync(CancellationToken cancellation)
    {
        if (!HasPassed(_created, delay))
        {
            return CheckOutcome.NotYetRun;
        }

        if (_last is { } last && !HasPassed(last.Started, period))
        {
            return last.Outcome with { IsReused = true };
        }

        var started = clock.GetTimestamp();
        var outcome = await runner.RunAsync(cancellation).ConfigureAwait(false);
        _last = new(started, outcome);
        return outcome;
    }

    private bool HasPassed(long since, TimeSpan? span) =>
        span is null || (span != Timeout.InfiniteTimeSpan && clock.GetElapsedTime(since) >= span * DueAfter);

    private sealed record LastRun(long Started, CheckOutcome Outcome);
}
