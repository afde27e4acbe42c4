namespace Reliability;

/// <summary>
/// Marks the property that is the structure function. Its distinct values are the system's states; higher is better.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class StructureAttribute : Attribute
{
    /// <summary>
    /// For a multi-state model, the lowest value that counts as working wherever no level is given: a member of the
    /// structure's enum, or an <see cref="int"/>. The default is the second lowest of the values that can occur.
    /// </summary>
    public object? Level { get; set; }
}
