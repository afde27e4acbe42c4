using Reliability;

namespace Report;

/// <summary>Two of three pumps must run, on power from the grid or a diesel, through one of two valves. Times are in hours.</summary>
[ReliabilityModel(MissionTime = 8_760)]
[Require(Availability = 0.9999)]
public partial class Cooling
{
    [Component(FailureRate = 3e-5, Mttr = 72, Count = 3), Uncertain(ErrorFactor = 3)] public partial bool[] Pumps { get; }
    [Component(FailureRate = 1e-4, Mttr = 8, Source = "Outage records"), Uncertain(ErrorFactor = 2)] public partial bool Grid { get; set; }
    [Component(FailureRate = 5e-5, Mttr = 240), Uncertain(ErrorFactor = 5)] public partial bool Diesel { get; set; }
    [Component(FailureRate = 2e-5, Mttr = 96, Count = 2)] public partial bool[] Valves { get; }
    [Component(FailureRate = 5e-7, Mttr = 12), Uncertain(ErrorFactor = 10)] public partial bool Controller { get; set; }

    [KOutOfN(2, nameof(Pumps))] public partial bool Flow { get; }
    [Parallel(nameof(Grid), nameof(Diesel))] public partial bool Power { get; }
    [Parallel(nameof(Valves))] public partial bool Outlet { get; }

    [Structure, Series(nameof(Flow), nameof(Power), nameof(Outlet), nameof(Controller))] public partial bool Works { get; }
}
