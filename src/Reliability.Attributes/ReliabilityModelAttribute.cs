namespace Reliability;

/// <summary>
/// Marks a partial class or record as a model. Its diagrams are built, and its evaluators written, at compile time.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ReliabilityModelAttribute : Attribute
{
    /// <summary>The time at which declared data are read. Without it they are read in the long run.</summary>
    public double MissionTime { get; set; }

    /// <summary>The most diagram nodes that may be alive while the model is compiled. The default is 4,000,000.</summary>
    public int MaxNodes { get; set; }

    /// <summary>
    /// If the diagram outgrows its budget, compiles a lower and an upper bound on the unavailability in its place. Then
    /// <c>UnavailabilityBounds</c> gives them, and whatever promises an exact figure is refused.
    /// </summary>
    public bool Bounds { get; set; }

    /// <summary>Components in the order that the diagrams test them. Any that are left out follow.</summary>
    public string[]? Order { get; set; }

    /// <summary>Compiles every named block or gate too, for <c>Model.BlockProbabilities()</c>.</summary>
    public bool BlockProbabilities { get; set; }

    /// <summary>Declares that a repair may make the system worse, so that this is not reported.</summary>
    public bool Noncoherent { get; set; }
}
