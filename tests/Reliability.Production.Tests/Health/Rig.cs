using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;

namespace Reliability.Production.Tests.Health;

/// <summary>A host without a server, whose checks do what a test tells them to.</summary>
internal sealed class Rig : IDisposable
{
    private readonly ConcurrentDictionary<
        string,
        Func<HealthCheckContext, CancellationToken, Task<HealthCheckResult>>
    > _behaviours = new();
    private readonly string _name;

    public Rig(
        CompiledModel model,
        string[] checks,
        Action<ModelHealthOptions>? configure = null,
        Action<IHealthChecksBuilder>? more = null
    )
    {
        _name = model.Name;
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        var health = builder.Services.AddHealthChecks().AddReliabilityModel(model, configure);
        foreach (var name in checks)
        {
            Set(name, HealthStatus.Healthy);
            health.AddCheck(name, new Scripted(_behaviours), failureStatus: HealthStatus.Degraded);
        }

        more?.Invoke(health);
        Host = builder.Build();
    }

    public IHost Host { get; }

    public HealthCheckService Service => Host.Services.GetRequiredService<HealthCheckService>();

    public void Set(string check, HealthStatus status) =>
        Set(check, (_, _) => Task.FromResult(new HealthCheckResult(status)));

    public void Set(string check, Func<HealthCheckContext, CancellationToken, Task<HealthCheckResult>> behaviour) =>
        _behaviours[check] = behaviour;

    public async Task<HealthReportEntry> ProbeAsync(CancellationToken cancellation = default) =>
        (await Service.CheckHealthAsync(check => check.Name == _name, cancellation)).Entries[_name];

    public void Dispose() => Host.Dispose();

    private sealed class Scripted(
        ConcurrentDictionary<string, Func<HealthCheckContext, CancellationToken, Task<HealthCheckResult>>> behaviours
    ) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) => behaviours[context.Registration.Name](context, cancellationToken);
    }
}

internal static class EntryExtensions
{
    public static string[] List(this HealthReportEntry entry, string key) => (string[])entry.Data[key];
}
