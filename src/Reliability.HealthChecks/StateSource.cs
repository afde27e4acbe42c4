using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.HealthChecks;

/// <summary>
/// Where a component's state comes from: a check, perhaps with a function of its result, or else a function alone.
/// </summary>
/// <param name="Component">The name of the component or condition.</param>
/// <param name="Check">The name of its check, or null if it has none.</param>
/// <param name="StateOf">Turns the check's result into a state; null for the default.</param>
/// <param name="Read">Gives the state where there is no check.</param>
internal sealed record StateSource(
    string Component,
    string? Check,
    Func<HealthCheckResult, int?>? StateOf,
    Func<IServiceProvider, int?>? Read
)
{
    public static StateSource FromCheck(string component, string check, Func<HealthCheckResult, int?>? stateOf) =>
        new(component, check, stateOf, Read: null);

    public static StateSource FromFunction(string component, Func<IServiceProvider, int?> read) =>
        new(component, Check: null, StateOf: null, read);
}
