namespace Reliability;

/// <summary>Gives a component a lifetime law of your own.</summary>
/// <param name="method">
/// A method <c>static double Method(double t)</c> of the model, safe to call from any thread. It returns the chance that
/// the property is true at time t: that a component still works, or that a basic event has occurred. With more than two
/// states it is <c>static void Method(double t, Span&lt;double&gt; states)</c>, and writes the probability of each, worst first.
/// </param>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true, Inherited = false)]
public sealed class LifetimeAttribute(string method) : Attribute
{
    /// <summary>The name of the method.</summary>
    public string Method { get; } = method;

    /// <summary>The method returns the probability of having failed, which keeps the digits of a small one.</summary>
    public bool OfFailure { get; set; }

    /// <summary>
    /// For a component with more than two states: this is the life until it drops below that state. Every state but the
    /// worst needs one lifetime.
    /// </summary>
    public object? Level { get; set; }
}
