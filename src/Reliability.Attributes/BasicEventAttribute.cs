namespace Reliability;

/// <summary>
/// Declares a partial <see cref="bool"/> property, or an array of them, as a basic event of a fault tree: true means
/// failed.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class BasicEventAttribute : Attribute
{
    /// <summary>The fixed probability that the event occurs.</summary>
    public double Probability { get; set; }

    /// <summary>The mean time to failure, at a constant failure rate.</summary>
    public double Mttf { get; set; }

    /// <summary>The constant failure rate: failures in a unit of time.</summary>
    public double FailureRate { get; set; }

    /// <summary>The mean time to repair, at a constant repair rate.</summary>
    public double Mttr { get; set; }

    /// <summary>The constant repair rate: repairs in a unit of time.</summary>
    public double RepairRate { get; set; }

    /// <summary>The number of elements, for a property that is an array.</summary>
    public int Count { get; set; }

    /// <summary>What the event is, in words. Reports show it beside the name.</summary>
    public string? Label { get; set; }

    /// <summary>Where its numbers come from, such as a handbook and its page. Reports show it beside them.</summary>
    public string? Source { get; set; }
}
