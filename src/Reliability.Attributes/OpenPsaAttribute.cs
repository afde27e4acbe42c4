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

    /// <summary>
    /// Reads the event trees too, which gives the model its <c>Sequences</c>. It then has a top event only if
    /// <see cref="Top"/> names one.
    /// </summary>
    public bool EventTrees { get; set; }

    /// <summary>
    /// How to read a <c>histogram</c>. True follows the standard: a bin's second number is a value, and its width the
    /// weight. False follows SCRAM: the value lies within the bin, and the second number is the weight. Left out, it is
    /// false and each histogram gets a warning.
    /// </summary>
    public bool StandardHistograms { get; set; }

    /// <summary>
    /// House events that are kept as conditions, so that a program can set them. Each starts at the value in its file. All
    /// other house events are constants.
    /// </summary>
    public string[]? Switches { get; set; }
}
