using Reliability;

namespace Network;

/// <summary>Two sites joined through two relays, with a link between the relays: a bridge, which is not series-parallel.</summary>
[ReliabilityModel]
[Require(ToleratedFailures = 1)]
public partial class Backbone
{
    [Component(Availability = 0.99), Link("west", "north")] public partial bool WestNorth { get; set; }
    [Component(Availability = 0.99), Link("west", "south")] public partial bool WestSouth { get; set; }
    [Component(Availability = 0.95), Link("north", "south")] public partial bool Crosslink { get; set; }
    [Component(Availability = 0.98), Link("north", "east")] public partial bool NorthEast { get; set; }
    [Component(Availability = 0.97), Link("south", "east")] public partial bool SouthEast { get; set; }
    [Component(Availability = 0.999), Vertex("north")] public partial bool NorthRelay { get; set; }
    [Component(Availability = 0.999), Vertex("south")] public partial bool SouthRelay { get; set; }

    [Structure, Connected("west", "east")] public partial bool Joined { get; }
}

/// <summary>Pipes that carry 0, 1 or 2 units from a well to a town, directly or through a tank.</summary>
[ReliabilityModel]
public partial class Pipeline
{
    [Component(Probabilities = [0.05, 0.15, 0.8]), Link("well", "tank", Directed = true)] public partial int Feed { get; set; }
    [Component(Probabilities = [0.02, 0.08, 0.9]), Link("tank", "town", Directed = true)] public partial int Outlet { get; set; }
    [Component(Availability = 0.9), Link("well", "town", Directed = true)] public partial bool Bypass { get; set; }

    [Structure, MaxFlow("well", "town")] public partial int Delivered { get; }
}
