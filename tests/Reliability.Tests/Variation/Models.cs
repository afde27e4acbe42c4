namespace Reliability.Tests.Variation;

[ReliabilityModel(MissionTime = 87_600)]
public partial class OneValve
{
    [Structure, Component(FailureRate = 1e-6), PeriodicTest(Interval = 8_760)]
    public partial bool Valve { get; set; }
}

[ReliabilityModel]
public partial class TwoValves
{
    [Component(FailureRate = 1e-6), PeriodicTest(Interval = 1_000)]
    public partial bool A { get; set; }

    [Component(FailureRate = 1e-6), PeriodicTest(Interval = 1_000)]
    public partial bool B { get; set; }

    [Structure]
    public bool Closes => A || B;
}

[ReliabilityModel, CommonCause(nameof(Feeds), Name = "Supply", Beta = 0.1)]
public partial class SharedSupply
{
    [Component(Unavailability = 0.01, Count = 2)]
    public partial bool[] Feeds { get; }

    [Structure, Parallel(nameof(Feeds))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Units), Size = 1)]
public partial class OneCrew
{
    [Component(FailureRate = 0.1, RepairRate = 1, Count = 4)]
    public partial bool[] Units { get; }

    [Structure, Parallel(nameof(Units))]
    public partial bool Works { get; }
}
