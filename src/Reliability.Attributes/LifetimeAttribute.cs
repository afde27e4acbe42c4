namespace Reliability;

/// <summary>Gives a two-state component a lifetime law of your own.</summary>
/// <param name="method">
/// A method <c>static double Method(double t)</c> of the model, safe to call from any thread. It returns the chance that
/// the property is true at time t: that a component still works, or that a basic event has occurred.
/// </param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class LifetimeAttribute(string method) : Attribute
{
    /// <summary>The name of the method.</summary>
    public string Method { get; } = method;

    /// <summary>The method returns the probability of having failed, which keeps the digits of a small one.</summary>
    public bool OfFailure { get; set; }
}
