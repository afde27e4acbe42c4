using System.ComponentModel;

namespace Reliability.CompilerServices;

/// <summary>Carries a model's definition, so that a project which references its assembly can use it as a subsystem.</summary>
/// <param name="version">The version of the definition's format.</param>
/// <param name="definition">The definition, in Base64.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportedModelAttribute(int version, string definition) : Attribute
{
    /// <summary>The version of the definition's format.</summary>
    public int Version { get; } = version;

    /// <summary>The definition, in Base64.</summary>
    public string Definition { get; } = definition;
}
