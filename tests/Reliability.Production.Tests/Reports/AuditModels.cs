namespace Reliability.Production.Tests.Reports;

/// <summary>A safety function: two of three sensors and a valve, all proof-tested.</summary>
[ReliabilityModel(MissionTime = 17_520)]
[CommonCause(nameof(Sensors), Name = "Impulse", Beta = 0.05, SplitRate = true)]
[Require(PfdAverage = 1e-2, Pfh = 1e-5), Require(Availability = 0.98)]
public partial class TripLoop
{
    [Component(
        FailureRate = 1e-6,
        Mttr = 8,
        Count = 3,
        Label = "Pressure transmitter",
        Source = "Vendor's <FMEDA>, p. 4"
    )]
    [PeriodicTest(Interval = 8_760, Detected = 0.6, SafeFailureRate = 2e-6)]
    public partial bool[] Sensors { get; }

    [
        Component(FailureRate = 8e-7, Label = "Shut-off valve"),
        PeriodicTest(Interval = 8_760),
        Uncertain(ErrorFactor = 3)
    ]
    public partial bool Valve { get; set; }

    [KOutOfN(2, nameof(Sensors))]
    public partial bool Vote { get; }

    [Structure, Series(nameof(Vote), nameof(Valve))]
    public partial bool Works { get; }
}

[ReliabilityModel]
[Require(Availability = 0.99, ToleratedFailures = 1)]
public partial class RequiredPair
{
    [Component(Unavailability = 0.1)]
    public partial bool Left { get; set; }

    [Component(Unavailability = 0.05)]
    public partial bool Right { get; set; }

    [Structure, Parallel(nameof(Left), nameof(Right))]
    public partial bool Works { get; }
}

/// <summary>The same logic and numbers as <see cref="RequiredPair"/>, in another order of variables and with a label.</summary>
[ReliabilityModel(Order = [nameof(Right), nameof(Left)])]
public partial class ReorderedPair
{
    [Component(Unavailability = 0.1, Label = "The left one")]
    public partial bool Left { get; set; }

    [Component(Unavailability = 0.05)]
    public partial bool Right { get; set; }

    [Structure]
    public bool Works => Left || Right;
}

[ReliabilityModel]
public partial class ChainedPair
{
    [Component(Unavailability = 0.1)]
    public partial bool Left { get; set; }

    [Component(Unavailability = 0.05)]
    public partial bool Right { get; set; }

    [Structure]
    public bool Works => Left && Right;
}

[ReliabilityModel(Bounds = true, MaxNodes = 10)]
[Require(Availability = 0.2)]
public partial class RequiredVote
{
    [Component(Availability = 0.99, Count = 12)]
    public partial bool[] Units { get; }

    [Structure, KOutOfN(8, nameof(Units))]
    public partial bool Works { get; }
}

/// <summary>Its subsystem comes from another assembly.</summary>
[ReliabilityModel(MissionTime = 8_760)]
public partial class CooledSite
{
    [Subsystem]
    public partial Report.Cooling Water { get; }

    [Structure, Series(nameof(Water))]
    public partial bool Works { get; }
}
