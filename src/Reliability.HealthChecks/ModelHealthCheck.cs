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
    private readonly Source[] _sources;
    private readonly Dictionary<string, CheckRunner> _runners;
    private readonly LiveState _live;
    private readonly Judge _judge;
    private readonly Lock _lock = new();
    private Task _last = Task.CompletedTask;
    private Task<Verdict>? _waiting;
    private volatile Verdict? _latest;

    public ModelHealthCheck(
        ModelRegistration registration,
        CheckCatalog catalog,
        IServiceProvider services,
        ILogger logger
    )
    {
        new MappingReview(registration, catalog).Run();
        (Registration, _services, _judge) = (registration, services, new(registration));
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
        var callers = Callers.Value ?? [];
        if (callers.Contains(this))
        {
            throw new InvalidOperationException(
                $"A check that '{Registration.Name}' runs has asked for '{Registration.Name}' in turn. Give that call a predicate that leaves it out."
            );
        }

        // A request that gives up stops only its own wait. It says nothing about the components.
        return (await NextRound(callers).WaitAsync(cancellationToken).ConfigureAwait(false)).ToResult();
    }

    private static int DefaultState(ComponentInfo component, HealthStatus status) =>
        status switch
        {
            HealthStatus.Healthy => component.States - 1,
            HealthStatus.Degraded => Math.Max(1, component.States - 2),
            _ => 0,
        };

    private Task<Verdict> NextRound(ImmutableList<ModelHealthCheck> callers)
    {
        lock (_lock)
        {
            if (_waiting is null)
            {
                // The round serves several requests, so it must not carry the context of the first.
                using var detached = ExecutionContext.SuppressFlow();
                _last = _waiting = _last.ContinueWith(_ => RunRoundAsync(callers), TaskScheduler.Default).Unwrap();
            }

            return _waiting;
        }
    }

    private async Task<Verdict> RunRoundAsync(ImmutableList<ModelHealthCheck> callers)
    {
        lock (_lock)
        {
            _waiting = null;
        }

        Callers.Value = callers.Add(this);
        var runs = _runners.ToDictionary(runner => runner.Key, runner => runner.Value.RunAsync(), CheckCatalog.Names);
        await Task.WhenAll(runs.Values).ConfigureAwait(false);

        var scope = _services.CreateAsyncScope();
        await using (scope.ConfigureAwait(false))
        {
            var readings = Array.ConvertAll(_sources, source =>
                Read(source, source.Check is null ? null : runs[source.Check].Result, scope.ServiceProvider)
            );
            Array.ForEach(readings, reading => _live.Set(reading.Component.Index, reading.State));
            return _latest = _judge.Assess(_live, readings, ReadAges(scope.ServiceProvider));
        }
    }

    private Reading Read(Source source, CheckOutcome? outcome, IServiceProvider services)
    {
        var component = Registration.Model.Component(source.Component);

        // A condition has no failed state. Unobserved, it counts at its most adverse.
        Reading Lost(string? why) => new(component, Registration.IsCondition(component) ? null : 0, why);
        var trouble = outcome is { Result: { Status: not HealthStatus.Healthy } result }
            ? result.Description ?? (result.Exception is { } cause ? Wording.Of(cause) : result.Status.ToString())
            : null;
        if (outcome is { Answered: false })
        {
            return Lost(trouble);
        }

        try
        {
            var state =
                outcome is not { Result: var answer } ? source.Read!(services)
                : source.StateOf is null ? DefaultState(component, answer.Status)
                : source.StateOf(answer);
            return state < 0 || state >= component.States
                ? Lost(
                    FormattableString.Invariant(
                        $"its function gave the state {state}, but its states run from 0 to {component.States - 1}"
                    )
                )
                : new(component, state, trouble);
        }
        catch (Exception exception)
        {
            return Lost($"its function threw {Wording.Of(exception)}");
        }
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
                return $"Reading the age of '{component}' gave {Wording.Of(exception)}";
            }
        }

        return null;
    }
}
