namespace Reliability;

/// <summary>Gives a component a gamma-distributed lifetime, whose mean is Shape × Scale.</summary>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true, Inherited = false)]
public sealed class GammaAttribute : Attribute
{
    /// <summary>The shape. A whole number is that many exponential lives, one after another.</summary>
    public double Shape { get; set; }

    /// <summary>The scale, a time: the reciprocal of the rate.</summary>
    public double Scale { get; set; }

    /// <summary>
    /// For a component with more than two states: this is the life until it drops below that state. Every state but the
    /// worst needs one lifetime.
    /// </summary>
    public object? Level { get; set; }
}
