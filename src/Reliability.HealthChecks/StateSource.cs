using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.HealthChecks;

/// <summary>Where a component's state comes from: a check, perhaps with a function of its result, or else a function alone.</summary>
internal sealed record Source(
    string Component,
    string? Check,
    Func<HealthCheckResult, int?>? StateOf,
    Func<IServiceProvider, int?>? Read
);

/// <summary>What one probe learned of one component.</summary>
/// <param name="Component">The component or condition.</param>
/// <param name="State">Its state, or null if it is unobserved.</param>
/// <param name="Trouble">What its check said, unless that was healthy.</param>
internal sealed record Reading(ComponentInfo Component, int? State, string? Trouble);
