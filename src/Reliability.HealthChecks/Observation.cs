namespace Reliability.HealthChecks;

/// <summary>What one round learned of one component.</summary>
/// <param name="Component">The component or condition.</param>
/// <param name="State">Its state, or null if it is unobserved.</param>
/// <param name="Problem">What its check said, unless that was healthy, or what went wrong with its function.</param>
internal sealed record Observation(ComponentInfo Component, int? State, string? Problem)
{
    /// <summary>Its check has not run yet.</summary>
    public bool IsPending { get; init; }

    /// <summary>Its check's result is from an earlier probe.</summary>
    public bool IsReused { get; init; }

    public bool IsFailed => State == 0;

    /// <summary>Neither failed nor at its best.</summary>
    public bool IsReduced => State > 0 && State < Component.States - 1;

    public bool IsBelowBest => State < Component.States - 1;
}
