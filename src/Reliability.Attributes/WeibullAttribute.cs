namespace Reliability;

/// <summary>
/// Gives a component a Weibull lifetime: it survives to time t with probability exp(-((t - Location) /
/// Scale)^Shape).
/// </summary>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true, Inherited = false)]
public sealed class WeibullAttribute : Attribute
{
    /// <summary>The characteristic life, by which 63% have failed.</summary>
    public double Scale { get; set; }

    /// <summary>Below 1 for early failures, 1 for a constant rate, above 1 for wear.</summary>
    public double Shape { get; set; }

    /// <summary>The time before which nothing fails. The default is 0.</summary>
    public double Location { get; set; }

    /// <summary>
    /// For a component with more than two states: this is the life until it drops below that state. Every state but the
    /// worst needs one lifetime.
    /// </summary>
    public object? Level { get; set; }
}
