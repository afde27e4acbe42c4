using Reliability.Generators.Derivatives;

namespace Reliability.Generators.Definitions;

/// <summary>A model as it was read: its definition, where its parts are, and what is wrong with it.</summary>
/// <param name="Definition">Null if nothing can be generated for the class.</param>
/// <param name="Options">What the class's attributes ask for.</param>
/// <param name="Places">Where the parts are declared.</param>
/// <param name="Problems">Errors and warnings.</param>
internal sealed record ModelReading(ModelDefinition? Definition, ModelOptions Options, ModelPlaces Places, EquatableArray<Problem> Problems);

/// <summary>The class's name, the declaration of each variable and block of the description, and each member named by a string literal.</summary>
internal sealed record ModelPlaces(Place Model, EquatableArray<Place> Variables = default, EquatableArray<Place> Blocks = default, EquatableArray<PlacedText> Literals = default)
{
    /// <summary>The declaration of a variable or block, numbered as a block's input is.</summary>
    public Place Of(int outline) => outline < 0 ? Variables[~outline] : Blocks[outline];
}

internal sealed record ModelOptions
{
    public double? MissionTime { get; init; }

    public int MaxNodes { get; init; } = Limits.DefaultMaxNodes;

    public EquatableArray<PlacedText> Order { get; init; }

    public bool Noncoherent { get; init; }

    public FileSource? Files { get; init; }

    public EquatableArray<Requirement> Requirements { get; init; }

    public EquatableArray<DerivativeRequest> Derivatives { get; init; }
}

/// <summary>One Require attribute. The level is a value of the structure.</summary>
internal sealed record Requirement(double? Availability, int? ToleratedFailures, int? Level, Place Place);
