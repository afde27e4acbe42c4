using Microsoft.Extensions.Diagnostics.HealthChecks;
using static System.FormattableString;

namespace Reliability.HealthChecks;

/// <summary>Turns the observed states of a model into a status, with its reasons.</summary>
internal sealed class Judge(ModelRegistration registration)
{
    private readonly CompiledModel _model = registration.Model;
    private readonly ModelHealthOptions _options = registration.Options;

    /// <param name="live">The states, which nothing else changes meanwhile.</param>
    /// <param name="readings">How they were learned.</param>
    /// <param name="ageProblem">Why an age is not known, or null.</param>
    public Verdict Assess(LiveState live, Reading[] readings, string? ageProblem)
    {
        var room = new ComponentInfo[_model.Components.Count];
        var (works, fewest) = (live.Works(_options.Level), live.FewestFailures(room, _options.Level));
        var weakest = room[..(fewest ?? 0)];
        var critical = Critical(live);
        var reasons = new List<string>();
        if (!works)
        {
            var fallen = readings
                .Where(reading =>
                    !registration.IsCondition(reading.Component) && reading.State < reading.Component.States - 1
                )
                .Select(reading => reading.Component)
                .ToList();
            reasons.Add(
                $"The system is down{(_model.States.Count > 2 ? $", at {_model.StateName(live.State)}" : "")}."
                    + (fallen.Count > 0 ? $" Failed or reduced: {Wording.List(fallen)}." : "")
            );
        }
        else if (
            _options.ToleratedFailures is null
            && critical.Except(CriticalByDesign(live)).ToList() is [_, ..] exposed
        )
        {
            reasons.Add($"Redundancy is gone: the system now depends on {Wording.List(exposed)}.");
        }
        else if (fewest <= _options.ToleratedFailures)
        {
            reasons.Add(
                Invariant(
                    $"Redundancy is short: tolerated failures are down to {fewest - 1} from {_options.ToleratedFailures}. Losing {Wording.List(weakest)} would bring the system down."
                )
            );
        }

        var (risk, repair, riskProblem) =
            ageProblem is null || _options.Horizon is null ? Risk(live) : (null, null, ageProblem);
        if (riskProblem is not null)
        {
            reasons.Add($"The risk is unknown. {riskProblem}");
        }
        else if (works && risk > _options.MaxFailureProbability)
        {
            reasons.Add(
                Invariant(
                    $"The probability of failing within a time of {_options.Horizon} is {risk:G3}, above the bound of {_options.MaxFailureProbability}."
                )
            );
        }

        var status =
            !works ? HealthStatus.Unhealthy
            : reasons.Count > 0 ? HealthStatus.Degraded
            : HealthStatus.Healthy;
        var unobserved = _model
            .Components.Concat(_model.Conditions)
            .Where(component => component.IsRelevant && live.Get(component.Index) is null);
        return new(
            registration,
            status,
            reasons,
            live.State,
            readings,
            [.. unobserved],
            critical,
            fewest,
            risk,
            repair
        );
    }

    private ComponentInfo[] Critical(LiveState live)
    {
        var room = new ComponentInfo[_model.Components.Count];
        return room[..live.CriticalComponents(room, _options.Level)];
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

    private (double? Probability, RepairAdvice? Repair, string? Problem) Risk(LiveState live)
    {
        try
        {
            return _options.Horizon is { } horizon
                ? (live.FailureProbability(horizon, _options.Level), live.BestRepair(horizon, _options.Level), null)
                : default;
        }
        catch (InvalidOperationException exception)
        {
            return (null, null, exception.Message);
        }
    }
}
