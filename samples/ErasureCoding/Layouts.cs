using Reliability;

namespace ErasureCoding;

/// <summary>What the layouts share. Times are in hours.</summary>
public static class Disk
{
    /// <summary>About 0.9% of such disks fail in a year.</summary>
    public const double Mttf = 1_000_000;

    /// <summary>From a failure until its replacement holds all its data again.</summary>
    public const double Rebuild = 24;
}

/// <summary>Seven disks of data and one of parity.</summary>
[ReliabilityModel]
public partial class Raid5
{
    [Component(Mttf = Disk.Mttf, Mttr = Disk.Rebuild, Count = 8)] public partial bool[] Disks { get; }

    [Structure, KOutOfN(7, nameof(Disks))] public partial bool HoldsData { get; }
}

/// <summary>Six of data and two of parity. The controller rebuilds one disk at a time.</summary>
[ReliabilityModel]
[RepairCrew(nameof(Disks), Size = 1)]
public partial class Raid6
{
    [Component(Mttf = Disk.Mttf, Mttr = Disk.Rebuild, Count = 8)] public partial bool[] Disks { get; }

    [Structure, KOutOfN(6, nameof(Disks))] public partial bool HoldsData { get; }
}

/// <summary>A Reed-Solomon stripe, of which any 10 of the 14 disks give the data back. All rebuilds run at once.</summary>
[ReliabilityModel]
public partial class Stripe
{
    [Component(Mttf = Disk.Mttf, Mttr = Disk.Rebuild, Count = 14)] public partial bool[] Disks { get; }

    [Structure, KOutOfN(10, nameof(Disks))] public partial bool HoldsData { get; }
}

/// <summary>The same stripe, with bandwidth for one rebuild at a time.</summary>
[ReliabilityModel]
[RepairCrew(nameof(Disks), Size = 1)]
public partial class ThrottledStripe
{
    [Component(Mttf = Disk.Mttf, Mttr = Disk.Rebuild, Count = 14)] public partial bool[] Disks { get; }

    [Structure, KOutOfN(10, nameof(Disks))] public partial bool HoldsData { get; }
}

/// <summary>The same stripe in one rack, where one disk failure in 10,000 is an event that takes all of them.</summary>
[ReliabilityModel]
[CommonCause(nameof(Disks), Beta = 1e-4, SplitRate = true)]
public partial class StripeInOneRack
{
    [Component(Mttf = Disk.Mttf, Mttr = Disk.Rebuild, Count = 14)] public partial bool[] Disks { get; }

    [Structure, KOutOfN(10, nameof(Disks))] public partial bool HoldsData { get; }
}

/// <summary>A hundred stripes, each on disks of its own. Losing any one is a loss of data.</summary>
[ReliabilityModel]
public partial class Cluster
{
    [Subsystem(Count = 100)] public partial Stripe[] Stripes { get; }

    [Structure, Series(nameof(Stripes))] public partial bool HoldsData { get; }
}
