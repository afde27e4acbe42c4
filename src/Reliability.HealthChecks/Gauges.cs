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
        Add(
            "reliability.system.status",
            null,
            "1 for the system's present health status, and 0 for the others.",
            StatusSeries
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
        Add(
            "reliability.component.state",
            null,
            "The observed state of a component, from 0, the worst.",
            ComponentStates
        );
        Add(
            "reliability.component.critical",
            null,
            "1 if a change of this mapped component alone decides whether the system works.",
            CriticalSeries
        );
        Add("reliability.probe.age", "s", "The time since the probe that the other gauges show.", ProbeAge);

        // Reading a gauge runs no check. A model has no measurements until its first round is over.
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
    }

    private static IEnumerable<Measurement<double>> StatusSeries(Verdict verdict)
    {
        foreach (var (status, name) in Statuses)
        {
            var tag = new KeyValuePair<string, object?>("reliability.health.status", name);
            yield return Measure(verdict, verdict.Status == status ? 1 : 0, tag);
        }
    }

    private static IEnumerable<Measurement<double>> ComponentStates(Verdict verdict)
    {
        foreach (var observation in verdict.Observations)
        {
            if (observation.State is { } state)
            {
                yield return Measure(verdict, state, Tag(observation.Component));
            }
        }
    }

    private static IEnumerable<Measurement<double>> CriticalSeries(Verdict verdict)
    {
        foreach (var observation in verdict.ComponentObservations)
        {
            var isCritical = verdict.Critical.Contains(observation.Component);
            yield return Measure(verdict, isCritical ? 1 : 0, Tag(observation.Component));
        }
    }

    private static Measurement<double>[] ProbeAge(Verdict verdict) =>
        [Measure(verdict, Stopwatch.GetElapsedTime(verdict.Timestamp).TotalSeconds)];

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
