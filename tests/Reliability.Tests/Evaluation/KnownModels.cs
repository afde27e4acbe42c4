namespace Reliability.Tests.Evaluation;

// These models are meant to be odd, and each test says how.
#pragma warning disable REL002

[ReliabilityModel(MissionTime = 8_760)]
internal sealed partial class Storage
{
    [Component(Mttf = 25_359)]
    public partial bool Disk1 { get; set; }

    [Component(Mttf = 6_246)]
    public partial bool Disk2 { get; set; }

    [Component(Mttf = 4_764)]
    public partial bool Disk3 { get; set; }

    [Component(Mttf = 44_360)]
    public partial bool Disk4 { get; set; }

    [Parallel(nameof(Disk1), nameof(Disk2))]
    public partial bool Mirror { get; }

    [Series(nameof(Disk3), nameof(Disk4))]
    public partial bool Stripe { get; }

    [Structure]
    public bool Works => Mirror || Stripe;
}

[ReliabilityModel(Noncoherent = true)]
internal sealed partial class DoubleThreshold
{
    [Component(Count = 5)]
    public partial bool[] Units { get; }

    [Structure, Threshold(nameof(Units), Weights = [1, 3, 5, 5, 7], Min = 6, Max = 12)]
    public partial bool Works { get; }
}

[ReliabilityModel(Noncoherent = true)]
internal sealed partial class TwoToThree
{
    [Component(Count = 5)]
    public partial bool[] Units { get; }

    [Structure, KOutOfN(2, nameof(Units), AtMost = 3)]
    public partial bool Works { get; }
}

[ReliabilityModel]
internal sealed partial class CutVectorPaper
{
    [Component(Probabilities = [0.1, 0.3, 0.6])]
    public partial int X1 { get; set; }

    [Component(Probabilities = [0.2, 0.8])]
    public partial int X2 { get; set; }

    [Component(Probabilities = [0.05, 0.25, 0.7])]
    public partial int X3 { get; set; }

    [
        Structure,
        TruthVector(nameof(X1), nameof(X2), nameof(X3), Values = [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1, 1, 1, 2, 3])
    ]
    public partial int State { get; }
}

[ReliabilityModel]
internal sealed partial class RepeatedEvent
{
    [BasicEvent(Probability = 0.3)]
    public partial bool A { get; set; }

    [BasicEvent(Probability = 0.6)]
    public partial bool B { get; set; }

    [TopEvent]
    public bool Top => A || (A && B);
}

[ReliabilityModel]
internal sealed partial class RareSurvivors
{
    [Component(Unavailability = 1e-5, Count = 4)]
    public partial bool[] Units { get; }

    [Structure, Sum(nameof(Units))]
    public partial int Working { get; }
}

[ReliabilityModel(Noncoherent = true)]
internal sealed partial class RareWithNegation
{
    [BasicEvent(Probability = 1e-10)]
    public partial bool A { get; set; }

    [BasicEvent(Probability = 1e-10)]
    public partial bool B { get; set; }

    [BasicEvent(Probability = 0.5)]
    public partial bool C { get; set; }

    [TopEvent]
    public bool Top => A && B && !C;
}

[ReliabilityModel(Noncoherent = true)]
internal sealed partial class AAndNotB
{
    [BasicEvent(Probability = 0.1)]
    public partial bool A { get; set; }

    [BasicEvent(Probability = 0.2)]
    public partial bool B { get; set; }

    [TopEvent]
    public bool Top => A && !B;
}

[ReliabilityModel]
internal sealed partial class Tautology
{
    [BasicEvent(Probability = 0.1)]
    public partial bool A { get; set; }

    [TopEvent]
    public bool Top => A || !A;
}

[ReliabilityModel]
internal sealed partial class Lone
{
    [Structure, Component(FailureRate = 1e-15)]
    public partial bool Unit { get; set; }
}

internal enum Grade : byte
{
    Good = 20,
    Dead = 0,
    Worn = 5,
}

[ReliabilityModel]
internal sealed partial class Stage
{
    [Component(Probabilities = [0.1, 0.2, 0.7])]
    public partial Grade Pump { get; set; }

    [Component(Availability = 0.9)]
    public partial bool Valve { get; set; }

    [Structure]
    public Grade Flow => Valve ? Pump : Grade.Dead;
}

[ReliabilityModel]
internal sealed partial class Station
{
    [Condition(Probability = 0.25)]
    public partial bool Peak { get; set; }

    [Subsystem]
    public partial Stage Left { get; }

    [Subsystem(Count = 2)]
    public partial Stage[] Spares { get; }

    [Parallel(nameof(Spares))]
    public partial Grade Spare { get; }

    [Structure]
    public bool Works =>
        Peak ? Left.Flow == Grade.Good && Spare >= Grade.Worn : Left.Valve || Spares[1].Pump > Grade.Dead;
}

[ReliabilityModel]
internal sealed partial class Voter
{
    [Component(Availability = 0.6, Count = 60)]
    public partial bool[] Votes { get; }

    [Structure, KOutOfN(33, nameof(Votes))]
    public partial bool Works { get; }
}
