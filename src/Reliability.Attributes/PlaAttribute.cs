namespace Reliability;

/// <summary>
/// Reads the model from an Espresso PLA file: a circuit whose rows and outputs are unreliable gates. Goes beside
/// <see cref="ReliabilityModelAttribute"/>.
/// </summary>
/// <param name="file">The file, which must be among the project's <c>AdditionalFiles</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class PlaAttribute(string file) : Attribute
{
    /// <summary>The file, which must be among the project's <c>AdditionalFiles</c>.</summary>
    public string File { get; } = file;

    /// <summary>The probability that each gate works. It may be left out and given at run time.</summary>
    public double Availability { get; set; }
}
