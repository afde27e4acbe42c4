using Reliability;

namespace SafetyLoop;

/// <summary>Two of three transmitters see a high pressure, and the logic solver closes the inlet. Times are in hours.</summary>
[ReliabilityModel(MissionTime = 10 * Year)]
[Require(PfdAverage = 1e-2)] // SIL 2
[CommonCause(nameof(Transmitters), Beta = 0.1, BetaDetected = 0.05)]
public partial class OverpressureTrip
{
    public const double Year = 8_760;

    // Make this three years, and the build fails.
    public const double TestInterval = Year;

    [Component(FailureRate = 1.5e-6, Mttr = 8, Count = 3)]
    [PeriodicTest(Interval = TestInterval, Detected = 0.9, SafeFailureRate = 1e-6)]
    public partial bool[] Transmitters { get; }

    [Component(FailureRate = 1e-6, Mttr = 8)]
    [PeriodicTest(Interval = TestInterval, Detected = 0.99, SafeFailureRate = 5e-7)]
    public partial bool Solver { get; set; }

    // The test strokes the valve but does not show every leak. Those stay until the overhaul that ends the mission.
    [Component(FailureRate = 9e-7, Mttr = 24)]
    [PeriodicTest(Interval = TestInterval, Coverage = 0.95, SafeFailureRate = 2e-6)]
    public partial bool Valve { get; set; }

    [KOutOfN(2, nameof(Transmitters))] public partial bool Senses { get; }

    [Structure, Series(nameof(Senses), nameof(Solver), nameof(Valve))] public partial bool Trips { get; }
}
