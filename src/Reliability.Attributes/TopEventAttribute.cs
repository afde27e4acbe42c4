namespace Reliability;

/// <summary>
/// Marks the <see cref="bool"/> property that is a fault tree's top event: true means that the system has failed.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class TopEventAttribute : Attribute;
