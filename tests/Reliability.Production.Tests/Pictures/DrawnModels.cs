namespace Reliability.Production.Tests.Pictures;

public enum Ending
{
    Safe,
    Damage,
    Release,
}

/// <summary>Written blocks that come to a vote, a series and a parallel.</summary>
[ReliabilityModel]
public partial class WrittenDiagram
{
    [Component(Mttf = 4_000, Mttr = 24, Count = 5)]
    public partial bool[] Nodes { get; set; }

    [Component(Mttf = 50_000, Mttr = 8, Count = 2)]
    public partial bool[] Switches { get; set; }

    [BasicEvent(Probability = 0.001)]
    public partial bool Flood { get; set; }

    [Condition(Probability = 0.3)]
    public partial bool Night { get; set; }

    public bool HasQuorum => Nodes.Count(up => up) > Nodes.Length / 2;

    [Structure]
    public bool Works => HasQuorum && (Night ? Switches.Any(up => up) : Switches[0]) && !Flood;
}

[ReliabilityModel]
public partial class Train
{
    [Component(Unavailability = 0.02)]
    public partial bool Pump { get; set; }

    [Component(Unavailability = 0.005)]
    public partial bool Valve { get; set; }

    [Structure]
    public bool Works => Pump && Valve;
}

/// <summary>A fault tree over block diagrams, whose components a common cause ties together.</summary>
[ReliabilityModel]
[CommonCause("Left.Pump", "Right.Pump", Beta = 0.1)]
public partial class MixedTree
{
    [Subsystem]
    public partial Train Left { get; }

    [Subsystem]
    public partial Train Right { get; }

    [BasicEvent(Probability = 0.001)]
    public partial bool TankEmpty { get; set; }

    [BasicEvent(Probability = 0.01, Count = 3)]
    public partial bool[] SensorFaults { get; }

    [KOutOfN(2, nameof(SensorFaults))]
    public partial bool NoSignal { get; }

    [TopEvent]
    public bool NoCooling => TankEmpty || NoSignal || !(Left.Works || Right.Works);
}

[ReliabilityModel(MissionTime = 1_000)]
public partial class Backed
{
    [Component(Mttf = 2_000, Mttr = 20)]
    public partial bool Main { get; set; }

    [Component(Mttf = 1_500, Mttr = 20)]
    public partial bool Reserve { get; set; }

    [Component(Mttf = 90_000, Mttr = 4)]
    public partial bool Relay { get; set; }

    [Component(Mttf = 30_000, Mttr = 8, Count = 2)]
    public partial bool[] Lines { get; }

    [Standby(nameof(Main), nameof(Reserve), SwitchedBy = nameof(Relay))]
    public partial bool Supply { get; }

    [Parallel(nameof(Lines))]
    public partial bool Feed { get; }

    [Structure, Series(nameof(Supply), nameof(Feed))]
    public partial bool Works { get; }
}

[ReliabilityModel]
public partial class Bridge
{
    [Component(Availability = 0.9), Link("Source", "North")]
    public partial bool A { get; set; }

    [Component(Availability = 0.9), Link("Source", "South")]
    public partial bool B { get; set; }

    [Component(Availability = 0.8), Link("North", "South", Directed = true)]
    public partial bool Cross { get; set; }

    [Component(Availability = 0.9), Link("North", "Load")]
    public partial bool C { get; set; }

    [Component(Availability = 0.9), Link("South", "Load")]
    public partial bool D { get; set; }

    [Component(Availability = 0.7), Link("South", "Load")]
    public partial bool Bypass { get; set; }

    [Component(Availability = 0.99), Vertex("North")]
    public partial bool Hub { get; set; }

    [Structure, Connected("Source", "Load")]
    public partial bool Works { get; }
}

[ReliabilityModel]
public partial class Leak
{
    [Component(Unavailability = 0.001)]
    public partial bool Trips { get; set; }

    [Component(Unavailability = 0.05, Count = 2)]
    public partial bool[] Pumps { get; }

    [BasicEvent(Probability = 0.1)]
    public partial bool Breach { get; set; }

    [Parallel(nameof(Pumps))]
    public partial bool Cooled { get; }

    [Outcome(Frequency = 0.1)]
    public Ending AfterLeak =>
        (Trips, Cooled, Breach) switch
        {
            (true, true, _) => Ending.Safe,
            (true, false, false) => Ending.Damage,
            _ => Ending.Release,
        };
}
