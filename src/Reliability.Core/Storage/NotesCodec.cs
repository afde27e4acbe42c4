using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads the labels and attributes of a model's parts. A model without any has no such section.</summary>
internal static class NotesCodec
{
    public static void Add(SectionWriter sections, NameTable names)
    {
        Notes?[] all =
        [
            .. names.Variables.Select(variable => variable.Notes),
            .. names.Blocks.Select(block => block.Notes),
            names.Notes,
        ];
        if (all.Any(notes => notes is not null))
        {
            sections.Add(SectionKind.Notes, writer => writer.WriteList(all, notes => Write(writer, notes)));
        }
    }

    /// <summary>The names, with the notes if any are stored.</summary>
    public static NameTable Read(SectionReader sections, NameTable names) =>
        sections.Has(SectionKind.Notes) ? sections.Read(SectionKind.Notes, reader => ReadAll(reader, names)) : names;

    private static NameTable ReadAll(TableReader reader, NameTable names)
    {
        var all = reader.ReadList(() => Read(reader));
        var firstBlock = names.Variables.Count;
        var ofModel = firstBlock + names.Blocks.Count;
        reader.Require(all.Length == ofModel + 1, "the labels do not match the names");

        var variables = names.Variables.Select((variable, index) => variable with { Notes = all[index] });
        var blocks = names.Blocks.Select((block, index) => block with { Notes = all[firstBlock + index] });
        return names with { Variables = variables.ToEquatable(), Blocks = blocks.ToEquatable(), Notes = all[ofModel] };
    }

    private static void Write(TableWriter writer, Notes? notes)
    {
        writer.WriteBoolean(notes is not null);
        if (notes is null)
        {
            return;
        }

        // Neighbouring labels tend to start alike, as names do.
        writer.WriteName(notes.Label ?? "");
        writer.WriteList(notes.Attributes, attribute => Write(writer, attribute));
    }

    private static void Write(TableWriter writer, NoteAttribute attribute)
    {
        writer.WriteText(attribute.Name);
        writer.WriteText(attribute.Value);
    }

    private static Notes? Read(TableReader reader)
    {
        var hasNotes = reader.ReadBoolean();
        if (!hasNotes)
        {
            return null;
        }

        var label = reader.ReadName();
        var attributes = reader.ReadList(() => new NoteAttribute(reader.ReadText(), reader.ReadText()));
        var distinctNames = attributes.Select(attribute => attribute.Name).Distinct().Count();
        reader.Require(distinctNames == attributes.Length, "an attribute is stored twice");
        return new(label.Length > 0 ? label : null, new(attributes));
    }
}
