namespace Reliability;

/// <summary>Makes a partial property a table of its members' states.</summary>
/// <param name="members">
/// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
/// </param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class TruthVectorAttribute(params string[] members) : Attribute
{
    /// <summary>
    /// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
    /// </summary>
    public string[] Members { get; } = members;

    /// <summary>The value for each combination of states, worst states first and the last member changing fastest.</summary>
    public int[]? Values { get; set; }
}
