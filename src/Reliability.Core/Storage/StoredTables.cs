using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Core.Storage;

/// <summary>All that the generator compiles into a user's assembly for the runtime to read.</summary>
internal sealed record StoredTables(CompiledStructure Structure, NameTable Description, LawSet Data)
{
    /// <summary>Null unless the model has dependent groups.</summary>
    public JointTables? Joint { get; init; }

    /// <summary>Null unless the probabilities of blocks were asked for.</summary>
    public BlockDiagrams? Blocks { get; init; }

    /// <summary>Null unless the model has event trees.</summary>
    public SequenceTables? Sequences { get; init; }

    /// <param name="leastVersion">Asks for a later version of the format than the model needs.</param>
    public StoredBytes Write(int leastVersion = StoredBytes.FirstVersion)
    {
        var sections = new SectionWriter();
        sections.Add(SectionKind.Diagrams, writer => StructureCodec.Write(writer, FallbackCodec.StandIn(Structure)));
        sections.Add(SectionKind.Names, writer => DescriptionCodec.Write(writer, Description));
        DataCodec.Add(sections, Data);
        NotesCodec.Add(sections, Description);
        SourcesCodec.Add(sections, Description);
        BlockDiagramsCodec.Add(sections, Blocks);
        WorkingLevelCodec.Add(sections, Description);
        FallbackCodec.Add(sections, Structure);
        if (Joint is not null)
        {
            sections.Add(SectionKind.Groups, Joint.Write);
            FallbackCodec.AddBounds(sections, SectionKind.BoundsOfGroups, Joint.Structure);
        }

        SequenceCodec.Add(sections, this);
        return sections.Finish(leastVersion);
    }

    /// <exception cref="NewerFormatException">Only a later release can read the tables.</exception>
    /// <exception cref="InvalidDataException">The tables are damaged.</exception>
    public static StoredTables Read(StoredBytes stored)
    {
        var sections = new SectionReader(
            stored,
            SectionKind.Diagrams,
            SectionKind.FoldedEvents,
            SectionKind.Bounds,
            SectionKind.BoundsOfGroups,
            SectionKind.Names,
            SectionKind.Notes,
            SectionKind.Sources,
            SectionKind.BlockDiagrams,
            SectionKind.Laws,
            SectionKind.LawsWithProofTests,
            SectionKind.LawsWithLevels,
            SectionKind.WorkingLevel,
            SectionKind.Sequences,
            SectionKind.Groups
        );
        var structure = FallbackCodec.Read(sections, sections.Read(SectionKind.Diagrams, StructureCodec.Read));
        var description = sections.Read(SectionKind.Names, reader => ReadNames(reader, structure));
        description = NotesCodec.Read(sections, description);
        description = SourcesCodec.Read(sections, description);
        var blocks = BlockDiagramsCodec.Read(sections, description);
        var data = DataCodec.Read(sections, structure.VariableStates);
        description = WorkingLevelCodec.Read(sections, description, structure.Values[structure.Values.Length - 1]);
        var joint = sections.Has(SectionKind.Groups)
            ? sections.Read(SectionKind.Groups, reader => JointTables.Read(reader, sections, structure, data))
            : null;
        sections.Finish();
        return SequenceCodec.Read(sections, new(structure, description, data) { Joint = joint, Blocks = blocks });
    }

    private static NameTable ReadNames(TableReader reader, CompiledStructure structure)
    {
        var names = DescriptionCodec.Read(reader);
        var states = names.Variables.Select(variable => variable.States);
        reader.Require(states.SequenceEqual(structure.VariableStates), "the names do not match the variables");
        return names;
    }
}
