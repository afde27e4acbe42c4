namespace Reliability;

/// <summary>Gives a component a lifetime whose natural logarithm is normally distributed.</summary>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true, Inherited = false)]
public sealed class LogNormalAttribute : Attribute
{
    /// <summary>The mean of the logarithm. The median life is exp(Mu).</summary>
    public double Mu { get; set; }

    /// <summary>The standard deviation of the logarithm.</summary>
    public double Sigma { get; set; }

    /// <summary>
    /// For a component with more than two states: this is the life until it drops below that state. Every state but the
    /// worst needs one lifetime.
    /// </summary>
    public object? Level { get; set; }
}
