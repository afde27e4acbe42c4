namespace Reliability;

/// <summary>
/// Makes a partial <c>bool</c> a standby block: the first member runs, and the next takes over when it fails. Over
/// components it is true while it works. Over basic events it is true once it has failed. Blocks may share a spare.
/// </summary>
/// <param name="members">
/// Components, blocks and subsystems, in the order in which they are used. An array's name stands for all its elements.
/// </param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class StandbyAttribute(params string[] members) : Attribute
{
    /// <summary>The members, in the order in which they are used.</summary>
    public string[] Members { get; } = members;

    /// <summary>
    /// Multiplies the failure rate of a member that waits. The default, 0, is cold standby, in which it cannot fail; 1 is hot.
    /// </summary>
    public double Dormancy { get; set; }

    /// <summary>
    /// The probability that a switch-over succeeds; 1 by default. A miss fails the block until a member is repaired,
    /// whatever spares are left.
    /// </summary>
    public double Switch { get; set; } = 1;

    /// <summary>The component that does the switching. While it is failed, every switch-over misses.</summary>
    public string? SwitchedBy { get; set; }

    /// <summary>How many members have to run at once; 1 by default.</summary>
    public int Running { get; set; } = 1;
}
