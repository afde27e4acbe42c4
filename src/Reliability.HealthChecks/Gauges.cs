using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.HealthChecks;

/// <summary>
/// Publishes each model's last verdict. As OpenTelemetry asks, names are lower case with dotted namespaces, units are
/// UCUM and stay out of the names, and a status is a series of 0 or 1 for each of its values.
/// </summary>
internal static class Gauges
{
    private static readonly (HealthStatus Status, string Name)[] Statuses =
    [
        (HealthStatus.Healthy, "healthy"),
        (HealthStatus.Degraded, "degraded"),
        (HealthStatus.Unhealthy, "unhealthy"),
    ];

    public static void Publish(Meter meter, IReadOnlyList<ModelHealthCheck> checks)
    {
        void Add(
            string name,
            string? unit,
            string description,
            Func<Verdict, IEnumerable<Measurement<double>>> measure
        ) =>
            meter.CreateObservableGauge(
                name,
                () => checks.Select(check => check.Latest).OfType<Verdict>().SelectMany(measure),
                unit,
                description
            );

        Add(
            "reliability.system.status",
            null,
            "1 for the system's present health status, and 0 for the others.",
            verdict =>
                Statuses.Select(status =>
                    Measure(
                        verdict,
                        verdict.Status == status.Status ? 1 : 0,
                        new KeyValuePair<string, object?>("reliability.health.status", status.Name)
                    )
                )
        );
        Add(
            "reliability.system.state",
            null,
            "The value of the structure; 0 is failed and 1 is working for a two-state system.",
            verdict => Optional(verdict, verdict.State)
        );
        Add(
            "reliability.system.fewest_failures",
            "{failure}",
            "The fewest further failures that would bring the system down.",
            verdict => Optional(verdict, verdict.FewestFailures)
        );
        Add(
            "reliability.system.failure_probability",
            "1",
            "The probability of failing within the horizon, without repair.",
            verdict => Optional(verdict, verdict.FailureProbability)
        );
        Add("reliability.component.state", null, "The observed state of a component, from 0, the worst.", verdict =>
            verdict
                .Readings.Where(reading => reading.State is not null)
                .Select(reading => Measure(verdict, reading.State!.Value, Tag(reading.Component)))
        );
        Add(
            "reliability.component.critical",
            null,
            "1 if a change of this mapped component alone decides whether the system works.",
            verdict =>
                verdict
                    .Readings.Where(reading => !verdict.Registration.IsCondition(reading.Component))
                    .Select(reading =>
                        Measure(
                            verdict,
                            Array.IndexOf(verdict.Critical, reading.Component) >= 0 ? 1 : 0,
                            Tag(reading.Component)
                        )
                    )
        );
        Add("reliability.probe.age", "s", "The time since the probe that the other gauges show.", verdict =>
            Optional(verdict, Stopwatch.GetElapsedTime(verdict.Timestamp).TotalSeconds)
        );
    }

    private static KeyValuePair<string, object?> Tag(ComponentInfo component) =>
        new("reliability.component.name", component.Name);

    private static Measurement<double>[] Optional(Verdict verdict, double? value) =>
        value is { } known ? [Measure(verdict, known)] : [];

    private static Measurement<double> Measure(
        Verdict verdict,
        double value,
        params KeyValuePair<string, object?>[] more
    )
    {
        KeyValuePair<string, object?>[] tags =
        [
            new("reliability.model.name", verdict.Registration.Model.Name),
            new("reliability.check.name", verdict.Registration.Name),
            .. more,
        ];
        return new(value, tags);
    }
}
