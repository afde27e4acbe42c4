namespace Reliability.Tests.Parameters;

[ReliabilityModel]
public partial class Store
{
    [Component(Mttf = 10_000, Mttr = 24)]
    public partial bool Disk1 { get; set; }

    [Component(Mttf = 10_000, Mttr = 24)]
    public partial bool Disk2 { get; set; }

    [Component(Availability = 0.9, Count = 2)]
    public partial bool[] Fans { get; }

    [Structure]
    public bool Works => (Disk1 || Disk2) && (Fans[0] || Fans[1]);
}

[ReliabilityModel, CommonCause(nameof(A), nameof(B), Name = "Supply", Beta = 0.1)]
public partial class Supplied
{
    [BasicEvent(Probability = 1e-3)]
    public partial bool A { get; }

    [BasicEvent(Probability = 1e-3)]
    public partial bool B { get; }

    [TopEvent]
    public bool Both => A && B;
}

[ReliabilityModel(MissionTime = 100)]
[CommonCause(nameof(Valve), Name = "Make", Beta = 0.1, SplitRate = true, AcrossCopies = true)]
public partial class Line
{
    [Component(FailureRate = 1e-3), Uncertain(ErrorFactor = 3, Shared = "pump", AcrossCopies = true)]
    public partial bool Pump { get; }

    [Component(FailureRate = 2e-3)]
    public partial bool Valve { get; }

    [Component(FailureRate = 1e-4)]
    public partial bool Pipe { get; }

    [Structure]
    public bool Works => Pump && Valve && Pipe;
}

[ReliabilityModel(MissionTime = 100)]
public partial class Station
{
    [Subsystem(Count = 2)]
    public partial Line[] Lines { get; }

    [Structure, Parallel(nameof(Lines))]
    public partial bool Works { get; }
}

#pragma warning disable REL039 // The crew gets something to repair only at run time.
[ReliabilityModel(MissionTime = 100), RepairCrew(nameof(Left), nameof(Right))]
public partial class Backed
{
    [Component(FailureRate = 1e-2)]
    public partial bool Main { get; }

    [Component(FailureRate = 1e-2)]
    public partial bool Spare { get; }

    [Standby(nameof(Main), nameof(Spare))]
    public partial bool Pumping { get; }

    [Component(FailureRate = 0)]
    public partial bool Left { get; }

    [Component(FailureRate = 0)]
    public partial bool Right { get; }

    [Structure]
    public bool Works => Pumping && (Left || Right);
}

#pragma warning restore REL039

[ReliabilityModel]
public partial class Undeclared
{
    [Component]
    public partial bool Part { get; }

    [Structure]
    public bool Works => Part;
}
