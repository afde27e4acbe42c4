using Reliability.Core.Description;
using Reliability.Core.Structure;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads the diagrams of a model's blocks.</summary>
internal static class BlockDiagramsCodec
{
    public static void Add(SectionWriter sections, BlockDiagrams? diagrams)
    {
        if (diagrams is not null)
        {
            sections.Add(SectionKind.BlockDiagrams, writer => Write(writer, diagrams));
        }
    }

    /// <summary>Null if none are stored.</summary>
    public static BlockDiagrams? Read(SectionReader sections, NameTable names) =>
        sections.Has(SectionKind.BlockDiagrams)
            ? sections.Read(SectionKind.BlockDiagrams, reader => Read(reader, names))
            : null;

    private static void Write(TableWriter writer, BlockDiagrams diagrams)
    {
        writer.WriteList(diagrams.Variables, writer.WriteCount);
        writer.WriteList(diagrams.Counts, writer.WriteCount);
        writer.WriteList(diagrams.Edges, writer.WriteCount);
        writer.WriteList(diagrams.Outcomes, outcome => Write(writer, outcome));
    }

    private static BlockDiagrams Read(TableReader reader, NameTable names)
    {
        var variables = reader.ReadList(() => reader.ReadIndex(names.Variables.Count));
        var counts = reader.ReadList(() => reader.ReadCount());
        var edges = reader.ReadList(() => reader.ReadCount());
        reader.Require(counts.Length == variables.Length, "the blocks' nodes do not match their variables");

        var size = BlockDiagrams.Terminals;
        var firstEdge = 0;
        for (var level = variables.Length - 1; level >= 0; level--)
        {
            var edgeCount = (long)counts[level] * names.Variables[variables[level]].States;
            reader.Require(edgeCount <= edges.Length - firstEdge, "the blocks' nodes have too few edges");
            foreach (var child in edges.AsSpan(firstEdge, (int)edgeCount))
            {
                reader.Require(child < size, "an edge of a block's diagram does not lead down");
            }

            firstEdge += (int)edgeCount;
            size += counts[level];
        }

        reader.Require(firstEdge == edges.Length, "the blocks' nodes have too many edges");
        var outcomes = reader.ReadList(() => ReadOutcome(reader, names.Blocks.Count, size));
        return new(new(variables), new(counts), new(edges), new(outcomes));
    }

    private static void Write(TableWriter writer, BlockOutcome outcome)
    {
        writer.WriteCount(outcome.Block);
        writer.WriteInteger(outcome.Value);
        writer.WriteCount(outcome.Node);
        writer.WriteBoolean(outcome.EndsInTrue);
    }

    private static BlockOutcome ReadOutcome(TableReader reader, int blocks, int nodes)
    {
        var block = reader.ReadIndex(blocks);
        var value = reader.ReadInteger();
        var node = reader.ReadIndex(nodes);
        var endsInTrue = reader.ReadBoolean();
        return new(block, value, node, endsInTrue);
    }
}
