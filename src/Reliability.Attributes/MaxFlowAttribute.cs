namespace Reliability;

/// <summary>Makes a partial <see cref="int"/> property the greatest flow that the links carry between two vertices.</summary>
/// <param name="source">The vertex where the flow starts.</param>
/// <param name="sink">The vertex where the flow ends.</param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class MaxFlowAttribute(string source, string sink) : Attribute
{
    /// <summary>The vertex where the flow starts.</summary>
    public string Source { get; } = source;

    /// <summary>The vertex where the flow ends.</summary>
    public string Sink { get; } = sink;
}
