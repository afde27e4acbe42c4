namespace Reliability.Production.Tests;

public enum Output
{
    None = 0,
    Half = 50,
    Full = 100,
}

/// <summary>Two of three nodes, without data.</summary>
[ReliabilityModel]
public partial class Quorum
{
    [Component]
    public partial bool A { get; set; }

    [Component]
    public partial bool B { get; set; }

    [Component]
    public partial bool C { get; set; }

    [Structure, KOutOfN(2, nameof(A), nameof(B), nameof(C))]
    public partial bool Works { get; }
}

/// <summary>Multi-state, with a condition and no lifetimes.</summary>
[ReliabilityModel]
public partial class Station
{
    [Component(Probabilities = [0.02, 0.08, 0.90], Count = 2)]
    public partial Output[] Pumps { get; }

    [Component(Availability = 0.99)]
    public partial bool Cooler { get; set; }

    [Condition(Probability = 0.2)]
    public partial bool Hot { get; set; }

    [Sum(nameof(Pumps))]
    public partial int Capacity { get; }

    [Structure]
    public int Flow => Hot && !Cooler ? 0 : Capacity;
}

[ReliabilityModel]
public partial class Worn
{
    [Component, Weibull(Scale = 1_000, Shape = 2)]
    public partial bool Bearing { get; set; }

    [Structure]
    public bool Works => Bearing;
}

[ReliabilityModel]
[CommonCause(nameof(Disks), Beta = 0.1)]
public partial class Mirror
{
    [Component(Unavailability = 0.01, Count = 2)]
    public partial bool[] Disks { get; }

    [Structure, Parallel(nameof(Disks))]
    public partial bool Works { get; }
}

[ReliabilityModel(Noncoherent = true, MissionTime = 500)]
public partial class Bus
{
    [Component(Mttf = 1_000, Count = 4)]
    public partial bool[] Processors { get; }

    [Structure, KOutOfN(2, nameof(Processors), AtMost = 3)]
    public partial bool Works { get; }
}

[ReliabilityModel(Noncoherent = true)]
public partial class Peaked
{
    [Component(Probabilities = [0.1, 0.6, 0.3])]
    public partial int Pressure { get; set; }

    [Structure]
    public bool Works => Pressure == 1;
}

[ReliabilityModel(MissionTime = 1)]
public partial class Rare
{
    [Component(FailureRate = 1e-100, Count = 2), Uncertain(ErrorFactor = 3)]
    public partial bool[] Parts { get; }

    [Structure, Parallel(nameof(Parts))]
    public partial bool Works { get; }
}

[ReliabilityModel]
public partial class Rack
{
    [Component(Mttf = 40_000, Mttr = 8, Count = 6)]
    public partial bool[] Servers { get; }

    [Component(Mttf = 90_000, Mttr = 4), Uncertain(ErrorFactor = 3)]
    public partial bool Switch { get; set; }

    [Component(Mttf = 60_000, Mttr = 24, Count = 2)]
    public partial bool[] Feeds { get; }

    [KOutOfN(4, nameof(Servers))]
    public partial bool Compute { get; }

    [Parallel(nameof(Feeds))]
    public partial bool Power { get; }

    [Structure, Series(nameof(Compute), nameof(Power), nameof(Switch))]
    public partial bool Works { get; }
}

/// <summary>541 components, and far too many cut sets to list.</summary>
[ReliabilityModel]
public partial class Hall
{
    [Subsystem(Count = 60)]
    public partial Rack[] Racks { get; }

    [Component(Mttf = 500_000, Mttr = 2)]
    public partial bool Core { get; set; }

    [KOutOfN(50, nameof(Racks))]
    public partial bool Enough { get; }

    [Structure]
    public bool Works => Core && Enough;
}

/// <summary>101 system states, and more nodes than Fussell-Vesely importance is computed for.</summary>
[ReliabilityModel]
public partial class Farm
{
    [Component(Availability = 0.9, Count = 100)]
    public partial bool[] Turbines { get; }

    [Structure, Sum(nameof(Turbines))]
    public partial int Running { get; }
}

[ReliabilityModel, OpenPsa("awkward.xml")]
public partial class Awkward;

// These are constant on purpose.
#pragma warning disable REL002, REL006, CA1822
[ReliabilityModel]
public partial class Always
{
    [Component(Availability = 0.9)]
    public partial bool A { get; set; }

    [Structure]
    public bool Works => A || !A;
}

[ReliabilityModel]
public partial class Never
{
    [Component(Mttf = 10)]
    public partial bool A { get; set; }

    [Structure]
    public bool Works => A && !A;
}

[ReliabilityModel]
public partial class Zero
{
    [Component(Mttf = 10)]
    public partial bool A { get; set; }

    [Structure]
    public int Value => A ? 0 : 0;
}

[ReliabilityModel]
public partial class Seven
{
    [Component]
    public partial bool A { get; set; }

    [Structure]
    public int Value => A ? 7 : 7;
}
