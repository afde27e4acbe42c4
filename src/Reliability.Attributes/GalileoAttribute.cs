namespace Reliability;

/// <summary>
/// Reads the model from a dynamic fault tree in the Galileo format, as Storm and DFTCalc write it. Goes beside
/// <see cref="ReliabilityModelAttribute"/>.
/// </summary>
/// <param name="file">The file, which must be among the project's <c>AdditionalFiles</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class GalileoAttribute(string file) : Attribute
{
    /// <summary>The file, which must be among the project's <c>AdditionalFiles</c>.</summary>
    public string File { get; } = file;

    /// <summary>The top gate, if it is not the file's <c>toplevel</c>.</summary>
    public string? Top { get; set; }
}
