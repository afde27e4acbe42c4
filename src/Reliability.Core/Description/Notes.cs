using Reliability.Core.Primitives;

namespace Reliability.Core.Description;

/// <summary>What a file or a declaration says about an event, a gate or a model for people and tools. No result depends on it.</summary>
/// <param name="Label">A description on one line; null if there is none.</param>
/// <param name="Attributes">In the order of the file, each name once.</param>
internal sealed record Notes(string? Label, EquatableArray<NoteAttribute> Attributes)
{
    /// <summary>The attribute that says where a variable's numbers come from.</summary>
    public const string SourceName = "Source";

    public string? Source => Attributes.FirstOrDefault(attribute => attribute.Name == SourceName).Value;

    /// <summary>Those of a variable that is declared in code; null if it is given neither a label nor a source.</summary>
    public static Notes? Of(string? label, string? source)
    {
        EquatableArray<NoteAttribute> attributes = OneLine(source) is { } given ? [new(SourceName, given)] : [];
        var line = OneLine(label);
        return line is null && attributes.Count == 0 ? null : new(line, attributes);
    }

    private static string? OneLine(string? text)
    {
        var words = text?.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        return words.Length > 0 ? string.Join(" ", words) : null;
    }
}

/// <summary>One named value of a <see cref="Notes"/>.</summary>
internal readonly record struct NoteAttribute(string Name, string Value);
