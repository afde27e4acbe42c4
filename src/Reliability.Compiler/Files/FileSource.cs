using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Files;

internal enum FileFormat
{
    OpenPsa,
    Pla,
    Galileo,
    GraphML,
}

/// <summary>What an OpenPsa, Pla, Galileo or GraphML attribute asks for.</summary>
/// <param name="ModelName">The name of the model's class.</param>
/// <param name="Format">The files' format.</param>
/// <param name="Files">The paths as written.</param>
/// <param name="Place">The attribute.</param>
/// <param name="MissionTime">From the ReliabilityModel attribute.</param>
/// <param name="Top">The top gate, if it is named.</param>
/// <param name="GateAvailability">The probability that each gate of a circuit, or link of a graph, works, already checked.</param>
internal sealed record FileSource(
    string ModelName,
    FileFormat Format,
    EquatableArray<PlacedText> Files,
    Place Place,
    double? MissionTime,
    PlacedText? Top,
    double? GateAvailability
)
{
    /// <summary>Whether histograms are read by the Open-PSA standard, and not as SCRAM does; null if nobody chose.</summary>
    public bool? StandardHistograms { get; init; }

    /// <summary>The house events that are kept as conditions.</summary>
    public EquatableArray<PlacedText> Switches { get; init; }

    /// <summary>The vertices of a graph that have to be joined; none for all.</summary>
    public EquatableArray<PlacedText> Terminals { get; init; }

    /// <summary>The probability that each vertex of a graph works, already checked.</summary>
    public double? VertexAvailability { get; init; }

    /// <summary>Whether the event trees of Open-PSA files are read.</summary>
    public bool EventTrees { get; init; }

    /// <summary>The model is in a program that has no project file in which to list its files.</summary>
    public bool IsSingleFileProgram { get; init; }
}
