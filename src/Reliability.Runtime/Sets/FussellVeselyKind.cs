namespace Reliability;

/// <summary>
/// Which Fussell-Vesely importance to compute for the row of state s. For two-state components, each "exact state" kind
/// equals its plain one.
/// </summary>
public enum FussellVeselyKind
{
    /// <summary>
    /// Given that the system has failed, the probability that a minimal cut set with the component at most at s - 1 has
    /// occurred.
    /// </summary>
    CutSets,

    /// <summary>As <see cref="CutSets"/>, with the component in exactly state s - 1.</summary>
    CutSetsExactState,

    /// <summary>
    /// Given that the system works, the probability that a minimal path set with the component at least at s is intact.
    /// </summary>
    PathSets,

    /// <summary>As <see cref="PathSets"/>, with the component in exactly state s.</summary>
    PathSetsExactState,
}
