namespace Reliability;

/// <summary>Makes a partial <see cref="int"/> property the total of its members, with true counting 1.</summary>
/// <param name="members">
/// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
/// </param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class SumAttribute(params string[] members) : Attribute
{
    /// <summary>
    /// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
    /// </summary>
    public string[] Members { get; } = members;
}
