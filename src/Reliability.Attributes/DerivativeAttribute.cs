namespace Reliability;

/// <summary>
/// Compiles a logic derivative at build time, on a <c>static partial LogicDerivative</c> property of the model. By default
/// it tells when the component's step down from its best state lowers the system's state.
/// </summary>
/// <param name="component">The component or condition that changes, such as <c>nameof(Pump)</c> or <c>"Valves[2]"</c>.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class DerivativeAttribute(string component) : Attribute
{
    /// <summary>The component or condition that changes.</summary>
    public string Component { get; } = component;

    /// <summary>Its state before: a number from 0, the worst, or a member of its enum. The default is its best.</summary>
    public object? From { get; set; }

    /// <summary>Its state after. The default is the one below <see cref="From"/>.</summary>
    public object? To { get; set; }

    /// <summary>What the system does.</summary>
    public SystemChange Change { get; set; }

    /// <summary>
    /// The system state that <see cref="Change"/> speaks of: a value of the structure, as a number or a member of its
    /// enum.
    /// </summary>
    public object? Level { get; set; }

    /// <summary>The system's state after, for <see cref="SystemChange.FromTo"/>.</summary>
    public object? ToLevel { get; set; }
}
