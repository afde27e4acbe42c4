namespace Reliability;

/// <summary>The distribution of an uncertain number. Its mean is always the declared number.</summary>
public enum Distribution
{
    /// <summary>
    /// Takes an <see cref="UncertainAttribute.ErrorFactor"/> or a <see cref="UncertainAttribute.StandardDeviation"/>.
    /// </summary>
    LogNormal,

    /// <summary>Takes a <see cref="UncertainAttribute.StandardDeviation"/>.</summary>
    Normal,

    /// <summary>Takes a <see cref="UncertainAttribute.HalfWidth"/>.</summary>
    Uniform,

    /// <summary>Takes a <see cref="UncertainAttribute.StandardDeviation"/>.</summary>
    Gamma,

    /// <summary>For a probability. Takes a <see cref="UncertainAttribute.StandardDeviation"/>.</summary>
    Beta,

    /// <summary>
    /// For the probabilities of all of a component's states. Takes a <see cref="UncertainAttribute.Concentration"/>.
    /// </summary>
    Dirichlet,
}
