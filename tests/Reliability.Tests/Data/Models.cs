using Reliability.Core.Laws;

namespace Reliability.Tests.Data;

[ReliabilityModel(MissionTime = 8_760)]
public partial class Disks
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

[ReliabilityModel]
public partial class Ageing
{
    [Component, Weibull(Scale = 10, Shape = 2)]
    public partial bool A { get; set; }

    [Component, Weibull(Scale = 15, Shape = 3)]
    public partial bool B { get; set; }

    [Component(FailureRate = 0.05)]
    public partial bool C { get; set; }

    [Structure]
    public bool Works => (A || B) && C;
}

[ReliabilityModel]
public partial class RepairedPair
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1, Count = 2)]
    public partial bool[] Units { get; }

    [Structure, Parallel(nameof(Units))]
    public partial bool Works { get; }
}

public enum Power : byte
{
    Off = 0,
    Half = 50,
    Full = 100,
}

/// <summary>The same two units as one Markov chain.</summary>
[ReliabilityModel]
public partial class PairAsChain
{
    [Component]
    [Transition(Power.Full, Power.Half, 2e-3), Transition(Power.Half, Power.Off, 1e-3)]
    [Transition(Power.Off, Power.Half, 0.2), Transition(Power.Half, Power.Full, 0.1)]
    public partial Power Units { get; set; }

    [Structure]
    public Power Output => Units;
}

/// <summary>One variable of every kind of law.</summary>
[ReliabilityModel(MissionTime = 500)]
public partial class Mixed
{
    [Component(Mttf = 900, Mttr = 30)]
    public partial bool Repaired { get; set; }

    [Component(FailureRate = 1e-3, Mttr = 20), PeriodicTest(Interval = 168, FirstTest = 24)]
    public partial bool Tested { get; set; }

    [Component, Gamma(Shape = 2.5, Scale = 400)]
    public partial bool Worn { get; set; }

    [Component, LogNormal(Mu = 6, Sigma = 0.8)]
    public partial bool Cracked { get; set; }

    [Component(Count = 2), Lifetime(nameof(Pareto))]
    public partial bool[] Own { get; }

    [Component(Availability = 0.9)]
    public partial bool Steady { get; set; }

    [Condition(Probability = 0.3)]
    public partial bool Peak { get; set; }

    [Component(States = 3, Count = 2), Transition(2, 1, 4e-3), Transition(1, 0, 2e-3), Transition(0, 2, 0.05)]
    public partial int[] Chains { get; }

    [Structure]
    public bool Works =>
        ((Repaired && Tested) || (Worn && Own[0]) || (Cracked && Steady && Own[1]))
        && Chains[0] + Chains[1] >= (Peak ? 3 : 1);

    internal static double Pareto(double t) => Math.Pow(1 + (t / 700), -3);
}

/// <summary>Many models of one or two components, compiled together once.</summary>
internal static class Small
{
    private static readonly Dictionary<string, string> Declarations = new()
    {
        ["Tiny"] = "[Component(FailureRate = 1e-15)]",
        ["Unit"] = "[Component(FailureRate = 1)]",
        ["Immortal"] = "[Component(FailureRate = 0)]",
        ["Weibull"] = "[Component, Weibull(Scale = 50, Shape = 1.7)]",
        ["Infant"] = "[Component, Weibull(Scale = 50, Shape = 0.1)]",
        ["Sudden"] = "[Component, Weibull(Scale = 50, Shape = 800, Location = 3)]",
        ["LogNormal"] = "[Component, LogNormal(Mu = 3, Sigma = 0.9)]",
        ["Heavy"] = "[Component, LogNormal(Mu = 1, Sigma = 8)]",
        ["Gamma"] = "[Component, Gamma(Shape = 2.6, Scale = 12)]",
        ["SmallGamma"] = "[Component, Gamma(Shape = 0.3, Scale = 12)]",
        ["LargeGamma"] = "[Component, Gamma(Shape = 150, Scale = 0.2)]",
        ["Renewed"] = "[Component(Mttr = 5), Weibull(Scale = 50, Shape = 2)]",
        ["Tested"] = "[Component(FailureRate = 1e-4), PeriodicTest(Interval = 720)]",
        ["Fixed"] = "[Component(Availability = 0.9)]",
        ["Blank"] = "[Component]",
        ["PowerLaw"] = "static double F(double t) => Math.Pow(1 + t, -1.01); [Component, Lifetime(nameof(F))]",
        ["Harmonic"] = "static double F(double t) => 1 / (1 + t); [Component, Lifetime(nameof(F))]",
        ["HiddenTail"] = "static double F(double t) => t / (1 + t); [Component, Lifetime(nameof(F), OfFailure = true)]",
        ["Step"] = "static double F(double t) => t < 1234.5 ? 1 : 0; [Component, Lifetime(nameof(F))]",
        ["Rayleigh"] = "static double F(double t) => Math.Exp(-t * t / 1e4); [Component, Lifetime(nameof(F))]",
        ["Rare"] =
            "static double F(double t) => Math.Min(1, 1e-30 * t * t); [Component, Lifetime(nameof(F), OfFailure = true)]",
        ["Flawed"] = "static double F(double t) => 0.99 + 0.01 * Math.Exp(-t / 500); [Component, Lifetime(nameof(F))]",
        ["Root"] = "static double F(double t) => Math.Exp(-Math.Sqrt(t)); [Component, Lifetime(nameof(F))]",
        ["Waving"] =
            "static double F(double t) => Math.Exp(-t) * (2 + Math.Cos(9 * t)) / 3; [Component, Lifetime(nameof(F))]",
        ["Broken"] = "static double F(double t) => 1 - t; [Component, Lifetime(nameof(F))]",
        ["Stiff"] = "[Component, Transition(true, false, 1e-12), Transition(false, true, 1e4)]",
    };

