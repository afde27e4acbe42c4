using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Declarations;

/// <summary>Everything that the generated code depends on. It holds no places, so moving the text regenerates nothing.</summary>
/// <param name="Type">The class.</param>
/// <param name="Properties">The partial properties.</param>
/// <param name="StructureShape">The structure's type.</param>
/// <param name="StructureName">The structure's property; null for a model from files.</param>
/// <param name="Body">Null if the model has a mistake.</param>
/// <param name="Derivatives">The logic derivatives to compile.</param>
internal sealed record DeclaredClass(
    TypeShell Type,
    EquatableArray<PropertyDefinition> Properties,
    ValueShape StructureShape,
    string? StructureName,
    SystemDefinition? Body,
    EquatableArray<DerivativeDefinition> Derivatives = default
)
{
    /// <summary>The class asks for bounds if it does not fit, and so gets the method that gives them.</summary>
    public bool AllowsBounds { get; init; }

    public JsonPlan Json { get; init; } = JsonPlan.None;

    /// <summary>The first of <see cref="GeneratedNames.ForParameters"/> that the user's code leaves free.</summary>
    public string ParametersName { get; init; } = GeneratedNames.ForParameters().First();

    /// <summary>The project references <c>IConfiguration</c>, which the runtime does not.</summary>
    public bool HasConfiguration { get; init; }

    /// <summary>What another model needs in order to take this one as a subsystem.</summary>
    public ExportedModel Export(SystemDefinition system)
    {
        var hasLifetimes = Properties.Any(property =>
            property is VariableProperty { LifetimeMethod: not null } or SubsystemProperty { HasLifetimes: true }
            || property is VariableProperty { LevelMethods.Count: > 0 }
        );
        return new(system.AsDeclared(), StructureShape, StructureName, hasLifetimes);
    }
}
