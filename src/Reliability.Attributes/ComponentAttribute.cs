namespace Reliability;

/// <summary>
/// Declares a partial <see cref="bool"/>, <see cref="int"/> or enum property, or an array of them, as a component.
/// Higher states are better.
/// </summary>
/// <remarks>Data may be left out and given at run time.</remarks>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class ComponentAttribute : Attribute
{
    /// <summary>The fixed probability that the component works.</summary>
    public double Availability { get; set; }

    /// <summary>The fixed probability that the component has failed.</summary>
    public double Unavailability { get; set; }

    /// <summary>The mean time to failure, at a constant failure rate.</summary>
    public double Mttf { get; set; }

    /// <summary>The constant failure rate: failures in a unit of time.</summary>
    public double FailureRate { get; set; }

    /// <summary>The mean time to repair, at a constant repair rate.</summary>
    public double Mttr { get; set; }

    /// <summary>The constant repair rate: repairs in a unit of time.</summary>
    public double RepairRate { get; set; }

    /// <summary>The number of states of an <see cref="int"/>, which are 0 to <c>States - 1</c>.</summary>
    public int States { get; set; }

    /// <summary>The probability of each state, worst first.</summary>
    public double[]? Probabilities { get; set; }

    /// <summary>The number of elements, for a property that is an array.</summary>
    public int Count { get; set; }

    /// <summary>What the component is, in words. Reports show it beside the name.</summary>
    public string? Label { get; set; }

    /// <summary>Where its numbers come from, such as a handbook and its page. Reports show it beside them.</summary>
    public string? Source { get; set; }
}
