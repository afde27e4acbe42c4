using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Declarations;

/// <summary>A partial property's declaration, which the generated half has to repeat.</summary>
/// <param name="Name">Not escaped.</param>
/// <param name="Modifiers">All of them, <c>partial</c> included.</param>
/// <param name="TypeName">Fully qualified.</param>
/// <param name="Getter">Such as <c>get</c>; null if there is none.</param>
/// <param name="Setter">Such as <c>private set</c> or <c>init</c>; null if there is none.</param>
internal sealed record PropertyShell(string Name, string Modifiers, string TypeName, string? Getter, string? Setter);

/// <summary>A property that the generator implements. On its own, this is one with a mistake, which gets a body that throws.</summary>
internal record PropertyDefinition(PropertyShell Shell);

/// <summary>A component, basic event or condition; with a count, an array of them.</summary>
internal sealed record VariableProperty(
    PropertyShell Shell,
    ValueShape Shape,
    VariableDescription Variable,
    int First,
    int? Count,
    string? LifetimeMethod
) : PropertyDefinition(Shell)
{
    /// <summary>The lifetime methods of those of its levels that have one, from the lowest up.</summary>
    public EquatableArray<string> LevelMethods { get; init; }
}

/// <summary>A subsystem of <paramref name="Size"/> variables; with a count, an array of them.</summary>
internal sealed record SubsystemProperty(
    PropertyShell Shell,
    string TypeName,
    string ModelMember,
    string Accessibility,
    int First,
    int Size,
    int? Count,
    bool HasLifetimes
) : PropertyDefinition(Shell)
{
    /// <summary>That of the subsystem's own model, which does not apply here.</summary>
    public double? MissionTime { get; init; }

    /// <summary>The name of its class of parameters; null if it was generated without one.</summary>
    public string? ParametersName { get; init; }
}

/// <summary>A block declared by an attribute: the gate that it stands for, over its operands in place of the gate's inputs.</summary>
internal sealed record BlockProperty(PropertyShell Shell, ValueShape Shape, Gate Gate, EquatableArray<Operand> Operands)
    : PropertyDefinition(Shell);

/// <summary>
/// C# that reads a member of a block. With a count it is an array, and <paramref name="Format"/> reads an element, <c>{0}</c>.
/// </summary>
internal readonly record struct Operand(string Path, string Format, StateKind Kind, int? Count);
