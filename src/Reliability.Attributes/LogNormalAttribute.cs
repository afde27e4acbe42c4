namespace Reliability;

/// <summary>Gives a two-state component a lifetime whose natural logarithm is normally distributed.</summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class LogNormalAttribute : Attribute
{
    /// <summary>The mean of the logarithm. The median life is exp(Mu).</summary>
    public double Mu { get; set; }

    /// <summary>The standard deviation of the logarithm.</summary>
    public double Sigma { get; set; }
}
