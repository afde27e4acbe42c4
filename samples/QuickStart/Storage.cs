using Reliability;

namespace QuickStart;

/// <summary>Data survive on a mirrored pair of disks, or on a striped pair. Times are in hours.</summary>
[ReliabilityModel(MissionTime = 8_760)]
public partial class Storage
{
    [Component(Mttf = 25_359)] public partial bool Disk1 { get; set; }
    [Component(Mttf = 6_246)] public partial bool Disk2 { get; set; }
    [Component(Mttf = 4_764)] public partial bool Disk3 { get; set; }
    [Component(Mttf = 44_360)] public partial bool Disk4 { get; set; }

    [Parallel(nameof(Disk1), nameof(Disk2))] public partial bool Mirror { get; }
    [Series(nameof(Disk3), nameof(Disk4))] public partial bool Stripe { get; }

    [Structure] public bool Works => Mirror || Stripe;
}
