using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads what made a structure fit: its folded events, or its bounds. Most models have neither section.</summary>
internal static class FallbackCodec
{
    /// <summary>What is stored as a structure's diagrams. Its bounds go in a section of their own, which no reader may skip.</summary>
    public static CompiledStructure StandIn(CompiledStructure structure) => structure.Bounds?.AlwaysFails ?? structure;

    public static void Add(SectionWriter sections, CompiledStructure structure)
    {
        if (structure.Folded.Count > 0)
        {
            sections.Add(SectionKind.FoldedEvents, writer => WriteFolded(writer, structure.Folded));
        }

        AddBounds(sections, SectionKind.Bounds, structure);
    }

    public static void AddBounds(SectionWriter sections, SectionKind kind, CompiledStructure structure)
    {
        if (structure.Bounds is { } bounds)
        {
            sections.Add(kind, writer => WriteBounds(writer, bounds));
        }
    }

    /// <summary>The structure, from the diagrams as their own section gave them.</summary>
    public static CompiledStructure Read(SectionReader sections, CompiledStructure stored)
    {
        if (sections.Has(SectionKind.FoldedEvents))
        {
            stored = stored.With(sections.Read(SectionKind.FoldedEvents, reader => ReadFolded(reader, stored)));
        }

        return ReadBounds(sections, SectionKind.Bounds, stored);
    }

    /// <summary>The bounded structure for which the stored one stands in, if there is such a section.</summary>
    public static CompiledStructure ReadBounds(SectionReader sections, SectionKind kind, CompiledStructure stored) =>
        sections.Has(kind)
            ? new(stored.VariableStates, sections.Read(kind, reader => ReadBounds(reader, stored.VariableStates)))
            : stored;

    private static void WriteFolded(TableWriter writer, EquatableArray<FoldedEvent> folded) =>
        writer.WriteList(folded, flag =>
        {
            writer.WriteCount(flag.Variable);
            writer.WriteCount(flag.State);
        });

    private static EquatableArray<FoldedEvent> ReadFolded(TableReader reader, CompiledStructure structure)
    {
        var previous = -1;
        FoldedEvent ReadOne()
        {
            var variable = reader.ReadIndex(structure.VariableCount);
            var isConstant = structure.VariableStates[variable] == 2 && !structure.IsRelevant(variable);
            reader.Require(isConstant, "a folded event is no constant");
            reader.Require(variable > previous, "the folded events are out of order");
            previous = variable;
            return new(variable, reader.ReadIndex(2));
        }

        return new(reader.ReadList(ReadOne));
    }

    private static void WriteBounds(TableWriter writer, StructureBounds bounds)
    {
        writer.WriteInteger(bounds.Least);
        writer.WriteInteger(bounds.Most);
        writer.WriteList(bounds.Variables, writer.WriteCount);
        writer.WriteList(bounds.Levels, level =>
        {
            writer.WriteInteger(level.From);
            writer.WriteInteger(level.To);
            StructureCodec.Write(writer, level.Pessimistic);
            StructureCodec.Write(writer, level.Optimistic);
        });
    }

    private static StructureBounds ReadBounds(TableReader reader, int[] variableStates)
    {
        var least = reader.ReadInteger();
        var most = reader.ReadInteger();
        reader.Require(least <= most, "the range of the system's states is empty");
        var variables = reader.ReadList(() => reader.ReadIndex(variableStates.Length));
        var listed = new HashSet<int>(variables);
        var previous = least;
        return new(variableStates, least, most, reader.ReadList(ReadLevel), variables);

        BoundedLevel ReadLevel()
        {
            var from = reader.ReadInteger();
            var to = reader.ReadInteger();
            reader.Require(previous < from && from <= to && to <= most, "the bounded levels are out of order");
            previous = to;
            return new(from, to, ReadSide(), ReadSide());
        }

        CompiledStructure ReadSide()
        {
            var side = StructureCodec.Read(reader);
            var fits = side.Values is [0, 1] && side.VariableStates.SequenceEqual(variableStates);
            reader.Require(fits, "a bound does not match the model");
            var read = Enumerable.Range(0, side.VariableCount).Where(side.IsRelevant);
            reader.Require(read.All(listed.Contains), "a bound reads a variable that is not listed");
            return side;
        }
    }
}
