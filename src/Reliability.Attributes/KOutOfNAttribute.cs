namespace Reliability;

/// <summary>
/// Makes a partial property true when at least k of its members are. Over several states it is the k-th largest member.
/// </summary>
/// <param name="k">The least number of members that must be true.</param>
/// <param name="members">
/// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
/// </param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class KOutOfNAttribute(int k, params string[] members) : Attribute
{
    /// <summary>The least number of members that must be true.</summary>
    public int K { get; } = k;

    /// <summary>
    /// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
    /// </summary>
    public string[] Members { get; } = members;

    /// <summary>The greatest number of members that may be true, for a k-to-l-out-of-n block.</summary>
    public int AtMost { get; set; }
}
