namespace Reliability.Reports.Results;

// The figures of the summary.
internal sealed partial class Analyst
{
    private const string AverageKey = "averageUnavailability";

    private bool HasTestsInMission => model.MissionTime > 0 && Try(model.TestSchedules).Value is { Count: > 0 };

    private IEnumerable<Measure> Summary(bool hasLifetimes)
    {
        var when = When(hasLifetimes);
        var unavailability = Try(() => model.Unavailability(_probabilities, _level));
        var availability = Try(() => model.Availability(_probabilities, _level));
        yield return new("availability", "Availability", $"How likely is the system to be working{when}?", availability)
        {
            Complement = unavailability.Value,
        };
        yield return Unavailability(unavailability, when);

        // Between periodic tests the unavailability is a sawtooth, and the mission may end at the foot of a tooth.
        if (hasLifetimes && HasTestsInMission)
        {
            yield return AverageUnavailability();
        }

        if (model.States.Count > 2)
        {
            var mean = Try(() => model.ExpectedPerformance(_probabilities));
            yield return new(
                "expectedPerformance",
                "Expected performance",
                $"What is its state on average{when}?",
                mean
            );
        }

        // With fixed probabilities alone the integral of the reliability is infinite, which would read as a promise.
        Attempt<double> InTime(Func<double> measure) => hasLifetimes ? Try(measure) : new(0, CurveTracer.Timeless);
        foreach (var measure in MissionReliabilities(InTime).Concat(MeanTimes(InTime)))
        {
            yield return measure;
        }

        const string Tolerated = "How many failures does it survive, whichever they are?";
        yield return new("toleratedFailures", "Failures tolerated", Tolerated, Try(ToleratedFailures));
    }

    /// <summary>The end of a question about an instant, with a space before it.</summary>
    private string When(bool hasLifetimes)
    {
        if (_probabilities is not null)
        {
            return " with the given probabilities";
        }

        if (!hasLifetimes)
        {
            return "";
        }

        return model.MissionTime is null ? $" {Wording.LongRun}" : " at the end of the mission";
    }

    private Measure Unavailability(Attempt<double> result, string when) =>
        model.IsFaultTree
            ? new("unavailability", "Top event probability", $"How likely is the top event to hold{when}?", result)
            : new("unavailability", "Unavailability", $"How likely is it to be down{when}?", result);

    private Measure BoundedUnavailability()
    {
        var data = model.Data;
        var hasLifetimes = data.Laws.Any(law => data.Depends(law, Core.Laws.ExpressionUses.Time));
        var (bounds, refusal) = Try(() => model.UnavailabilityBounds(_probabilities, _level));
        var exact = new Attempt<double>(0, refusal ?? "The model has only bounds, because it outgrew its budget.");
        return Unavailability(exact, When(hasLifetimes)) with { Bounds = refusal is null ? bounds : null };
    }

    private Measure AverageUnavailability()
    {
        const string Question = "How likely is a demand at a random moment of the mission to find it down?";
        var mean = Try(() => model.AverageUnavailability(0, model.MissionTime!.Value, _level));
        return new(AverageKey, "Average unavailability (PFDavg)", Question, mean)
        {
            SilBand = mean.Reason is null ? SilBand.OfPfdAverage(mean.Value) : null,
        };
    }

    private IEnumerable<Measure> MissionReliabilities(Func<Func<double>, Attempt<double>> inTime)
    {
        if (model.MissionTime is not { } end || !model.IsCoherent)
        {
            yield break;
        }

        const string Lasts = "How likely is it to get through the mission with no outage";
        GuaranteedBounds? down = null;
        var complement = inTime(() => (down = model.UnreliabilityWithRepairBoundsAt(end, _level)).Value.Upper);
        var repaired = inTime(() => model.ReliabilityWithRepairAt(end, _level));
        yield return new(
            "missionReliabilityWithRepair",
            "Mission reliability",
            $"{Lasts}, while components are repaired?",
            repaired
        )
        {
            Complement = complement.Value,
            Counterpart = "missionReliability",
            Bounds = repaired.Reason is not null && down is var (lower, upper) ? new(1 - upper, 1 - lower) : null,
        };

        var unrepaired = inTime(() => model.ReliabilityAt(end, _level));
        yield return new(
            "missionReliability",
            "Mission reliability without repair",
            $"{Lasts}, if nothing is repaired?",
            unrepaired
        )
        {
            Complement = inTime(() => model.UnreliabilityAt(end, _level)).Value,
            IgnoresRepair = true,
        };
    }

    private IEnumerable<Measure> MeanTimes(Func<Func<double>, Attempt<double>> inTime)
    {
        const string Runs = "How long does it run on average until its first outage";

        // The exact figure is these bounds where they meet. Asking for them first finds a refusal only once.
        GuaranteedBounds? bounds = null;
        var repaired = inTime(() =>
        {
            bounds = model.MttfWithRepairBounds(_level);
            return bounds.Value.Lower == bounds.Value.Upper ? bounds.Value.Lower : model.MttfWithRepair(_level);
        });
        yield return new("mttfWithRepair", "MTTF with repair", $"{Runs}, while components are repaired?", repaired)
        {
            Quantity = Quantity.Time,
            Counterpart = "mttf",
            Bounds = repaired.Reason is null ? null : bounds,
        };
        yield return new(
            "mttf",
            "MTTF without repair",
            $"{Runs}, if nothing is repaired?",
            inTime(() => model.Mttf(_level))
        )
        {
            Quantity = Quantity.Time,
            IgnoresRepair = true,
        };

        var frequency = inTime(() => model.FailureFrequency(_level));
        yield return new(
            "failureFrequency",
            "Failure frequency",
            "How often does it go down, in the long run?",
            frequency
        )
        {
            Quantity = Quantity.Rate,
        };

        var outage = inTime(() => model.MeanDownTime(_level));
        yield return new(
            "meanDownTime",
            "Mean down time",
            "How long does an outage last on average, in the long run?",
            outage
        )
        {
            Quantity = Quantity.Time,
        };
    }

    private double ToleratedFailures() =>
        model.CreateLiveState().FewestFailures(level: _level) switch
        {
            null => double.PositiveInfinity,
            0 => throw new InvalidOperationException("The system can be down with every component in its best state."),
            { } fewest => fewest - 1,
        };
}
