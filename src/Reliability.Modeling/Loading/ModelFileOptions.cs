namespace Reliability.Modeling;

/// <summary>How a model is read from its files. An option that the files' format has no use for is an error.</summary>
public sealed partial record ModelFileOptions : ModelOptions
{
    /// <summary>The model's name. The default is that of its first file, without the extension.</summary>
    public string? Name { get; init; }

    /// <summary>The top gate of a fault tree. It may be left out when there is only one.</summary>
    public string? Top { get; init; }

    /// <summary>The probability that each gate of a circuit, or each link of a graph, works.</summary>
    public double? Availability { get; init; }

    /// <inheritdoc cref="OpenPsaAttribute.StandardHistograms"/>
    public bool? StandardHistograms { get; init; }

    /// <inheritdoc cref="OpenPsaAttribute.Switches"/>
    public IReadOnlyList<string>? Switches { get; init; }

    /// <inheritdoc cref="OpenPsaAttribute.EventTrees"/>
    public bool EventTrees { get; init; }

    /// <summary>
    /// The folder under which included files must lie, once symbolic links are followed. Without it, files that are
    /// given by path may include what lies under their own folders, and streams may include only each other.
    /// </summary>
    public string? IncludeFolder { get; init; }
}
