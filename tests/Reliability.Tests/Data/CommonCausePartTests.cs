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

[ReliabilityModel(MissionTime = 100), CommonCause(nameof(Pump), Name = "Make", Beta = 0.3, AcrossCopies = true)]
public partial class MadeLine
{
    [Component(FailureRate = 1e-4)]
    public partial bool Pump { get; set; }

    [Structure]
    public bool Works => Pump;
}

[ReliabilityModel(MissionTime = 100), CommonCause(nameof(Pump), Name = "Make", Beta = 0.3, AcrossCopies = true)]
public partial class MadePair
{
    [Component(FailureRate = 1e-4)]
    public partial bool Pump { get; set; }

    [Subsystem]
    public partial MadeLine Line { get; }

    [Structure]
    public bool Works => Pump || Line.Works;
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
    public void A_part_cannot_move_an_event_that_it_holds_for_the_whole()
    {
        Near.Equal(PumpLines.Unavailability(), MadePair.Unavailability());
        Assert.Contains("SetTime on the whole", Refusal(() => new MadePair.Probabilities().Line.SetTime(500)));
    }

    [Fact]
    public void Measures_of_life_refuse_a_share_of_a_probability()
    {
        var model = RatePair.Model;
        Action[] measures =
        [
            () => model.ReliabilityAt(1e5),
            () => model.UnreliabilityAt([1, 1e5, 2], default, new double[3]),
            () => model.AvailabilityAt(1e5),
            () => model.CreateProbabilities().SetTime(1e5),
            () => model.TimeToReliability(0.1),
            () => model.HazardRateAt(50_000),
            () => model.FailureDensityAt(50_000),
            () => model.FailureFrequencyAt(50_000),
        ];
        Assert.All(measures, measure => Assert.Contains("SplitRate", Refusal(measure)));
    }

    [Fact]
    public void A_frequency_follows_the_shares_while_they_hold()
    {
        var total = 1 - Math.Exp(-0.01);
        var (common, own) = (0.1 * total, 0.9 * total);
        var critical = (0.1 * (1 - (own * own))) + (2 * 0.9 * own * (1 - common));
        Near.Equal(1e-4 * (1 - total) * critical, RatePair.Model.FailureFrequencyAt(100));
    }

    private static string Refusal(Action action) => Assert.Throws<InvalidOperationException>(action).Message;
}
