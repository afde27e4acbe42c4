using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.HealthChecks;

/// <summary>Turns what checks and functions say into the states of components.</summary>
/// <param name="registration">The model.</param>
/// <param name="services">The scope of one round.</param>
/// <param name="isShared">The round serves several requests.</param>
internal sealed class ComponentObserver(ModelRegistration registration, IServiceProvider services, bool isShared)
{
    private const string SharedContext =
        " (this probe served several requests, in the context of one of them;"
        + $" if that is the cause, set {nameof(ModelHealthOptions.ShareProbes)} = false)";

    public Observation Observe(StateSource source, CheckOutcome? outcome)
    {
        var component = registration.Model.Component(source.Component);
        var problem = outcome is { Result: var result } ? ProblemOf(result) : null;
        var observation = outcome?.End switch
        {
            CheckEnd.NotYetRun => new(component, State: null, problem) { IsPending = true },
            CheckEnd.TimedOut => AssumeWorst(component, problem),
            CheckEnd.Threw => AssumeWorst(component, WithCause(problem)),
            _ => ReadState(source, component, outcome?.Result, problem),
        };
        return observation with { IsReused = outcome is { IsReused: true } };
    }

    private static int DefaultState(ComponentInfo component, HealthStatus status) =>
        status switch
        {
            HealthStatus.Healthy => component.States - 1,
            // The second best state, unless that is the failed one.
            HealthStatus.Degraded => Math.Max(1, component.States - 2),
            _ => 0,
        };

    /// <summary>What a check's result says is wrong, or null if it is healthy.</summary>
    private static string? ProblemOf(HealthCheckResult result)
    {
        if (result.Status == HealthStatus.Healthy)
        {
            return null;
        }

        if (result.Description is not null)
        {
            return result.Description;
        }

        return result.Exception is { } cause ? Wording.Describe(cause) : result.Status.ToString();
    }

    private Observation ReadState(
        StateSource source,
        ComponentInfo component,
        HealthCheckResult? result,
        string? problem
    )
    {
        int? state;
        try
        {
            state = StateFrom(source, component, result);
        }
        catch (Exception exception)
        {
            return AssumeWorst(component, WithCause($"its function threw {Wording.Describe(exception)}"));
        }

        var best = component.States - 1;
        if (state < 0 || state > best)
        {
            return AssumeWorst(
                component,
                FormattableString.Invariant($"its function gave the state {state}, but its states run from 0 to {best}")
            );
        }

        return new(component, state, problem);
    }

    /// <summary>The state that a source gives. This runs the user's functions, so it may throw or be out of range.</summary>
    private int? StateFrom(StateSource source, ComponentInfo component, HealthCheckResult? answer)
    {
        if (answer is not { } result)
        {
            return source.Read!(services);
        }

        return source.StateOf is null ? DefaultState(component, result.Status) : source.StateOf(result);
    }

    /// <summary>The observation of a component whose state could not be learned.</summary>
    private Observation AssumeWorst(ComponentInfo component, string? problem)
    {
        // A condition has no failed state. Unobserved, it counts at its most adverse.
        int? state = registration.IsCondition(component) ? null : 0;
        return new(component, state, problem);
    }

    /// <summary>Code that reads the request may have met another's, or a publisher's, which has none.</summary>
    private string? WithCause(string? problem) => isShared ? problem + SharedContext : problem;
}
