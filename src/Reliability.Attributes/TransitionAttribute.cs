namespace Reliability;

/// <summary>
/// One step of a component's Markov chain, which starts in the best state. A step to a better state is a repair.
/// </summary>
/// <param name="from">The state that is left: a value of the property's type.</param>
/// <param name="to">The state that is entered.</param>
/// <param name="rate">How often that happens in a unit of time spent in the state that is left.</param>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true, Inherited = false)]
public sealed class TransitionAttribute(object from, object to, double rate) : Attribute
{
    /// <summary>The state that is left.</summary>
    public object From { get; } = from;

    /// <summary>The state that is entered.</summary>
    public object To { get; } = to;

    /// <summary>How often that happens in a unit of time spent in the state that is left.</summary>
    public double Rate { get; } = rate;

    /// <summary>A name for the rate, to which <see cref="UncertainAttribute.Of"/> can refer.</summary>
    public string? Name { get; set; }
}
