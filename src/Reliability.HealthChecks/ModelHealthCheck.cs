using System.Collections.Immutable;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;

namespace Reliability.HealthChecks;

/// <summary>A model's own check. Each round runs the components' checks and assesses the system.</summary>
internal sealed class ModelHealthCheck : IHealthCheck
{
    /// <summary>The models whose rounds led to the code that is running.</summary>
    private static readonly AsyncLocal<ImmutableList<ModelHealthCheck>?> Callers = new();

    private readonly IServiceProvider _services;
    private readonly Func<CancellationToken> _hostStopping;
    private readonly StateSource[] _sources;
    private readonly Dictionary<string, ScheduledCheck> _checks;
    private readonly SystemAssessor _assessor;
    private readonly RoundQueue _rounds;

    // Rounds that are not shared overlap, and the lock lets one at a time use the live state.
    private readonly Lock _lock = new();
    private readonly LiveState _live;

    private volatile Verdict? _latest;

    /// <param name="registration">The model and its options.</param>
    /// <param name="catalog">The service's checks.</param>
    /// <param name="services">The host's services.</param>
    /// <param name="logger">Takes the checks' failures.</param>
    /// <param name="hostStopping">Gives a token that ends a round which begins now.</param>
    public ModelHealthCheck(
        ModelRegistration registration,
        CheckCatalog catalog,
        IServiceProvider services,
        ILogger logger,
        Func<CancellationToken> hostStopping
    )
    {
        new MappingReview(registration, catalog).Run();
        Registration = registration;
        _services = services;
        _hostStopping = hostStopping;
        _assessor = new(registration);
        _rounds = new(RunRoundAsync);
        _live = registration.Model.CreateLiveState(registration.Options.Probabilities);
        _sources =
        [
            .. registration.Sources(catalog).OrderBy(source => registration.Model.Component(source.Component).Index),
        ];

        var clock = services.GetService<TimeProvider>() ?? TimeProvider.System;
        _checks = new(CheckCatalog.Names);
        foreach (var name in registration.CheckNames(catalog))
        {
            var check = catalog.Checks[name].Single();
            var runner = new CheckRunner(check, registration.Options.Timeout, services, logger);

            // Another model's check keeps its own components' periods, and its period is only for publishers.
            var isModel = catalog.Models.Any(model => CheckCatalog.Names.Equals(model.Name, name));
            _checks[name] = new(runner, check.Delay, isModel ? null : check.Period, clock);
        }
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
        if (Callers.Value?.Contains(this) == true)
        {
            throw new InvalidOperationException(
                $"A check that '{Registration.Name}' runs has asked for '{Registration.Name}' in turn. "
                    + "Give that call a predicate that leaves it out."
            );
        }

        try
        {
            var round = Registration.Options.ShareProbes
                ? _rounds.JoinAsync(cancellationToken)
                : RunRoundAsync(isShared: false, cancellationToken);
            var verdict = await round.ConfigureAwait(false);
            return verdict.ToResult();
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            // This request still waits, so only the host can have ended its round.
            return HealthCheckResult.Unhealthy("The host is stopping, and has cancelled the components' checks.");
        }
    }

    /// <summary>A round that is cancelled gives no verdict: it says nothing about the components.</summary>
    private async Task<Verdict> RunRoundAsync(bool isShared, CancellationToken abandoned)
    {
        Callers.Value = (Callers.Value ?? []).Add(this);
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(abandoned, _hostStopping());
        var runs = _checks.ToDictionary(
            check => check.Key,
            check => check.Value.OutcomeAsync(cancellation.Token),
            CheckCatalog.Names
        );
        await Task.WhenAll(runs.Values).ConfigureAwait(false);

        var scope = _services.CreateAsyncScope();
        await using (scope.ConfigureAwait(false))
        {
            var observer = new ComponentObserver(Registration, scope.ServiceProvider, isShared);
            var observations = Array.ConvertAll(_sources, source =>
            {
                CheckOutcome? outcome = source.Check is null ? null : runs[source.Check].Result;
                return observer.Observe(source, outcome);
            });
            return Assess(observations, scope.ServiceProvider);
        }
    }

    private Verdict Assess(Observation[] observations, IServiceProvider services)
    {
        lock (_lock)
        {
            foreach (var observation in observations)
            {
                _live.Set(observation.Component.Index, observation.State);
            }

            var ageProblem = ReadAges(services);
            var verdict = _assessor.Assess(_live, observations, ageProblem);
            _latest = verdict;
            return verdict;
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
                return $"Reading the age of '{component}' gave {Wording.Describe(exception)}";
            }
        }

        return null;
    }
}
