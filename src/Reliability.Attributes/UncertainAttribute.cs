namespace Reliability;

/// <summary>
/// Puts a distribution on a declared number, which is its mean. On a property it describes the component's data, with
/// one draw for all elements of an array. On the class it describes a factor of a common-cause group.
/// </summary>
/// <param name="distribution">The distribution.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class UncertainAttribute(Distribution distribution = Distribution.LogNormal) : Attribute
{
    /// <summary>The distribution.</summary>
    public Distribution Distribution { get; } = distribution;

    /// <summary>
    /// The argument that is uncertain, such as <c>Mttr</c> or <c>Shape</c>, or the name of a transition or a common-cause
    /// group. The default is the probability, the failure rate, the mean life or the scale. For an <c>Availability</c> the
    /// distribution is that of the unavailability.
    /// </summary>
    public string? Of { get; set; }

    /// <summary>The 95th percentile of a lognormal distribution divided by its median.</summary>
    public double ErrorFactor { get; set; }

    /// <summary>The standard deviation.</summary>
    public double StandardDeviation { get; set; }

    /// <summary>How far a uniform distribution reaches to either side of the declared number.</summary>
    public double HalfWidth { get; set; }

    /// <summary>The sum of a Dirichlet distribution's parameters: the number of observations that the data are worth.</summary>
    public double Concentration { get; set; }

    /// <summary>Numbers of one model that give the same name here are one parameter, drawn once in each trial.</summary>
    public string? Shared { get; set; }

    /// <summary>
    /// Makes the <see cref="Shared"/> name one draw in the whole model, as for parts of one make. Otherwise each copy of a
    /// subsystem draws its own.
    /// </summary>
    public bool AcrossCopies { get; set; }
}
