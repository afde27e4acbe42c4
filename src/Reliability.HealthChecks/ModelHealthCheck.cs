using System.Collections.Immutable;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;

namespace Reliability.HealthChecks;

/// <summary>
/// Observes a model's components in rounds, one at a time. All requests that arrive during a round share the next, so
/// none gets an answer older than itself, the gauges never go back in time, and a burst puts no load on the dependencies.
/// </summary>
internal sealed class ModelHealthCheck : IHealthCheck
{
    /// <summary>The models whose rounds led to the code that is running.</summary>
    private static readonly AsyncLocal<ImmutableList<ModelHealthCheck>?> Callers = new();

    private readonly IServiceProvider _services;
    private readonly StateSource[] _sources;
    private readonly Dictionary<string, CheckRunner> _runners;
    private readonly LiveState _live;
    private readonly SystemAssessor _assessor;

    // The lock guards the last round scheduled, and the round that requests can still join because it has not begun.
    private readonly Lock _lock = new();
    private Task _lastRound = Task.CompletedTask;
    private Task<Verdict>? _waitingRound;

    private volatile Verdict? _latest;

    public ModelHealthCheck(
        ModelRegistration registration,
        CheckCatalog catalog,
        IServiceProvider services,
        ILogger logger
    )
    {
        new MappingReview(registration, catalog).Run();
        Registration = registration;
        _services = services;
        _assessor = new(registration);
        _sources =
        [
            .. registration.Sources(catalog).OrderBy(source => registration.Model.Component(source.Component).Index),
        ];
        _runners = registration
            .CheckNames(catalog)
            .ToDictionary(
                name => name,
                name => new CheckRunner(catalog.Checks[name].Single(), registration.Options.Timeout, services, logger),
                CheckCatalog.Names
            );
        _live = registration.Model.CreateLiveState(registration.Options.Probabilities);
    }

    public ModelRegistration Registration { get; }

    /// <summary>The verdict of the last round; null before the first.</summary>
    public Verdict? Latest => _latest;

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        // A round that asked for the next one would wait for itself.
        var callers = Callers.Value ?? [];
        if (callers.Contains(this))
        {
            throw new InvalidOperationException(
                $"A check that '{Registration.Name}' runs has asked for '{Registration.Name}' in turn. "
                    + "Give that call a predicate that leaves it out."
            );
        }

        // A request that gives up stops only its own wait. It says nothing about the components.
        var verdict = await NextRound(callers).WaitAsync(cancellationToken).ConfigureAwait(false);
        return verdict.ToResult();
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

    /// <summary>The state that a source gives. This runs the user's functions, so it may throw or be out of range.</summary>
    private static int? StateFrom(
        StateSource source,
        ComponentInfo component,
        CheckOutcome? outcome,
        IServiceProvider services
    )
    {
        if (outcome is not { Result: var result })
        {
            return source.Read!(services);
        }

        return source.StateOf is null ? DefaultState(component, result.Status) : source.StateOf(result);
    }

    private Task<Verdict> NextRound(ImmutableList<ModelHealthCheck> callers)
    {
        lock (_lock)
        {
            if (_waitingRound is null)
            {
                // The round serves several requests, so it must not carry the context of the first.
                using var detached = ExecutionContext.SuppressFlow();
                _waitingRound = _lastRound.ContinueWith(_ => RunRoundAsync(callers), TaskScheduler.Default).Unwrap();
                _lastRound = _waitingRound;
            }

            return _waitingRound;
        }
    }

    private async Task<Verdict> RunRoundAsync(ImmutableList<ModelHealthCheck> callers)
    {
        lock (_lock)
        {
            _waitingRound = null;
        }

        Callers.Value = callers.Add(this);
        var runs = _runners.ToDictionary(runner => runner.Key, runner => runner.Value.RunAsync(), CheckCatalog.Names);
        await Task.WhenAll(runs.Values).ConfigureAwait(false);

        var scope = _services.CreateAsyncScope();
        await using (scope.ConfigureAwait(false))
        {
            var observations = Array.ConvertAll(_sources, source =>
            {
                CheckOutcome? outcome = source.Check is null ? null : runs[source.Check].Result;
                return Observe(source, outcome, scope.ServiceProvider);
            });
            foreach (var observation in observations)
            {
                _live.Set(observation.Component.Index, observation.State);
            }

            var ageProblem = ReadAges(scope.ServiceProvider);
            var verdict = _assessor.Assess(_live, observations, ageProblem);
            _latest = verdict;
            return verdict;
        }
    }

    private Observation Observe(StateSource source, CheckOutcome? outcome, IServiceProvider services)
    {
        var component = Registration.Model.Component(source.Component);
        var problem = outcome is { Result: var result } ? ProblemOf(result) : null;
        if (outcome is { Answered: false })
        {
            return AssumeWorst(component, problem);
        }

        int? state;
        try
        {
            state = StateFrom(source, component, outcome, services);
        }
        catch (Exception exception)
        {
            return AssumeWorst(component, $"its function threw {Wording.Describe(exception)}");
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

    /// <summary>The observation of a component whose state could not be learned.</summary>
    private Observation AssumeWorst(ComponentInfo component, string? problem)
    {
        // A condition has no failed state. Unobserved, it counts at its most adverse.
        int? state = Registration.IsCondition(component) ? null : 0;
        return new(component, state, problem);
    }

    /// <summary>Sets the ages, and returns what went wrong, if anything did.</summary>
    private string? ReadAges(IServiceProvider services)
    {
        foreach (var (component, read) in Registration.Options.Ages)
        {
            try
            {
                _live.SetAge(component, read(services));
            }
            catch (Exception exception)
            {
                return $"Reading the age of '{component}' gave {Wording.Describe(exception)}";
            }
        }

        return null;
    }
}
