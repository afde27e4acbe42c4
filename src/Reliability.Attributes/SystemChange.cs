namespace Reliability;

/// <summary>
/// The change of the system's state that a logic derivative looks for. Where the level is left out, the change is that
/// between the worst state and those above it.
/// </summary>
public enum SystemChange
{
    /// <summary>
    /// To any lower state: integrated, type II. With two states it is the direct derivative of a failure, or the
    /// inverse one of a repair.
    /// </summary>
    Falls,

    /// <summary>
    /// To any higher state: integrated, type II. With two states it is the direct derivative of a repair, or the
    /// inverse one of a failure.
    /// </summary>
    Rises,

    /// <summary>To any other state: the Boolean derivative.</summary>
    Any,

    /// <summary>From exactly one level to exactly another: a direct or inverse derivative.</summary>
    FromTo,

    /// <summary>From exactly the level to a lower state: integrated, type I.</summary>
    FallsFrom,

    /// <summary>From a lower state to exactly the level: integrated, type I.</summary>
    RisesTo,

    /// <summary>From a higher state to exactly the level: integrated, type I.</summary>
    FallsTo,

    /// <summary>From exactly the level to a higher state: integrated, type I.</summary>
    RisesFrom,

    /// <summary>From at least the level to below it: integrated, type III.</summary>
    FallsBelow,

    /// <summary>From below the level to at least it: integrated, type III.</summary>
    RisesToAtLeast,

    /// <summary>From above the level to at most it: integrated, type III.</summary>
    FallsToAtMost,

    /// <summary>From at most the level to above it: integrated, type III.</summary>
    RisesAbove,
}
