using Reliability;

namespace TwoRegions;

/// <summary>Two web servers in front of a database. Times are in hours.</summary>
[ReliabilityModel]
public partial class Region
{
    [Component(Mttf = 2_000, Mttr = 0.5, Count = 2)] public partial bool[] Web { get; }
    [Component(Mttf = 8_000, Mttr = 2)] public partial bool Database { get; set; }

    [Structure] public bool Works => (Web[0] || Web[1]) && Database;
}

/// <summary>Either region can serve the shop, as long as its name resolves.</summary>
[ReliabilityModel]
public partial class Shop
{
    [Subsystem] public partial Region East { get; }
    [Subsystem] public partial Region West { get; }
    [Component(Mttf = 200_000, Mttr = 1)] public partial bool Dns { get; set; }

    [Structure] public bool Works => Dns && (East.Works || West.Works);
}