    private static readonly Lazy<Testing.LoadedProject> Project = new(() =>
        new Testing.UserProject([
            .. Declarations.Select(entry =>
                $"[ReliabilityModel] public partial class {entry.Key}Model {{ {entry.Value} public partial bool X {{ get; set; }} [Structure] public bool Works => X; }}"
            ),
            Pair("FarApart", "FailureRate = 1", "FailureRate = 1e-6", "X || Y"),
            Pair("Exclusive", "Mttf = 1, Mttr = 1", "Mttf = 2, Mttr = 1", "X ^ Y"),
            Pair("MayLast", "FailureRate = 1", "Availability = 1e-30", "X || Y"),
            Pair("MayStartFailed", "FailureRate = 0.5", "Availability = 0.8", "X && Y"),
            Pair("Unused", "FailureRate = 0.5", "", "X"),
            """
            [ReliabilityModel] public partial class ErlangModel
            {
                [Component(States = 6), Transition(5, 4, 2), Transition(4, 3, 2), Transition(3, 2, 2), Transition(2, 1, 2), Transition(1, 0, 2)] public partial int X { get; set; }
                [Structure] public int Level => X;
            }
            [ReliabilityModel] public partial class BackedUpModel
            {
                [Component, Lifetime(nameof(F), OfFailure = true)] public partial bool X { get; set; }
                [Component, LogNormal(Mu = 30, Sigma = 2)] public partial bool Y { get; set; }
                [Structure] public bool Works => X || Y;
                static double F(double t) => Math.Min(1, t);
            }
            [ReliabilityModel] public partial class NestedModel
            {
                [Subsystem(Count = 2)] public partial HarmonicModel[] First { get; }
                [BasicEvent, Lifetime(nameof(F))] public partial bool Own { get; set; }
                [Subsystem] public partial RayleighModel Last { get; }
                [Structure] public bool Works => (First[0].Works || !Own) && (First[1].Works || Last.Works);
                static double F(double t) => Math.Min(1, t / 1_000);
            }
            [ReliabilityModel] public partial class OnDemandModel
            {
                [BasicEvent(FailureRate = 0.01, Mttr = 1)] public partial bool X { get; set; }
                [BasicEvent(Probability = 0.001)] public partial bool Y { get; set; }
                [TopEvent] public bool Top => X && Y;
            }
            """,
        ])
        {
            StraightLineTerms = 0,
        }.Load()
    );

    public static CompiledModel Get(string name) => Project.Value.Model(name + "Model").Model;

    private static string Pair(string name, string first, string second, string structure) =>
        $$"""
            [ReliabilityModel] public partial class {{name}}Model
            {
                [Component({{first}})] public partial bool X { get; set; }
                [Component({{second}})] public partial bool Y { get; set; }
                [Structure] public bool Works => {{structure}};
            }
            """;
}
