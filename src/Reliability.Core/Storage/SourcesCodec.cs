using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads the C# of written blocks. A model without any has no such section.</summary>
internal static class SourcesCodec
{
    public static void Add(SectionWriter sections, NameTable names)
    {
        if (names.Blocks.Any(block => block.Source is not null))
        {
            sections.Add(SectionKind.Sources, writer => Write(writer, names.Blocks));
        }
    }

    /// <summary>The names, with the sources if any are stored.</summary>
    public static NameTable Read(SectionReader sections, NameTable names) =>
        sections.Has(SectionKind.Sources) ? sections.Read(SectionKind.Sources, reader => Read(reader, names)) : names;

    /// <summary>The copies of a subsystem share their texts, so each is stored once. An empty one stands for none.</summary>
    private static void Write(TableWriter writer, EquatableArray<BlockDescription> blocks)
    {
        string[] texts = [.. blocks.Select(block => block.Source ?? "").Distinct()];
        var positions = Enumerable.Range(0, texts.Length).ToDictionary(position => texts[position]);
        writer.WriteList(texts, writer.WriteText);
        foreach (var block in blocks)
        {
            writer.WriteCount(positions[block.Source ?? ""]);
        }
    }

    private static NameTable Read(TableReader reader, NameTable names)
    {
        var texts = reader.ReadList(reader.ReadText);
        var blocks = new List<BlockDescription>();
        foreach (var block in names.Blocks)
        {
            var text = texts[reader.ReadIndex(texts.Length)];
            blocks.Add(text.Length > 0 ? block with { Source = text } : block);
        }

        return names with
        {
            Blocks = blocks.ToEquatable(),
        };
    }
}
