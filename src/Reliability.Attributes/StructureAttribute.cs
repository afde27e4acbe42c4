namespace Reliability;

/// <summary>
/// Marks the property that is the structure function. Its distinct values are the system's states; higher is better.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class StructureAttribute : Attribute;
