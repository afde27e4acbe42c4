using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.HealthChecks;

internal enum CheckEnd
{
    Answered,
    Threw,
    TimedOut,

    /// <summary>Its delay has not passed.</summary>
    NotYetRun,
}

/// <summary>The result of a check. If it gave none, this is unhealthy and says why.</summary>
/// <param name="Result">What the check said, or why it said nothing.</param>
/// <param name="End">How its run ended.</param>
/// <param name="IsReused">It is from an earlier probe, because the check's period has not passed.</param>
internal readonly record struct CheckOutcome(HealthCheckResult Result, CheckEnd End, bool IsReused = false)
{
    public static CheckOutcome NotYetRun { get; } =
        new(HealthCheckResult.Unhealthy("has not run yet, as its Delay has not passed"), CheckEnd.NotYetRun);
}
