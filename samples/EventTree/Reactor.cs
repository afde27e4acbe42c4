using Reliability;

namespace EventTree;

/// <summary>How an upset can end. The members have no order.</summary>
public enum Ending
{
    Safe,
    Vented,
    Overheated,
    Runaway,
}

/// <summary>
/// A chemical reactor that has lost its cooling water. The quench and the emergency cooler look independent, but the
/// pumps of both draw on one power supply.
/// </summary>
[ReliabilityModel]
public partial class Reactor
{
    [BasicEvent(Probability = 0.02), Uncertain(ErrorFactor = 3)]
    public partial bool GridLost { get; set; }

    [BasicEvent(Probability = 0.05), Uncertain(ErrorFactor = 3)]
    public partial bool DieselFails { get; set; }

    [BasicEvent(Probability = 0.01), Uncertain(ErrorFactor = 5)]
    public partial bool QuenchPumpFails { get; set; }

    [BasicEvent(Probability = 0.004), Uncertain(ErrorFactor = 5)]
    public partial bool CoolerPumpFails { get; set; }

    [BasicEvent(Probability = 0.002), Uncertain(ErrorFactor = 10)]
    public partial bool ReliefValveSticks { get; set; }

    // The support system that two branches share.
    public bool HasPower => !(GridLost && DieselFails);

    public bool Quenches => HasPower && !QuenchPumpFails;

    public bool Cools => HasPower && !CoolerPumpFails;

    public bool Relieves => !ReliefValveSticks;

    // Once in five years.
    [Outcome(Frequency = 0.2)]
    public Ending CoolingWaterLost =>
        (Quenches, Cools, Relieves) switch
        {
            (true, true, _) => Ending.Safe,
            (true, false, _) => Ending.Overheated,
            (false, true, true) => Ending.Vented,
            _ => Ending.Runaway,
        };
}
