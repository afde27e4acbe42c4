using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Reliability.HealthChecks;

/// <summary>
/// The checks of all the service's models, and their meter. It is a hosted service only so that the host constructs
/// it, and thereby reviews the mappings, before anything starts.
/// </summary>
internal sealed class MonitoredModels : IHostedService, IDisposable
{
    private readonly List<ModelHealthCheck> _checks;
    private readonly Meter? _ownMeter;

    public MonitoredModels(IServiceProvider services, CheckCatalog catalog, IOptions<HealthCheckServiceOptions> options)
    {
        // Reading the options fills the catalog.
        _ = options.Value;
        var logger = services.GetService<ILoggerFactory>()?.CreateLogger(HealthCheckExtensions.MeterName)
            ?? NullLogger.Instance;
        _checks = [.. catalog.Models.Select(model => new ModelHealthCheck(model, catalog, services, logger))];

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

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _ownMeter?.Dispose();
}
