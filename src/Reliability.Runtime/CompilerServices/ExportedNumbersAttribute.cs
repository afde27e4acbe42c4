using System.ComponentModel;

namespace Reliability.CompilerServices;

/// <summary>Carries the names of a model's numbers, so that they can be changed in a model that has it as a subsystem.</summary>
/// <param name="version">The version of their format.</param>
/// <param name="numbers">The numbers, in Base64.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportedNumbersAttribute(int version, string numbers) : Attribute
{
    /// <summary>The version of their format.</summary>
    public int Version { get; } = version;

    /// <summary>The numbers, in Base64.</summary>
    public string Numbers { get; } = numbers;
}
