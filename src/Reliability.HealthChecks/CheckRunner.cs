using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;

namespace Reliability.HealthChecks;

/// <summary>Runs one of the user's checks, and comes back in time whatever the check does.</summary>
internal sealed partial class CheckRunner(
    HealthCheckRegistration registration,
    TimeSpan defaultTimeout,
    IServiceProvider services,
    ILogger logger
)
{
    /// <summary>
    /// A run that ignores its token cannot be stopped, and may hold a thread or a connection. This bounds the leak.
    /// </summary>
    private const int MostUnfinished = 8;

    private readonly TimeSpan _timeout = registration.Timeout > TimeSpan.Zero ? registration.Timeout : defaultTimeout;

    // A redundant dependency is often registered to report its failure as degraded. The model has to see it as a failure.
    private readonly HealthCheckRegistration _strictRegistration = new(
        registration.Name,
        registration.Factory,
        HealthStatus.Unhealthy,
        registration.Tags,
        registration.Timeout
    )
    {
        Delay = registration.Delay,
        Period = registration.Period,
    };

    private int _unfinished;

    /// <exception cref="OperationCanceledException">The round was cancelled, and the check has been told.</exception>
    public async Task<CheckOutcome> RunAsync(CancellationToken round)
    {
        round.ThrowIfCancellationRequested();
        if (Volatile.Read(ref _unfinished) >= MostUnfinished)
        {
            return Failed("timed out, and is not run again until one of its earlier runs returns", null);
        }

        // The source is not disposed: it has no timer, and an abandoned run goes on using its token.
        var cancellation = new CancellationTokenSource();
        Interlocked.Increment(ref _unfinished);

        // A check that blocks gets a thread of its own, or it could starve the others into timing out.
        var run = Task
            .Factory.StartNew(
                () => RunInScopeAsync(cancellation.Token),
                CancellationToken.None,
                TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
                TaskScheduler.Default
            )
            .Unwrap();
        try
        {
            var (result, exception) = await run.WaitAsync(_timeout, round).ConfigureAwait(false);
            return exception is null
                ? new(result, CheckEnd.Answered)
                : Failed($"threw {Wording.Describe(exception)}", exception);
        }
        catch (TimeoutException)
        {
            // The check's callbacks on the token may block too, so they are not waited for.
            _ = cancellation.CancelAsync();
            return Failed(FormattableString.Invariant($"timed out after {_timeout.TotalSeconds:0.###} s"), null);
        }
        catch (OperationCanceledException)
        {
            _ = cancellation.CancelAsync();
            throw;
        }
    }

    [LoggerMessage(EventId = 1, Level = LogLevel.Warning, Message = "The health check {Check} {Problem}")]
    private static partial void LogFailure(ILogger logger, string check, string problem, Exception? exception);

    /// <summary>
    /// Returns what the check throws, so that a <see cref="TimeoutException"/> of its own is not taken for ours.
    /// </summary>
    private async Task<(HealthCheckResult Result, Exception? Exception)> RunInScopeAsync(CancellationToken cancellation)
    {
        try
        {
            // What the check logs carries its own name, under the key that the health check service uses.
            using var named = logger.BeginScope(
                new Dictionary<string, object> { ["HealthCheckName"] = registration.Name }
            );
            var scope = services.CreateAsyncScope();
            await using (scope.ConfigureAwait(false))
            {
                var check = registration.Factory(scope.ServiceProvider);
                var context = new HealthCheckContext { Registration = _strictRegistration };
                var result = await check.CheckHealthAsync(context, cancellation).ConfigureAwait(false);
                return (result, null);
            }
        }
        catch (Exception exception)
        {
            return (default, exception);
        }
        finally
        {
            Interlocked.Decrement(ref _unfinished);
        }
    }

    private CheckOutcome Failed(string problem, Exception? exception)
    {
        LogFailure(logger, registration.Name, problem, exception);
        return new(
            HealthCheckResult.Unhealthy(problem, exception),
            exception is null ? CheckEnd.TimedOut : CheckEnd.Threw
        );
    }
}
