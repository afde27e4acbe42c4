using Microsoft.Extensions.Diagnostics.HealthChecks;
using static System.FormattableString;

namespace Reliability.HealthChecks;

/// <summary>Turns the observed states of a model into a status, with its reasons.</summary>
internal sealed class SystemAssessor(ModelRegistration registration)
{
    private readonly CompiledModel _model = registration.Model;
    private readonly ModelHealthOptions _options = registration.Options;

    /// <param name="live">The states, which nothing else changes meanwhile.</param>
    /// <param name="observations">How they were learned.</param>
    /// <param name="ageProblem">Why an age is not known, or null.</param>
    public Verdict Assess(LiveState live, Observation[] observations, string? ageProblem)
    {
        var works = live.Works(_options.Level);
        var buffer = new ComponentInfo[_model.Components.Count];
        var fewestFailures = registration.FewestFailures(live, buffer);
        var smallestCut = buffer[..(fewestFailures ?? 0)];
        var critical = Critical(live);

        var reasons = new List<string>();
        var structuralReason = works
            ? RedundancyReason(live, critical, fewestFailures, smallestCut)
            : DownReason(live, observations);
        if (structuralReason is not null)
        {
            reasons.Add(structuralReason);
        }

        // An unobserved component counts as working, which must not pass for healthy while its check is still to come.
        var pending = observations.Where(seen => seen.IsPending).Select(seen => seen.Component).ToList();
        if (pending.Count > 0)
        {
            reasons.Add($"Not checked yet: {Wording.List(pending)}.");
        }

        var risk = AssessRisk(live, ageProblem);
        if (RiskReason(risk, works) is { } riskReason)
        {
            reasons.Add(riskReason);
        }

        var unobserved = _model
            .Components.Concat(_model.Conditions)
            .Where(component => component.IsRelevant && live.Get(component.Index) is null);
        return new(
            registration,
            StatusOf(works, reasons),
            reasons,
            live.State,
            observations,
            [.. unobserved],
            critical,
            fewestFailures,
            risk.FailureProbability,
            risk.BestRepair
        );
    }

    private static HealthStatus StatusOf(bool works, List<string> reasons)
    {
        if (!works)
        {
            return HealthStatus.Unhealthy;
        }

        return reasons.Count > 0 ? HealthStatus.Degraded : HealthStatus.Healthy;
    }

    private string DownReason(LiveState live, Observation[] observations)
    {
        var belowBest = observations
            .Where(observation => !registration.IsCondition(observation.Component) && observation.IsBelowBest)
            .Select(observation => observation.Component)
            .ToList();

        // A system of two states can be down in only one.
        var state = _model.States.Count > 2 ? $", at {_model.StateName(live.State)}" : "";
        var causes = belowBest.Count > 0 ? $" Failed or reduced: {Wording.List(belowBest)}." : "";
        return $"The system is down{state}.{causes}";
    }

    /// <summary>Why a working system has too little redundancy, or null if it has enough.</summary>
    private string? RedundancyReason(
        LiveState live,
        ComponentInfo[] critical,
        int? fewestFailures,
        ComponentInfo[] smallestCut
    )
    {
        if (_options.ToleratedFailures is not { } required)
        {
            // Single points of failure that are part of the design would leave the system degraded for ever.
            var exposed = critical.Except(CriticalByDesign(live)).ToList();
            return exposed.Count > 0 ? $"Redundancy is gone: the system now depends on {Wording.List(exposed)}." : null;
        }

        // The system survives one failure fewer than it takes to bring it down. Null means that no failures would.
        var tolerated = fewestFailures - 1;
        if (tolerated is null || tolerated >= required)
        {
            return null;
        }

        return Invariant($"Redundancy is short: tolerated failures are down to {tolerated} from {required}. ")
            + $"Losing {Wording.List(smallestCut)} would bring the system down.";
    }

    private string? RiskReason(Risk risk, bool works)
    {
        if (risk.Problem is not null)
        {
            return $"The risk is unknown. {risk.Problem}";
        }

        if (works && risk.FailureProbability > _options.MaxFailureProbability)
        {
            return Invariant($"The probability of failing within a time of {_options.Horizon} ")
                + Invariant($"is {risk.FailureProbability:G3}, above the bound of {_options.MaxFailureProbability}.");
        }

        return null;
    }

    private ComponentInfo[] Critical(LiveState live)
    {
        var buffer = new ComponentInfo[_model.Components.Count];
        var count = live.CriticalComponents(buffer, _options.Level);
        return buffer[..count];
    }

    /// <summary>The single points of failure that the system has under these conditions with nothing failed.</summary>
    private ComponentInfo[] CriticalByDesign(LiveState live)
    {
        var perfect = _model.CreateLiveState();
        foreach (var condition in _model.Conditions)
        {
            perfect.Set(condition.Index, live.Get(condition.Index));
        }

        return perfect.Works(_options.Level) ? Critical(perfect) : [];
    }

    private Risk AssessRisk(LiveState live, string? ageProblem)
    {
        // Ages matter only to the risk, so without a horizon a missing one is no problem.
        if (_options.Horizon is not { } horizon)
        {
            return Risk.NotAsked;
        }

        if (ageProblem is not null)
        {
            return Risk.Unknown(ageProblem);
        }

        try
        {
            var probability = live.FailureProbability(horizon, _options.Level);
            return new(probability, live.BestRepair(horizon, _options.Level), Problem: null);
        }
        catch (InvalidOperationException exception)
        {
            return Risk.Unknown(exception.Message);
        }
    }

    /// <summary>The outlook within the horizon, or the problem that keeps it from being known.</summary>
    private readonly record struct Risk(double? FailureProbability, RepairAdvice? BestRepair, string? Problem)
    {
        public static Risk NotAsked => default;

        public static Risk Unknown(string problem) => new(null, null, problem);
    }
}
