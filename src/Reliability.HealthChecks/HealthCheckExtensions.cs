using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Options;
using Reliability.HealthChecks;

namespace Reliability;

/// <summary>Adds a model to a service's health checks.</summary>
public static class HealthCheckExtensions
{
    /// <summary>The name of the meter that carries the gauges.</summary>
    public const string MeterName = "Reliability.HealthChecks";

    /// <summary>
    /// Adds a health check that runs the checks of a model's components and judges the system: unhealthy if it is down,
    /// degraded if its redundancy is gone or its risk is past a bound. A wrong mapping stops the host from starting.
    /// </summary>
    /// <param name="builder">The service's health checks. Those of the components may be added before or after this call.</param>
    /// <param name="model">The model.</param>
    /// <param name="configure">
    /// Maps components to checks, and sets the bounds. A check with a component's name needs no mapping.
    /// </param>
    /// <param name="name">The name of the new check; the model's if left out.</param>
    /// <param name="tags">The tags of the new check, besides those of any checks that it replaces.</param>
    public static IHealthChecksBuilder AddReliabilityModel(
        this IHealthChecksBuilder builder,
        CompiledModel model,
        Action<ModelHealthOptions>? configure = null,
        string? name = null,
        IEnumerable<string>? tags = null
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(model);
        if (model.IsBounded)
        {
            throw new InvalidOperationException(
                $"A health check needs the exact diagram, and {model.Name} has only bounds. Raise MaxNodes."
            );
        }

        var registration = new ModelRegistration(name ?? model.Name, model, new(model));
        configure?.Invoke(registration.Options);

        AddSharedServices(builder.Services);
        builder.Services.AddSingleton(registration);
        var check = new HealthCheckRegistration(
            registration.Name,
            provider => provider.GetRequiredService<MonitoredModels>().CheckOf(registration),
            HealthStatus.Unhealthy,
            tags
        );
        check.Delay = registration.Options.Delay;
        check.Period = registration.Options.Period;
        return builder.Add(check);
    }

    /// <summary>Adds what all models share, unless an earlier model has.</summary>
    private static void AddSharedServices(IServiceCollection services)
    {
        if (services.Any(service => service.ServiceType == typeof(CheckCatalog)))
        {
            return;
        }

        services.AddSingleton<CheckCatalog>();
        services.AddSingleton<IPostConfigureOptions<HealthCheckServiceOptions>>(provider =>
            provider.GetRequiredService<CheckCatalog>()
        );
        services.AddSingleton<MonitoredModels>();
        services.AddHostedService(provider => provider.GetRequiredService<MonitoredModels>());
    }
}
