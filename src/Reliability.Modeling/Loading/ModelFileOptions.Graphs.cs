namespace Reliability.Modeling;

public sealed partial record ModelFileOptions
{
    /// <inheritdoc cref="GraphMLAttribute.VertexAvailability"/>
    public double? VertexAvailability { get; init; }

    /// <inheritdoc cref="GraphMLAttribute.Terminals"/>
    public IReadOnlyList<string>? Terminals { get; init; }
}
