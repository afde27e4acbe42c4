using Reliability.Generators.Derivatives;

namespace Reliability.Generators.Definitions;

/// <summary>Everything that the generated code depends on. It holds no places, so moving the text regenerates nothing.</summary>
/// <param name="Type">The class.</param>
/// <param name="Properties">The partial properties.</param>
/// <param name="StructureShape">The structure's type.</param>
/// <param name="StructureName">The structure's property; null for a model from files.</param>
/// <param name="Body">Null if the model has a mistake.</param>
/// <param name="Derivatives">The logic derivatives to compile.</param>
internal sealed record ModelDefinition(
    TypeShell Type,
    EquatableArray<PropertyDefinition> Properties,
    ValueShape StructureShape,
    string? StructureName,
    ModelBody? Body,
    EquatableArray<DerivativeDefinition> Derivatives = default);
