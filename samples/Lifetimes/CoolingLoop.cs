using Reliability;

namespace Lifetimes;

public enum Fouling
{
    Blocked,
    Fouled,
    Clean,
}

/// <summary>Two pumps feed a heat exchanger. A fouled exchanger needs both. Times are in hours.</summary>
[ReliabilityModel]
public partial class CoolingLoop
{
    [Component(Mttf = 6_000, Mttr = 24, Count = 2)]
    public partial bool[] Pumps { get; }

    [Component]
    [Transition(Fouling.Clean, Fouling.Fouled, 2e-4), Transition(Fouling.Fouled, Fouling.Blocked, 1e-4)]
    [Transition(Fouling.Fouled, Fouling.Clean, 5e-3), Transition(Fouling.Blocked, Fouling.Clean, 0.05)]
    public partial Fouling Exchanger { get; set; }

    [Component(FailureRate = 4e-6, Mttr = 8)]
    public partial bool Controller { get; set; }

    [Structure]
    public bool Cools => Controller && Exchanger switch
    {
        Fouling.Clean => Pumps[0] || Pumps[1],
        Fouling.Fouled => Pumps[0] && Pumps[1],
        _ => false,
    };
}
