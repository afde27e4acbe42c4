namespace Reliability;

/// <summary>
/// Declares a random variable that is no component, such as a circuit's input or the peak hour. It has no importance
/// and no better or worse state.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class ConditionAttribute : Attribute
{
    /// <summary>The probability that a <see cref="bool"/> condition is true.</summary>
    public double Probability { get; set; }

    /// <summary>The number of states of an <see cref="int"/>, which are 0 to <c>States - 1</c>.</summary>
    public int States { get; set; }

    /// <summary>The probability of each state, lowest first.</summary>
    public double[]? Probabilities { get; set; }

    /// <summary>The number of elements, for a property that is an array.</summary>
    public int Count { get; set; }

    /// <summary>What the condition is, in words. Reports show it beside the name.</summary>
    public string? Label { get; set; }

    /// <summary>Where its numbers come from, such as a handbook and its page. Reports show it beside them.</summary>
    public string? Source { get; set; }
}
