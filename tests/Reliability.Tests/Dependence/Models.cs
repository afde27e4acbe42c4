namespace Reliability.Tests.Dependence;

[ReliabilityModel]
public partial class ColdPair
{
    [Component(FailureRate = 1e-3)]
    public partial bool Main { get; set; }

    [Component(FailureRate = 1e-3)]
    public partial bool Spare { get; set; }

    [Structure, Standby(nameof(Main), nameof(Spare))]
    public partial bool Works { get; }
}

[ReliabilityModel]
public partial class SwitchedPair
{
    [Component(FailureRate = 1e-3)]
    public partial bool Main { get; set; }

    [Component(FailureRate = 1e-3)]
    public partial bool Spare { get; set; }

    [Structure, Standby(nameof(Main), nameof(Spare), Switch = 0.95)]
    public partial bool Works { get; }
}

[ReliabilityModel]
public partial class RelayPair
{
    [Component(FailureRate = 1e-3)]
    public partial bool Main { get; set; }

    [Component(FailureRate = 1e-3)]
    public partial bool Spare { get; set; }

    [Component(FailureRate = 2e-4)]
    public partial bool Relay { get; set; }

    [Structure, Standby(nameof(Main), nameof(Spare), SwitchedBy = nameof(Relay))]
    public partial bool Works { get; }
}

[ReliabilityModel]
public partial class WarmPair
{
    [Component(FailureRate = 1e-3)]
    public partial bool Main { get; set; }

    [Component(FailureRate = 1e-3)]
    public partial bool Spare { get; set; }

    [Structure, Standby(nameof(Main), nameof(Spare), Dormancy = 0.2, Switch = 0.95)]
    public partial bool Works { get; }
}

[ReliabilityModel, LoadSharing(nameof(Units), Factors = [3])]
public partial class LoadedPair
{
    [Component(FailureRate = 1e-3, Count = 2)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(1, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel, LoadSharing(nameof(Units), Factors = [1.5])]
public partial class LoadedVote
{
    [Component(FailureRate = 1e-3, Count = 3)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(2, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Works))]
public partial class RepairedColdPair
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1)]
    public partial bool Main { get; set; }

    [Component(FailureRate = 1e-3, RepairRate = 0.1)]
    public partial bool Spare { get; set; }

    [Structure, Standby(nameof(Main), nameof(Spare))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Units), Size = 1)]
public partial class Need1Of2Crew1
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1, Count = 2)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(1, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Units), Size = 2)]
public partial class Need1Of2Crew2
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1, Count = 2)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(1, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Units), Size = 1)]
public partial class Need2Of3Crew1
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1, Count = 3)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(2, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Units), Size = 3)]
public partial class Need1Of3Crew3
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1, Count = 3)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(1, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Units), Size = 1)]
public partial class Need3Of5Crew1
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1, Count = 5)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(3, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Units), Size = 5)]
public partial class Need3Of5Crew5
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1, Count = 5)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(3, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel, RepairCrew(nameof(Units))]
public partial class TwentyDisks
{
    [Component(Mttf = 1e6, Mttr = 24, Count = 20)]
    public partial bool[] Units { get; set; }

    [Structure, KOutOfN(16, nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel(MissionTime = 1_000)]
public partial class Station
{
    [Component(FailureRate = 1e-3)]
    public partial bool North { get; set; }

    [Component(FailureRate = 1e-3)]
    public partial bool South { get; set; }

    [Component(FailureRate = 1e-3)]
    public partial bool Spare { get; set; }

    [Component(FailureRate = 1e-4)]
    public partial bool Valve { get; set; }

    [Standby(nameof(North), nameof(Spare))]
    public partial bool NorthLine { get; }

    [Standby(nameof(South), nameof(Spare))]
    public partial bool SouthLine { get; }

    [Structure]
    public bool Works => NorthLine && SouthLine && Valve;
}

[ReliabilityModel(MissionTime = 1_000)]
public partial class Fire
{
    [BasicEvent(FailureRate = 2e-4)]
    public partial bool AlarmFails { get; set; }

    [BasicEvent(FailureRate = 1e-3)]
    public partial bool FireStarts { get; set; }

    [TopEvent, PriorityAnd(nameof(AlarmFails), nameof(FireStarts))]
    public partial bool Unnoticed { get; }
}

[ReliabilityModel(MissionTime = 1_000)]
public partial class ThreePairs
{
    [Subsystem(Count = 3)]
    public partial ColdPair[] Pairs { get; set; }

    [Structure, KOutOfN(2, nameof(Pairs))]
    public partial bool Works { get; }
}

[ReliabilityModel, CommonCause("Pair.Main", "Pair.Spare", Beta = 0.1, SplitRate = true)]
public partial class ShockedPair
{
    [Subsystem]
    public partial ColdPair Pair { get; set; }

    [Structure]
    public bool Works => Pair.Works;
}

[ReliabilityModel]
public partial class Train
{
    [Component(FailureRate = 7e-4)]
    public partial bool Pump { get; set; }

    [Component(FailureRate = 3e-4)]
    public partial bool Valve { get; set; }

    [Structure]
    public bool Works => Pump && Valve;
}

[ReliabilityModel]
public partial class StandbyTrains
{
    [Subsystem(Count = 4)]
    public partial Train[] Trains { get; set; }

    [Structure, Standby(nameof(Trains), Running = 2)]
    public partial bool Works { get; }
}

[ReliabilityModel]
public partial class AgeingPair
{
    [Component(Count = 2), Gamma(Shape = 2, Scale = 1_000)]
    public partial bool[] Units { get; set; }

    [Structure, Standby(nameof(Units))]
    public partial bool Works { get; }
}

[ReliabilityModel(MissionTime = 1_000)]
public partial class UncertainPair
{
    [Component(FailureRate = 1e-3, Count = 2), Uncertain(Distribution.Uniform, HalfWidth = 1e-3, Shared = "Rate")]
    public partial bool[] Units { get; set; }

    [Structure, Standby(nameof(Units))]
    public partial bool Works { get; }
}
