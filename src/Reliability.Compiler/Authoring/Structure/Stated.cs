using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Authoring;

/// <summary>An argument and its place. One that was left out is null, and has the place of its declaration.</summary>
internal readonly record struct Stated<T>(T Value, Place Place);

/// <summary>An argument that is a list.</summary>
/// <param name="Values">Null if it was left out.</param>
/// <param name="Place">Of the whole list.</param>
/// <param name="PlaceOf">Finds an element's place on demand, since a list can be long and few have a mistake.</param>
internal readonly record struct StatedList<T>(T[]? Values, Place Place, Func<int, Place> PlaceOf);
