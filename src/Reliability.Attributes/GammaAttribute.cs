namespace Reliability;

/// <summary>Gives a two-state component a gamma-distributed lifetime, whose mean is Shape × Scale.</summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class GammaAttribute : Attribute
{
    /// <summary>The shape. A whole number is that many exponential lives, one after another.</summary>
    public double Shape { get; set; }

    /// <summary>The scale, a time: the reciprocal of the rate.</summary>
    public double Scale { get; set; }
}
