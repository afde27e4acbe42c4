using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads an <see cref="Outline"/>.</summary>
/// <remarks>
/// It is stored beside the tables, not in them. So those keep their version, and a program that draws nothing never reads it.
/// </remarks>
internal static class OutlineCodec
{
    public static StoredBytes Write(Outline outline)
    {
        var sections = new SectionWriter();
        sections.Add(SectionKind.Outline, writer =>
        {
            writer.WriteList(outline.Blocks, block => WriteBlock(writer, block));
            writer.WriteList(outline.Trees, tree => WriteTree(writer, tree));
        });
        return sections.Finish();
    }

    /// <summary>Reads the outline of the model with these names.</summary>
    /// <exception cref="NewerFormatException">Only a later release can read it.</exception>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static Outline Read(StoredBytes stored, NameTable names)
    {
        var sections = new SectionReader(stored, SectionKind.Outline);
        var outline = sections.Read(SectionKind.Outline, reader =>
        {
            var blocks = ReadBlocks(reader, names);
            var trees = reader.ReadList(() => ReadTree(reader, names));
            return new Outline(names.Blocks.Count, new(blocks), new(trees));
        });
        sections.Finish();
        return outline;
    }

    private static void WriteBlock(TableWriter writer, OutlineBlock block)
    {
        writer.WriteCount(block.Index);
        writer.WriteName(block.Kind);
        writer.WriteList(block.Inputs, input => DescriptionCodec.WritePart(writer, input));
        writer.WriteBoolean(block.Network is not null);
        if (block.Network is not { } network)
        {
            return;
        }

        writer.WriteList(network.Vertices, writer.WriteName);
        writer.WriteList(network.Links, link =>
        {
            writer.WriteCount(link.From);
            writer.WriteCount(link.To);
            writer.WriteBoolean(link.IsDirected);
        });
        writer.WriteList(network.UnreliableVertices, writer.WriteCount);
        writer.WriteList(network.Terminals, writer.WriteCount);
    }

    private static OutlineBlock[] ReadBlocks(TableReader reader, NameTable names)
    {
        var known = names.Blocks.Count;
        return reader.ReadList(() =>
        {
            var index = reader.ReadCount(known);
            var kind = reader.ReadName();
            var inputs = reader.ReadList(() => DescriptionCodec.ReadPart(reader, names.Variables.Count, known));
            var network = reader.ReadBoolean() ? ReadNetwork(reader, inputs.Length) : null;

            // A nested formula takes the next free number.
            if (index == known)
            {
                known++;
            }

            return new OutlineBlock(index, kind, new(inputs), network);
        });
    }

    private static NetworkOutline ReadNetwork(TableReader reader, int inputs)
    {
        var vertices = reader.ReadList(reader.ReadName);
        int ReadVertex() => reader.ReadIndex(vertices.Length);
        var links = reader.ReadList(() => new LinkOutline(ReadVertex(), ReadVertex(), reader.ReadBoolean()));
        var unreliable = reader.ReadList(ReadVertex);
        var terminals = reader.ReadList(ReadVertex);
        reader.Require(links.Length > 0 && terminals.Length > 0, "a network has no link or no terminal");
        reader.Require(links.Length + unreliable.Length == inputs, "a network does not match its inputs");
        return new(new(vertices), new(links), new(unreliable), new(terminals));
    }

    private static void WriteTree(TableWriter writer, TreeOutline tree)
    {
        writer.WriteText(tree.Initiator);
        writer.WriteList(tree.Branches, branch =>
        {
            writer.WriteName(branch.Event);
            writer.WriteText(branch.Label);
            writer.WriteText(branch.State);
            writer.WriteList(branch.Collected, formula => DescriptionCodec.WritePart(writer, formula));
        });
        writer.WriteList(tree.Paths, path =>
        {
            writer.WriteList(path.Branches, writer.WriteCount);
            writer.WriteName(path.Sequence);
        });
    }

    private static TreeOutline ReadTree(TableReader reader, NameTable names)
    {
        EquatableArray<T> ReadAll<T>(Func<T> read) => new(reader.ReadList(read));
        Part ReadFormula() => DescriptionCodec.ReadPart(reader, names.Variables.Count, names.Blocks.Count);
        BranchOutline ReadBranch() =>
            new(reader.ReadName(), reader.ReadText(), reader.ReadText(), ReadAll(ReadFormula));

        var initiator = reader.ReadText();
        var branches = ReadAll(ReadBranch);
        var paths = ReadAll(() => new PathOutline(ReadAll(() => reader.ReadIndex(branches.Count)), reader.ReadName()));
        return new(initiator, branches, paths);
    }
}
