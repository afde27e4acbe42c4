namespace Reliability;

/// <summary>
/// Declares components or basic events with the same data as a group that can fail from one cause. Their data give the
/// total probability of failure of each, which is shared out between its own failure and the common ones.
/// </summary>
/// <remarks>Give exactly one of <see cref="Beta"/>, <see cref="Mgl"/>, <see cref="Alpha"/> and <see cref="Phi"/>.</remarks>
/// <param name="members">The members. An array's name stands for all its elements.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class CommonCauseAttribute(params string[] members) : Attribute
{
    /// <summary>The members.</summary>
    public string[] Members { get; } = members;

    /// <summary>The name that the group's events start with. The default is <c>CommonCause</c>.</summary>
    public string? Name { get; set; }

    /// <summary>The beta-factor model: the share of a member's failures that fail the whole group.</summary>
    public double Beta { get; set; }

    /// <summary>The multiple Greek letter model: β, γ, δ and so on, for two members and up.</summary>
    public double[]? Mgl { get; set; }

    /// <summary>The alpha-factor model: the share of failure events that involve one member, two members and so on.</summary>
    public double[]? Alpha { get; set; }

    /// <summary>
    /// The phi-factor model: the share of the probability that goes to each set of one member, two members and so on.
    /// </summary>
    public double[]? Phi { get; set; }

    /// <summary>
    /// Shares out the members' constant failure rate instead of their probability. Each cause is then a lifetime of its
    /// own, repaired as the members are, so the system has a mean time to failure and a failure frequency.
    /// </summary>
    public bool SplitRate { get; set; }

    /// <summary>
    /// Makes one group of all with this <see cref="Name"/> and this setting, in every copy of a subsystem and in the models that
    /// hold them. It needs <see cref="Beta"/>, and one member is enough.
    /// </summary>
    public bool AcrossCopies { get; set; }

    /// <summary>
    /// The beta factor of the failures that diagnostics find, <see cref="Beta"/> then being that of the others. With it
    /// the rate is always shared out, as by <see cref="SplitRate"/>.
    /// </summary>
    public double BetaDetected { get; set; }
}
