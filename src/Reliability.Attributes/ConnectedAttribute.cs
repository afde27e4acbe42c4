namespace Reliability;

/// <summary>Makes a partial <see cref="bool"/> property true when working links and vertices join the terminals.</summary>
/// <param name="terminals">
/// The vertices to join; all of them if none is named. Over directed links, the first must reach the others.
/// </param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class ConnectedAttribute(params string[] terminals) : Attribute
{
    /// <summary>
    /// The vertices to join; all of them if none is named. Over directed links, the first must reach the others.
    /// </summary>
    public string[] Terminals { get; } = terminals;
}
