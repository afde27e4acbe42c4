using Reliability;

namespace Pumps;

/// <summary>
/// Two lines each need a running pump. One spare can be valved in for either, and starts 98 times in 100. One fitter
/// repairs all three pumps, in the order in which they fail.
/// </summary>
[ReliabilityModel]
[RepairCrew(nameof(NorthPump), nameof(SouthPump), nameof(SparePump))]
[Require(Availability = 0.999)]
public partial class PumpStation
{
    [Component(Mttf = 4_000, Mttr = 36)]
    public partial bool NorthPump { get; set; }

    [Component(Mttf = 4_000, Mttr = 36)]
    public partial bool SouthPump { get; set; }

    [Component(Mttf = 3_000, Mttr = 36)]
    public partial bool SparePump { get; set; }

    [Component(Mttf = 50_000, Mttr = 4)]
    public partial bool Power { get; set; }

    // An idle pump still corrodes and seizes, at a tenth of its running rate.
    [Standby(nameof(NorthPump), nameof(SparePump), Dormancy = 0.1, Switch = 0.98)]
    public partial bool NorthLine { get; }

    [Standby(nameof(SouthPump), nameof(SparePump), Dormancy = 0.1, Switch = 0.98)]
    public partial bool SouthLine { get; }

    [Structure]
    public bool Delivers => Power && NorthLine && SouthLine;
}
