namespace Reliability;

/// <summary>
/// Declares a partial property whose type is a model, or an array of them, as an independent copy of that model.
/// </summary>
/// <remarks>Its name stands for its structure, and its members are reached as <c>Left.Works</c>.</remarks>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class SubsystemAttribute : Attribute
{
    /// <summary>The number of elements, for a property that is an array.</summary>
    public int Count { get; set; }
}
