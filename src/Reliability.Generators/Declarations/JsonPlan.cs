using Reliability.Core.Primitives;

namespace Reliability.Generators.Declarations;

/// <summary>What generated code adds so that System.Text.Json, by reflection, restores the whole of a state vector.</summary>
/// <param name="Included">The properties that the serializer would otherwise not see, or not set.</param>
/// <param name="Constructor">Takes the arrays and subsystems that have no setter. Null if none is needed or possible.</param>
internal sealed record JsonPlan(EquatableArray<string> Included, JsonConstructor? Constructor)
{
    public static JsonPlan None { get; } = new([], null);
}

/// <summary>A constructor for the serializer alone.</summary>
/// <param name="Forwarded">The parameters of the constructor that it would have used, to which they are passed on.</param>
/// <param name="Restored">The names of the properties that follow them as parameters.</param>
/// <param name="ReplacesDefault">The class declares no constructor, and would lose its default one.</param>
/// <param name="SetsRequiredMembers">The constructor that it calls has that attribute, which C# makes it repeat.</param>
/// <param name="NeedsMarker">One of the user's constructors has as many parameters and could clash, so it takes one more.</param>
internal sealed record JsonConstructor(
    EquatableArray<JsonParameter> Forwarded,
    EquatableArray<string> Restored,
    bool ReplacesDefault,
    bool SetsRequiredMembers,
    bool NeedsMarker
);

/// <summary>A parameter, with its default value as C# if it has one.</summary>
internal sealed record JsonParameter(string TypeName, string Name, string? Default);
