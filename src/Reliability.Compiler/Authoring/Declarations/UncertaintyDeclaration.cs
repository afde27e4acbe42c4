using Reliability.Compiler.Problems;
using Reliability.Core.Numbers;

namespace Reliability.Compiler.Authoring;

internal sealed record DeclaredSpread(SpreadKind Kind, double Value, Place Place);

/// <summary>A distribution around a declared number, which is its mean.</summary>
/// <param name="Distribution">Its family.</param>
/// <param name="Spreads">Exactly one is needed, of a kind that the family takes.</param>
/// <param name="Place">Where it is declared.</param>
internal sealed record UncertaintyDeclaration(
    DistributionKind Distribution,
    IReadOnlyList<DeclaredSpread> Spreads,
    Place Place
)
{
    public Place DistributionPlace { get; init; } = Place;

    /// <summary>The name of the number that it describes; null for its owner's main number.</summary>
    public string? Of { get; init; }

    public Place OfPlace { get; init; } = Place;

    /// <summary>Numbers of one model that give the same name here are one parameter, drawn once in each trial.</summary>
    public PlacedText? Shared { get; init; }

    /// <summary>The shared name is one draw in the whole model, and not one in each copy of a subsystem.</summary>
    public bool AcrossCopies { get; init; }
}
