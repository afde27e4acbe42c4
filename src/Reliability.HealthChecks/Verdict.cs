using System.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.HealthChecks;

/// <summary>All that one round found.</summary>
internal sealed record Verdict(
    ModelRegistration Registration,
    HealthStatus Status,
    IReadOnlyList<string> Reasons,
    int State,
    Observation[] Observations,
    ComponentInfo[] Unobserved,
    ComponentInfo[] Critical,
    int? FewestFailures,
    double? FailureProbability,
    RepairAdvice? BestRepair
)
{
    public long Timestamp { get; } = Stopwatch.GetTimestamp();

    /// <summary>The observations without those of conditions.</summary>
    public IEnumerable<Observation> ComponentObservations =>
        Observations.Where(observation => !Registration.IsCondition(observation.Component));

    /// <summary>The data hold only strings, numbers and arrays of strings, which any response writer can take.</summary>
    public HealthCheckResult ToResult()
    {
        var data = new Dictionary<string, object>
        {
            ["state"] = Registration.Model.StateName(State),
            ["reasons"] = Reasons.ToArray(),
            ["failed"] = NamesWhere(observation => observation.IsFailed),
            ["reduced"] = NamesWhere(observation => observation.IsReduced),
            ["unobserved"] = Names(Unobserved),
            ["reused"] = Names(Observations.Where(seen => seen.IsReused).Select(seen => seen.Component)),
            ["critical"] = Names(Critical),
            ["details"] = Observations
                .Where(observation => observation.Problem is not null)
                .Select(observation => $"{observation.Component}: {observation.Problem}")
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

        var description = Reasons.Count == 0 ? "The system works." : string.Join(" ", Reasons);
        return new(Status, description, data: data);
    }

    private static string[] Names(IEnumerable<ComponentInfo> components) =>
        [.. components.Select(component => component.Name)];

    private string[] NamesWhere(Func<Observation, bool> predicate) =>
        Names(ComponentObservations.Where(predicate).Select(observation => observation.Component));
}
