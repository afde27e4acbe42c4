using Reliability.Core.Primitives;

namespace Reliability.Core.Description;

/// <summary>What a file says about an event, a gate or a model for people and other tools. No result depends on it.</summary>
/// <param name="Label">A description on one line; null if there is none.</param>
/// <param name="Attributes">In the order of the file, each name once.</param>
internal sealed record Notes(string? Label, EquatableArray<NoteAttribute> Attributes);

/// <summary>One named value of a <see cref="Notes"/>.</summary>
internal readonly record struct NoteAttribute(string Name, string Value);
