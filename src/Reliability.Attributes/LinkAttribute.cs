namespace Reliability;

/// <summary>Makes a component an edge of the model's network. A multi-state link's value is its capacity.</summary>
/// <param name="from">The vertex at one end.</param>
/// <param name="to">The vertex at the other end.</param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class LinkAttribute(string from, string to) : Attribute
{
    /// <summary>The vertex at one end.</summary>
    public string From { get; } = from;

    /// <summary>The vertex at the other end.</summary>
    public string To { get; } = to;

    /// <summary>The link carries only from <see cref="From"/> to <see cref="To"/>.</summary>
    public bool Directed { get; set; }
}
