using System.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.HealthChecks;

/// <summary>All that one round found.</summary>
internal sealed record Verdict(
    ModelRegistration Registration,
    HealthStatus Status,
    IReadOnlyList<string> Reasons,
    int State,
    Reading[] Readings,
    ComponentInfo[] Unobserved,
    ComponentInfo[] Critical,
    int? FewestFailures,
    double? FailureProbability,
    RepairAdvice? BestRepair
)
{
    public long Timestamp { get; } = Stopwatch.GetTimestamp();

    /// <summary>The data hold only strings, numbers and arrays of strings, which any response writer can take.</summary>
    public HealthCheckResult ToResult()
    {
        static string[] Names(IEnumerable<ComponentInfo> components) =>
            [.. components.Select(component => component.Name)];
        var components = Readings.Where(reading => !Registration.IsCondition(reading.Component)).ToList();
        var data = new Dictionary<string, object>
        {
            ["state"] = Registration.Model.StateName(State),
            ["reasons"] = Reasons.ToArray(),
            ["failed"] = Names(components.Where(reading => reading.State == 0).Select(reading => reading.Component)),
            ["reduced"] = Names(
                components
                    .Where(reading => reading.State > 0 && reading.State < reading.Component.States - 1)
                    .Select(reading => reading.Component)
            ),
            ["unobserved"] = Names(Unobserved),
            ["critical"] = Names(Critical),
            ["details"] = Readings
                .Where(reading => reading.Trouble is not null)
                .Select(reading => $"{reading.Component}: {reading.Trouble}")
                .ToArray(),
        };
        if (FewestFailures is { } fewest)
        {
            data["fewestFailures"] = fewest;
        }

        if (FailureProbability is { } probability)
        {
            data["failureProbability"] = probability;
        }

        if (BestRepair is { } repair)
        {
            data["bestRepair"] = repair.Component.Name;
            data["failureProbabilityAfterRepair"] = repair.FailureProbability;
        }

        return new(Status, Reasons.Count == 0 ? "The system works." : string.Join(" ", Reasons), data: data);
    }
}
