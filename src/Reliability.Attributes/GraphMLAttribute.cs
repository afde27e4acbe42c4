namespace Reliability;

/// <summary>
/// Reads the model from a GraphML file: a network that works while working links and vertices join its terminals. Goes
/// beside <see cref="ReliabilityModelAttribute"/>.
/// </summary>
/// <remarks>The file's keys give numbers if they are named like those of <see cref="ComponentAttribute"/>, such as Mttf.</remarks>
/// <param name="file">The file, which must be among the project's <c>AdditionalFiles</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class GraphMLAttribute(string file) : Attribute
{
    /// <summary>The file, which must be among the project's <c>AdditionalFiles</c>.</summary>
    public string File { get; } = file;

    /// <summary>
    /// The probability that a link works, for each that has no numbers in the file. It may be left out and given at run time.
    /// </summary>
    public double Availability { get; set; }

    /// <summary>
    /// The probability that a vertex of a graph works, for each that has no numbers in the file. Without it, those never fail.
    /// </summary>
    public double VertexAvailability { get; set; }

    /// <summary>
    /// The vertices of a graph to join, by id or by label; all of them if none is named. Over directed links, the first
    /// must reach the others, or if it is alone every vertex.
    /// </summary>
    public string[]? Terminals { get; set; }
}
