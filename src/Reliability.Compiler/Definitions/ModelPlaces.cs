using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Definitions;

/// <summary>The class's name, the declaration of each variable and block of the description, and each member named by a string literal.</summary>
internal sealed record ModelPlaces(
    Place Model,
    EquatableArray<Place> Variables = default,
    EquatableArray<Place> Blocks = default,
    EquatableArray<PlacedText> Literals = default
)
{
    /// <summary>The declaration of a variable or block, numbered as a block's input is.</summary>
    public Place Of(int outline) => outline < 0 ? Variables[~outline] : Blocks[outline];
}
