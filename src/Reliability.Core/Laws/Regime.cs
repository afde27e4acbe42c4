namespace Reliability.Core.Laws;

/// <summary>How time and repair enter a law.</summary>
internal enum Regime
{
    /// <summary>At a given time, with repairs and tests: availability.</summary>
    WithRepair,

    /// <summary>At a given time, with every failure final: reliability.</summary>
    WithoutRepair,

    /// <summary>The limit with repair. The time is NaN, and so is every expression that is not known to settle.</summary>
    LongRun,
}
