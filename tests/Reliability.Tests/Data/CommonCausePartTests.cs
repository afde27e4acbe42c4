using Reliability.Testing;

namespace Reliability.Tests.Data;

[ReliabilityModel(MissionTime = 100)]
public partial class PumpLine
{
    [Component(FailureRate = 1e-4)]
    public partial bool Pump { get; set; }

    [Structure]
    public bool Works => Pump;
}

[ReliabilityModel(MissionTime = 100), CommonCause(nameof(Left.Pump), nameof(Right.Pump), Beta = 0.3)]
public partial class PumpLines
{
    [Subsystem]
    public partial PumpLine Left { get; }

    [Subsystem]
    public partial PumpLine Right { get; }

    [Structure]
    public bool Works => Left.Pump || Right.Pump;
}

[ReliabilityModel, CommonCause("Near.Pump", "Far.Pump", Beta = 0.3)]
public partial class PumpSites
{
    [Subsystem]
    public partial PumpLines Main { get; }

    [Subsystem]
    public partial PumpLine Near { get; }

    [Subsystem]
    public partial PumpLine Far { get; }

    [Structure]
    public bool Works => Main.Works && (Near.Pump || Far.Pump);
}

/// <summary>Groups in subsystems' parts of a set, and in time.</summary>
public class CommonCausePartTests
{
    [Fact]
    public void A_part_is_not_evaluated_without_the_events_that_reach_into_it()
    {
        var p = new PumpLines.Probabilities();
        Action[] uses =
        [
            () => PumpLine.Unavailability(p.Left),
            () => PumpLine.Model.Importance(p.Left),
            () => PumpLine.Model.CreateLiveState(p.Left),
            () => new PumpLine.Batch(1).Set(0, p.Left),
        ];
        Assert.All(uses, use => Assert.Contains("'Left.Pump' is in a common-cause group", Refusal(use)));
    }

    [Fact]
    public void Setting_a_part_to_the_time_of_the_whole_changes_nothing_and_another_time_is_refused()
    {
        var p = new PumpLines.Probabilities();
        p.Left.SetTime(100);
        Assert.Equal(PumpLines.Unavailability(), PumpLines.Unavailability(p));

        Assert.Contains("SetTime on the whole", Refusal(() => p.Left.SetTime(500)));
        Assert.Equal(PumpLines.Unavailability(), PumpLines.Unavailability(p));
    }

    [Fact]
    public void Parts_that_hold_a_whole_group_or_give_it_its_first_time_work_as_the_whole_does()
    {
        var p = new PumpSites.Probabilities();
        p.Main.SetTime(700);
        p.Near.SetTime(700);
        p.Far.SetTime(700);
        p.Main.Right.SetTime(700);
        Near.Equal(
            [PumpSites.UnavailabilityAt(700), PumpLines.UnavailabilityAt(700)],
            [PumpSites.Unavailability(p), PumpLines.Unavailability(p.Main)]
        );
        Assert.Contains("'Main.Right.Pump'", Refusal(() => PumpLine.Availability(p.Main.Right)));
    }

    [Fact]
    public void Measures_of_life_refuse_a_share_of_a_probability()
    {
        var model = RatePair.Model;
        Action[] measures =
        [
            () => model.ReliabilityAt(1e5),
            () => model.UnreliabilityAt([1, 1e5, 2], default, new double[3]),
            () => model.TimeToReliability(0.1),
            () => model.HazardRateAt(50_000),
            () => model.FailureDensityAt(50_000),
            () => model.FailureFrequencyAt(50_000),
        ];
        Assert.All(measures, measure => Assert.Contains("SplitRate", Refusal(measure)));
    }

    private static string Refusal(Action action) => Assert.Throws<InvalidOperationException>(action).Message;
}
