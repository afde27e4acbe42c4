namespace Reliability;

/// <summary>
/// Limits how many components are under repair at once. The others wait, in the order of their failures. Without a crew,
/// every repair starts at once.
/// </summary>
/// <param name="members">Components. An array, a block or a subsystem stands for all the components in it.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class RepairCrewAttribute(params string[] members) : Attribute
{
    /// <summary>What the crew repairs.</summary>
    public string[] Members { get; } = members;

    /// <summary>The most repairs at once; 1 by default.</summary>
    public int Size { get; set; } = 1;
}
