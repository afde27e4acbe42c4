namespace Reliability.Benchmarks.Calls;

[ReliabilityModel(MissionTime = 8_760)]
internal sealed partial class Disks
{
    [Component(Mttf = 25_359)]
    public partial bool Disk1 { get; set; }

    [Component(Mttf = 6_246)]
    public partial bool Disk2 { get; set; }

    [Component(Mttf = 4_764)]
    public partial bool Disk3 { get; set; }

    [Component(Mttf = 44_360)]
    public partial bool Disk4 { get; set; }

    [Structure]
    public bool Works => Disk1 || Disk2 || (Disk3 && Disk4);
}

[ReliabilityModel(MissionTime = 8_760)]
internal sealed partial class Voters
{
    [Component(Mttf = 20_000, Count = 3)]
    public partial bool[] Channels { get; }

    [Structure, KOutOfN(2, nameof(Channels))]
    public partial bool Works { get; }
}

[ReliabilityModel]
internal sealed partial class RepairedPumps
{
    [Component(Mttf = 4_000, Mttr = 400, Count = 2)]
    public partial bool[] Pumps { get; }

    [Component(Mttf = 50_000, Mttr = 900)]
    public partial bool Valve { get; set; }

    [Structure]
    public bool Works => (Pumps[0] || Pumps[1]) && Valve;
}

[ReliabilityModel(MissionTime = 8_760)]
internal sealed partial class WornGears
{
    [Component, Weibull(Scale = 30_000, Shape = 2.5)]
    public partial bool Gear { get; set; }

    [Component, Weibull(Scale = 18_000, Shape = 1.3)]
    public partial bool Bearing { get; set; }

    [Component(Mttf = 40_000)]
    public partial bool Spare { get; set; }

    [Structure]
    public bool Works => Gear && (Bearing || Spare);
}

[ReliabilityModel(MissionTime = 8_760)]
internal sealed partial class TestedValves
{
    [Component(FailureRate = 2e-6), PeriodicTest(Interval = 4_381)]
    public partial bool First { get; set; }

    [Component(FailureRate = 3e-6), PeriodicTest(Interval = 8_761)]
    public partial bool Second { get; set; }

    [Structure]
    public bool Closes => First || Second;
}
