namespace Reliability;

/// <summary>
/// The failures of a component with a constant failure rate stay hidden until a periodic test. Repair starts then, and
/// takes no time unless the component declares a repair time or rate.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class PeriodicTestAttribute : Attribute
{
    /// <summary>The time between tests.</summary>
    public double Interval { get; set; }

    /// <summary>The time of the first test. The default is one interval.</summary>
    public double FirstTest { get; set; }
}
