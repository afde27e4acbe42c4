using Reliability;

namespace Plant;

public enum Output
{
    None = 0,
    Half = 50,
    Full = 100,
}

/// <summary>A pump behind a filter: the line delivers what the weaker of them passes.</summary>
[ReliabilityModel]
public partial class Line
{
    [Component(Probabilities = [0.02, 0.08, 0.90])] public partial Output Pump { get; set; }
    [Component(Probabilities = [0.01, 0.14, 0.85])] public partial Output Filter { get; set; }

    [Structure, Series(nameof(Pump), nameof(Filter))] public partial Output Flow { get; }
}

/// <summary>Three lines share a supply. The structure is the flow in cubic metres an hour.</summary>
[ReliabilityModel]
[Require(Availability = 0.99, Level = 150)]
public partial class WaterWorks
{
    [Subsystem(Count = 3)] public partial Line[] Lines { get; }
    [Component(Mttf = 4_000, Mttr = 6)] public partial bool Grid { get; set; }
    [Component(Availability = 0.95)] public partial bool Generator { get; set; }

    [Sum(nameof(Lines))] public partial int Capacity { get; }

    // The generator can drive only two lines.
    [Structure] public int Flow => Grid ? Capacity : Generator ? Math.Min(Capacity, 200) : 0;
}
