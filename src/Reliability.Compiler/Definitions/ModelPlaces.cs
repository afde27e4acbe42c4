using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Definitions;

/// <summary>
/// Where a model is written: its name, the declaration of each variable and block, and each member that is named by a
/// string literal.
/// </summary>
internal sealed record ModelPlaces(
    Place Model,
    EquatableArray<Place> Variables = default,
    EquatableArray<Place> Blocks = default,
    EquatableArray<PlacedText> Literals = default
)
{
    /// <summary>Blocks that the structure does not use, and that were most likely written for another purpose.</summary>
    public EquatableArray<int> Conveniences { get; init; }

    /// <summary>Where loops, queries and helpers read the members, which a declaration does not show.</summary>
    public EquatableArray<MemberRead> Reads { get; init; }

    /// <summary>The declaration of a variable or block.</summary>
    public Place Of(Part part) => part.IsVariable ? Variables[part.Index] : Blocks[part.Index];
}

/// <summary>An expression or a statement, and the names of the members that it reads.</summary>
internal readonly record struct MemberRead(Place Place, EquatableArray<string> Names);
