using System.Runtime.CompilerServices;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability;

// A function that only throws or gives null fits an overload for numbers too, so these give way to those.
public sealed partial class ModelHealthOptions
{
    /// <summary>Takes a component's state from a health check, as a member of the component's enum.</summary>
    /// <param name="component">Its <see cref="ComponentInfo.Name"/>.</param>
    /// <param name="check">The name under which the check is registered.</param>
    /// <param name="state">Turns the check's result into a member of the enum, or into null for unobserved.</param>
    [OverloadResolutionPriority(-1)]
    public ModelHealthOptions Map(string component, string check, Func<HealthCheckResult, Enum?> state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Map(component, check, result => NumberOf(component, state(result)));
    }

    /// <summary>Takes the state of a component or condition from a function, as a member of its enum.</summary>
    /// <param name="component">Its <see cref="ComponentInfo.Name"/>.</param>
    /// <param name="state">Gives the member, or null for unobserved. It is called on each probe, and must not block.</param>
    [OverloadResolutionPriority(-1)]
    public ModelHealthOptions Observe(string component, Func<IServiceProvider, Enum?> state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Observe(component, services => NumberOf(component, state(services)));
    }

    private int? NumberOf(string component, Enum? state) =>
        state is null ? null : _model.Component(component).StateNumber(state);
}
