using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Reliability.HealthChecks;

/// <summary>
/// The checks of all the service's models, and their meter. As a hosted service it reviews the mappings before anything
/// starts, and cancels the running checks when the host stops.
/// </summary>
internal sealed partial class MonitoredModels : IHostedLifecycleService, IDisposable
{
    private readonly List<ModelHealthCheck> _checks;
    private readonly Meter? _ownMeter;

    /// <summary>Ends the rounds under way. Those that begin later, as while a server drains, get a new one.</summary>
    private CancellationTokenSource _stopping = new();

    public MonitoredModels(IServiceProvider services, CheckCatalog catalog, IOptions<HealthCheckServiceOptions> options)
    {
        // Reading the options fills the catalog.
        _ = options.Value;
        var logger = services.GetService<ILoggerFactory>()?.CreateLogger(HealthCheckExtensions.MeterName)
            ?? NullLogger.Instance;
        _checks = [.. catalog.Models.Select(model => new ModelHealthCheck(model, catalog, services, logger, Stopping))];
        foreach (var model in catalog.Models)
        {
            WarnOfChecksThatStay(model, catalog, options.Value, logger);
        }

        // A factory disposes the meters that it makes. Without one, that falls to this class.
        var meter = services.GetService<IMeterFactory>()?.Create(HealthCheckExtensions.MeterName);
        if (meter is null)
        {
            _ownMeter = new(HealthCheckExtensions.MeterName);
            meter = _ownMeter;
        }

        Gauges.Publish(meter, _checks);
    }

    public ModelHealthCheck CheckOf(ModelRegistration registration) =>
        _checks.Single(check => check.Registration == registration);

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>This comes before the server stops, which waits for the requests that wait for our checks.</summary>
    public Task StoppingAsync(CancellationToken cancellationToken) => CancelRounds();

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => CancelRounds();

    public void Dispose()
    {
        _ = CancelRounds();
        _ownMeter?.Dispose();
    }

    private static void WarnOfChecksThatStay(
        ModelRegistration model,
        CheckCatalog catalog,
        HealthCheckServiceOptions options,
        ILogger logger
    )
    {
        var staying = model
            .CheckNames(catalog)
            .Where(name => catalog.Checks[name].Any(options.Registrations.Contains))
            .ToList();
        if (staying.Count > 0)
        {
            var checks = Wording.List(staying);
            LogChecksThatStay(logger, model.Name, checks);
        }
    }

    [LoggerMessage(
        EventId = 2,
        Level = LogLevel.Warning,
        Message = "The health check {Model} runs {Checks}, which also count on their own: an endpoint that selects them "
            + "is unhealthy as soon as one is, whatever the redundancy. Set ReplaceChecks = true, or give each endpoint "
            + "a Predicate that leaves them out."
    )]
    private static partial void LogChecksThatStay(ILogger logger, string model, string checks);

    private CancellationToken Stopping() => Volatile.Read(ref _stopping).Token;

    private Task CancelRounds()
    {
        // The checks' callbacks on the token may block, and must not hold up the host.
        _ = Interlocked.Exchange(ref _stopping, new()).CancelAsync();
        return Task.CompletedTask;
    }
}
