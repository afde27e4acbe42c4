namespace Reliability;

/// <summary>
/// Reads the model from fault trees in the Open-PSA Model Exchange Format. Goes beside
/// <see cref="ReliabilityModelAttribute"/>.
/// </summary>
/// <param name="files">The files, which must be among the project's <c>AdditionalFiles</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class OpenPsaAttribute(params string[] files) : Attribute
{
    /// <summary>The files, which must be among the project's <c>AdditionalFiles</c>.</summary>
    public string[] Files { get; } = files;

    /// <summary>The top gate. It may be left out when there is only one.</summary>
    public string? Top { get; set; }
}
