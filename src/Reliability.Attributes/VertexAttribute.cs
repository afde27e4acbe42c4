namespace Reliability;

/// <summary>Makes a component an unreliable vertex of the model's network.</summary>
/// <param name="name">The vertex, as the links name it.</param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class VertexAttribute(string name) : Attribute
{
    /// <summary>The vertex, as the links name it.</summary>
    public string Name { get; } = name;
}
