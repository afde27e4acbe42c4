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

    /// <summary>
    /// The diagnostic coverage: the share of failures that are found at once, and go to repair without waiting for a test.
    /// The default is 0.
    /// </summary>
    public double Detected { get; set; }

    /// <summary>The share of the other failures that a test finds. The rest are never found. The default is 1.</summary>
    public double Coverage { get; set; }

    /// <summary>
    /// The rate of safe failures, in which the component calls for a trip until it is repaired. They come on top of its
    /// failure rate, and count only for the rate of spurious trips.
    /// </summary>
    public double SafeFailureRate { get; set; }
}
