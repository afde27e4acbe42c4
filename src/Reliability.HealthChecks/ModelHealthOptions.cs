using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Reliability.HealthChecks;

namespace Reliability;

/// <summary>Where the states of a model's components come from, and when the system counts as degraded.</summary>
public sealed partial class ModelHealthOptions
{
    private readonly CompiledModel _model;

    internal ModelHealthOptions(CompiledModel model) => _model = model;

    /// <summary>The level that counts as working. Below it the system is unhealthy.</summary>
    public SystemLevel Level { get; set; }

    /// <summary>
    /// The system is degraded unless it would survive any this many further failures. If this is null, the default, it
    /// is degraded once it has a single point of failure that it does not have with every component at its best.
    /// </summary>
    public int? ToleratedFailures { get; set; }

    /// <summary>
    /// Leaves common-cause events out of <see cref="ToleratedFailures"/> and of the fewest failures that are reported.
    /// Otherwise each counts as one failure.
    /// </summary>
    public bool IndependentOnly { get; set; }

    /// <summary>
    /// How far ahead the risk looks, in the model's unit of time. Without it no probability is computed, and no data
    /// are needed.
    /// </summary>
    public double? Horizon { get; set; }

    /// <summary>
    /// The system is degraded if its probability of failing within <see cref="Horizon"/>, without repair, is above
    /// this.
    /// </summary>
    public double? MaxFailureProbability { get; set; }

    /// <summary>The probabilities of components that are unobserved or have no lifetime; the declared data if left out.</summary>
    public ProbabilitySet? Probabilities { get; set; }

    /// <summary>How long a check may take if it was registered without a timeout. The default is 5 seconds.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Takes the mapped checks out of the service's own list, so that they count only through the model, whose check
    /// takes over their tags. Otherwise an endpoint that selects them too runs them twice, and is unhealthy as soon as
    /// one of them is.
    /// </summary>
    public bool ReplaceChecks { get; set; }

    /// <summary>
    /// Whether requests that arrive together share one probe, which runs in the context of one of them. This is the
    /// default. Turn it off if a check's answer depends on the request.
    /// </summary>
    public bool ShareProbes { get; set; } = true;

    /// <summary>How long after the start publishers first get the model's check; their own delay if left out.</summary>
    public TimeSpan? Delay { get; set; }

    /// <summary>
    /// How often publishers get the model's check. If left out, it is their own period, or that of a replaced check if
    /// it is shorter.
    /// </summary>
    public TimeSpan? Period { get; set; }

    internal List<StateSource> Sources { get; } = [];

    internal List<(string Component, Func<IServiceProvider, double> Read)> Ages { get; } = [];

    internal List<string> UnobservedNames { get; } = [];

    /// <summary>
    /// Takes a component's state from a health check. If the check throws or times out, the component has failed.
    /// </summary>
    /// <param name="component">Its <see cref="ComponentInfo.Name"/>.</param>
    /// <param name="check">The name under which the check is registered.</param>
    /// <param name="state">
    /// Turns the check's result into a state, numbered from 0, the worst, or into null for unobserved. By default healthy is
    /// the best state, unhealthy the worst, and degraded the second best, or working if there are only two.
    /// </param>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The overload for enums has a lower priority.")]
    public ModelHealthOptions Map(string component, string check, Func<HealthCheckResult, int?>? state = null)
    {
        ArgumentNullException.ThrowIfNull(component);
        ArgumentNullException.ThrowIfNull(check);
        Sources.Add(StateSource.FromCheck(component, check, state));
        return this;
    }

    /// <summary>
    /// Takes the state of a component or condition from a function, which must not block. It is called on each probe.
    /// </summary>
    /// <param name="component">Its <see cref="ComponentInfo.Name"/>.</param>
    /// <param name="state">Gives the state, numbered from 0, the worst or false, or null for unobserved.</param>
    public ModelHealthOptions Observe(string component, Func<IServiceProvider, int?> state)
    {
        ArgumentNullException.ThrowIfNull(component);
        ArgumentNullException.ThrowIfNull(state);
        Sources.Add(StateSource.FromFunction(component, state));
        return this;
    }

    /// <summary>
    /// Takes the age of a component that wears from a function, which must not block. Otherwise an observed one counts
    /// as new.
    /// </summary>
    /// <param name="component">Its <see cref="ComponentInfo.Name"/>.</param>
    /// <param name="age">Gives the time since it was new, in the model's unit.</param>
    public ModelHealthOptions ObserveAge(string component, Func<IServiceProvider, double> age)
    {
        ArgumentNullException.ThrowIfNull(component);
        ArgumentNullException.ThrowIfNull(age);
        Ages.Add((component, age));
        return this;
    }

    /// <summary>
    /// Says that these components have no check. They count as working, and add their declared probability to the risk.
    /// </summary>
    /// <param name="components">
    /// Their names. That of an array, a subsystem or a common-cause group stands for all of it that is not mapped.
    /// </param>
    public ModelHealthOptions LeaveUnobserved(params IEnumerable<string> components)
    {
        ArgumentNullException.ThrowIfNull(components);
        UnobservedNames.AddRange(components);
        return this;
    }
}
