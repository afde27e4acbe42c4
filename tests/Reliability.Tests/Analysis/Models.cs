using Reliability.Core.Laws;

namespace Reliability.Tests.Analysis;

public enum Output
{
    Off = 0,
    Low = 40,
    Full = 100,
}

[ReliabilityModel(MissionTime = 10_000)]
public partial class Storage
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

    [Derivative(nameof(Disk3))]
    public static partial LogicDerivative Disk3Fails { get; }
}

[ReliabilityModel(Noncoherent = true)]
public partial class DoubleThreshold
{
    [Component(Count = 5)]
    public partial bool[] X { get; }

    [Structure, Threshold(nameof(X), Weights = [1, 3, 5, 5, 7], Min = 6, Max = 12)]
    public partial bool Works { get; }

    [Derivative("X[4]", From = 0, To = 1)]
    public static partial LogicDerivative RepairFails { get; }
}

[ReliabilityModel(Noncoherent = true)]
public partial class TwoToThreeOfFive
{
    [Component(Count = 5)]
    public partial bool[] X { get; }

    [Structure, KOutOfN(2, nameof(X), AtMost = 3)]
    public partial bool Works { get; }
}

[ReliabilityModel(Noncoherent = true)]
public partial class WideBand
{
    [Component(Count = 200, Availability = 0.5)]
    public partial bool[] X { get; }

    [Structure, KOutOfN(7, nameof(X), AtMost = 120)]
    public partial bool Works { get; }
}

[ReliabilityModel]
public partial class CutVectorPaper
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
public partial class Bridge
{
    [Component(Availability = 0.9)]
    public partial bool Sa { get; set; }

    [Component(Availability = 0.9)]
    public partial bool Sb { get; set; }

    [Component(Availability = 0.9)]
    public partial bool Ab { get; set; }

    [Component(Availability = 0.9)]
    public partial bool At { get; set; }

    [Component(Availability = 0.9)]
    public partial bool Bt { get; set; }

    [Structure]
    public bool Works => (Sa && (At || (Ab && Bt))) || (Sb && (Bt || (Ab && At)));
}

[ReliabilityModel(Noncoherent = true)]
public partial class AAndNotB
{
    [BasicEvent(Probability = 0.1)]
    public partial bool A { get; set; }

    [BasicEvent(Probability = 0.2)]
    public partial bool B { get; set; }

    [TopEvent]
    public bool Top => A && !B;
}

[ReliabilityModel]
public partial class InEveryCut
{
    [BasicEvent(Probability = 1e-200)]
    public partial bool A { get; set; }

    [BasicEvent(Probability = 1e-50)]
    public partial bool B { get; set; }

    [BasicEvent(Probability = 3e-100)]
    public partial bool C { get; set; }
#pragma warning disable REL002 // An irrelevant event needs no data, and still has a row.
    [BasicEvent]
    public partial bool Absorbed { get; set; }
#pragma warning restore REL002

    [TopEvent]
    public bool Top => A && (B || C || (B && Absorbed));
}

[ReliabilityModel]
public partial class Alone
{
    [Component(Availability = 0.9)]
    public partial bool Part { get; set; }

    [Structure]
    public bool Works => Part;
}

[ReliabilityModel]
public partial class Plant
{
    [Component(Probabilities = [0.02, 0.08, 0.9])]
    public partial Output Pump { get; set; }

    [Component(Availability = 0.95)]
    public partial bool Booster { get; set; }

    [Condition(Probability = 0.25)]
    public partial bool Peak { get; set; }

    [Structure]
    public Output Supply => Peak && !Booster && Pump == Output.Full ? Output.Low : Pump;

    [Derivative(
        nameof(Pump),
        From = Output.Full,
        To = Output.Low,
        Change = SystemChange.FallsBelow,
        Level = Output.Full
    )]
    public static partial LogicDerivative PumpWears { get; }
}

/// <summary>Every kind of law, each in a place where it matters.</summary>
[ReliabilityModel(MissionTime = 500)]
public partial class Ageing
{
    [Component(Mttf = 900, Mttr = 30)]
    public partial bool Repaired { get; set; }

    [Component, Weibull(Scale = 1_000, Shape = 2.5, Location = 20)]
    public partial bool Worn { get; set; }

    [Component, LogNormal(Mu = 6.5, Sigma = 0.8)]
    public partial bool Cracked { get; set; }

    [Component, Gamma(Shape = 3, Scale = 400)]
    public partial bool Corroded { get; set; }

    [Component(FailureRate = 2e-4), PeriodicTest(Interval = 168, FirstTest = 100)]
    public partial bool Tested { get; set; }

    [Component(Unavailability = 0.01)]
    public partial bool OnDemand { get; set; }

    [Component(States = 3), Transition(2, 1, 1e-3), Transition(1, 0, 4e-3), Transition(1, 2, 1e-2)]
    public partial int Graded { get; set; }

    [Structure]
    public bool Works =>
        ((Repaired && Worn) || (Cracked && Corroded) || Graded == 2) && (Tested || (OnDemand && Graded >= 1));
}
