using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads a model's event trees. A model without any has no such section.</summary>
internal static class SequenceCodec
{
    public static void Add(SectionWriter sections, StoredTables tables)
    {
        if (tables.Sequences is not { } sequences)
        {
            return;
        }

        sections.Add(SectionKind.Sequences, writer =>
        {
            writer.WriteBoolean(tables.Description.IsEventTree);
            writer.WriteList(tables.Data.Kept, writer.WriteCount);
            writer.WriteList(sequences.Phases, writer.WriteName);
            writer.WriteList(sequences.Initiators, initiator => Write(writer, initiator));
            writer.WriteList(sequences.Consequences, consequence => Write(writer, consequence));
            writer.WriteList(sequences.Choices, choice => Write(writer, choice));
        });
    }

    /// <summary>The tables, with the event trees if any are stored.</summary>
    public static StoredTables Read(SectionReader sections, StoredTables tables) =>
        sections.Has(SectionKind.Sequences)
            ? sections.Read(SectionKind.Sequences, reader => ReadAll(reader, tables))
            : tables;

    private static void Write(TableWriter writer, InitiatorTable initiator)
    {
        writer.WriteText(initiator.Name);
        DescriptionCodec.WritePart(writer, initiator.Top);
        writer.WriteList(initiator.Sequences, sequence => Write(writer, sequence));
        writer.WriteList(initiator.Diagrams, diagrams => Write(writer, diagrams));
    }

    private static void Write(TableWriter writer, SequenceName name)
    {
        writer.WriteName(name.Name);
        writer.WriteText(name.Label ?? "");
    }

    private static void Write(TableWriter writer, TreeDiagrams diagrams)
    {
        writer.WriteList(diagrams.Covers, writer.WriteCount);
        Write(writer, diagrams.Total);
        writer.WriteList(diagrams.Phases, phase => Write(writer, phase));
    }

    private static void Write(TableWriter writer, TreeDiagram diagram)
    {
        writer.WriteBoolean(diagram.Structure is not null);
        if (diagram.Structure is not null)
        {
            StructureCodec.Write(writer, diagram.Structure);
        }

        writer.WriteList(diagram.Endings, ending => Write(writer, ending));
    }

    private static void Write(TableWriter writer, TreeEnding ending)
    {
        writer.WriteList(ending.Ends, end => Write(writer, end));
        WriteKept(writer, ending.Frequency);
        writer.WriteBoolean(ending.IsInitiated);
    }

    private static void Write(TableWriter writer, PathEnd end)
    {
        writer.WriteCount(end.Sequence);
        writer.WriteCount(end.Lane);
        WriteKept(writer, end.Factor);
    }

    private static void Write(TableWriter writer, ConsequenceTable consequence)
    {
        Write(writer, consequence.Name);
        writer.WriteList(consequence.Members, member =>
        {
            writer.WriteCount(member.Initiator);
            writer.WriteCount(member.Sequence);
        });
    }

    private static void Write(TableWriter writer, FixedChoice choice)
    {
        writer.WriteCount(choice.Holds);
        writer.WriteName(choice.Where);
    }

    /// <summary>Positions count from 1, so that 0 can stand for none.</summary>
    private static void WriteKept(TableWriter writer, int? position) => writer.WriteCount(position + 1 ?? 0);

    private static int? ReadKept(TableReader reader, LawSet data)
    {
        var stored = reader.ReadCount(data.Kept.Count);
        return stored == 0 ? null : stored - 1;
    }

    private static StoredTables ReadAll(TableReader reader, StoredTables others)
    {
        var isEventTree = reader.ReadBoolean();
        var kept = reader.ReadList(() => reader.ReadIndex(others.Data.Expressions.Count));
        var tables = others with
        {
            Description = others.Description with { IsEventTree = isEventTree },
            Data = others.Data.Keeping(new(kept)),
        };

        var phases = reader.ReadList(reader.ReadName);
        var initiators = reader.ReadList(() => ReadInitiator(reader, tables, phases.Length));
        var consequences = reader.ReadList(() => ReadConsequence(reader, initiators));
        var choices = reader.ReadList(() => new FixedChoice(reader.ReadIndex(kept.Length), reader.ReadName()));
        return tables with { Sequences = new(new(initiators), new(phases), new(consequences), new(choices)) };
    }

    private static InitiatorTable ReadInitiator(TableReader reader, StoredTables tables, int phases)
    {
        var name = reader.ReadText();
        var names = tables.Description;
        var top = DescriptionCodec.ReadPart(reader, names.Variables.Count, names.Blocks.Count);
        var sequences = reader.ReadList(() => ReadName(reader));
        var diagrams = reader.ReadList(() => ReadDiagrams(reader, tables, sequences.Length, phases));
        var initiator = new InitiatorTable(name, top, new(sequences), new(diagrams));

        bool HasOwn(int sequence) => sequence < diagrams.Length && diagrams[sequence].Covers.SequenceEqual([sequence]);
        reader.Require(
            initiator.IsShared || Enumerable.Range(0, sequences.Length).All(HasOwn),
            "a sequence has no diagram"
        );
        return initiator;
    }

    private static TreeDiagrams ReadDiagrams(TableReader reader, StoredTables tables, int sequences, int phases)
    {
        var covers = reader.ReadList(() => reader.ReadIndex(sequences));
        TreeDiagram Diagram() => ReadDiagram(reader, tables, covers.Length == 0 ? sequences : 1);

        var total = Diagram();
        var byPhase = reader.ReadList(Diagram);
        reader.Require(byPhase.Length == phases, "an event tree does not match the phases");
        return new(new(covers), total, new(byPhase));
    }

    private static SequenceName ReadName(TableReader reader)
    {
        var name = reader.ReadName();
        var label = reader.ReadText();
        return new(name, label.Length > 0 ? label : null);
    }

    private static TreeDiagram ReadDiagram(TableReader reader, StoredTables tables, int sequences)
    {
        var hasOwnStructure = reader.ReadBoolean();
        reader.Require(!hasOwnStructure || tables.Joint is null, "an event tree lies outside the dependent groups");
        var structure = hasOwnStructure ? StructureCodec.Read(reader) : tables.Structure;
        var hasSameVariables = structure.VariableStates.SequenceEqual(tables.Structure.VariableStates);
        reader.Require(hasSameVariables, "an event tree does not match the variables");

        var endings = reader.ReadList(() => ReadEnding(reader, tables.Data, sequences));
        reader.Require(endings.Length == structure.Values.Length, "an event tree's endings do not match its states");
        return new(hasOwnStructure ? structure : null, new(endings));
    }

    private static TreeEnding ReadEnding(TableReader reader, LawSet data, int sequences)
    {
        var ends = reader.ReadList(() =>
            new PathEnd(reader.ReadIndex(sequences), reader.ReadCount(), ReadKept(reader, data))
        );
        return new(new(ends), ReadKept(reader, data), reader.ReadBoolean());
    }

    private static ConsequenceTable ReadConsequence(TableReader reader, InitiatorTable[] initiators)
    {
        var name = ReadName(reader);
        var members = reader.ReadList(() =>
        {
            var initiator = reader.ReadIndex(initiators.Length);
            return new SequenceIndex(initiator, reader.ReadIndex(initiators[initiator].Sequences.Count));
        });
        reader.Require(members.Length > 0, "a consequence has no sequence");
        return new(name, members.ToEquatable());
    }
}
