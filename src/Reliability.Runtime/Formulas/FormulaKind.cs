namespace Reliability;

/// <summary>What a formula computes. Each is named after the evaluator that gives the same number.</summary>
public enum FormulaKind
{
    /// <summary>The availability A, in the components' probabilities of working.</summary>
    Availability,

    /// <summary>The unavailability U, in the components' probabilities of having failed.</summary>
    Unavailability,

    /// <summary>The reliability R, in the time t, without repair.</summary>
    ReliabilityAt,

    /// <summary>The unreliability F, in the time t, without repair.</summary>
    UnreliabilityAt,

    /// <summary>The availability A, in the time t.</summary>
    AvailabilityAt,

    /// <summary>The unavailability U, in the time t.</summary>
    UnavailabilityAt,
}
