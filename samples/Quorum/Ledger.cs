using Reliability;

namespace Quorum;

/// <summary>A rack of two servers behind one switch. Times are in hours.</summary>
[ReliabilityModel]
public partial class Rack
{
    [Component(Mttf = 100_000, Mttr = 4)] public partial bool Switch { get; set; }
    [Component(Mttf = 4_000, Mttr = 24, Count = 2)] public partial bool[] Servers { get; }

    [Structure] public int Reachable => Switch ? Servers.Count(up => up) : 0;
}

/// <summary>Three racks that share their power and their link to the other zones.</summary>
[ReliabilityModel]
public partial class Zone
{
    [Component(Mttf = 20_000, Mttr = 3)] public partial bool Power { get; set; }
    [Component(Mttf = 8_000, Mttr = 1)] public partial bool Uplink { get; set; }
    [Subsystem(Count = 3)] public partial Rack[] Racks { get; }

    [Structure] public int Reachable => Power && Uplink ? Racks.Sum(rack => rack.Reachable) : 0;
}

/// <summary>A replicated store. It takes writes while it has a quorum, and enough servers for the load.</summary>
[ReliabilityModel]
public partial class Ledger
{
    /// <summary>The first server of each of these racks holds a vote: two zones have two, and the third has one.</summary>
    private static readonly (int Zone, int Rack)[] Voters = [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0)];

    private const int RequestsPerServer = 1_500;

    [Subsystem(Count = 3)] public partial Zone[] Zones { get; }
    [Condition(Probability = 0.2)] public partial bool Peak { get; set; }

    public bool HasQuorum => Voters.IsMajority(voter => CanVote(Zones[voter.Zone], voter.Rack));

    public bool HasCapacity
    {
        get
        {
            var demand = Peak ? 15_000 : 6_000;
            var capacity = Zones.Sum(zone => zone.Reachable) * RequestsPerServer;
            return capacity >= demand;
        }
    }

    [Structure] public bool TakesWrites => HasQuorum && HasCapacity;

    private static bool CanVote(Zone zone, int rack) =>
        zone is { Power: true, Uplink: true } && zone.Racks[rack] is { Switch: true, Servers: [true, ..] };
}
