namespace Reliability;

/// <summary>Makes a partial property the maximum of its members: "or" for <see cref="bool"/>.</summary>
/// <param name="members">
/// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
/// </param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class ParallelAttribute(params string[] members) : Attribute
{
    /// <summary>
    /// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
    /// </summary>
    public string[] Members { get; } = members;
}
