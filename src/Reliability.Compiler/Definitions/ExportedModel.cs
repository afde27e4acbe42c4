using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Definitions;

/// <summary>
/// What a model's users need in order to take it as a subsystem. It is stored in an attribute for other assemblies.
/// </summary>
internal sealed record ExportedModel(
    SystemDefinition Body,
    ValueShape StructureShape,
    string? StructureName,
    bool HasLifetimes
)
{
    /// <param name="leastVersion">Asks for a later version of the format than the model needs.</param>
    public StoredBytes Write(int leastVersion = StoredBytes.FirstVersion)
    {
        var sections = new SectionWriter();
        sections.Add(SectionKind.Names, writer => DescriptionCodec.Write(writer, Body.Description));
        DataCodec.Add(sections, Body.Data);
        var structure = Body.Dependence.IsEmpty ? Body.Structure : DependenceCodec.WithStandIns(Body.Structure);
        sections.Add(SectionKind.Gates, writer => GateCodec.Write(writer, structure, Body.Members));
        sections.Add(SectionKind.Class, WriteClass);
        if (!Body.Dependence.IsEmpty)
        {
            sections.Add(SectionKind.Dependence, writer => DependenceCodec.Write(writer, Body));
        }

        NotesCodec.Add(sections, Body.Description);
        SourcesCodec.Add(sections, Body.Description);
        WorkingLevelCodec.Add(sections, Body.Description);
        if (Body.SharedDraws.Any(draw => draw.IsAcrossCopies))
        {
            sections.Add(SectionKind.SharedDraws, writer => SharedDrawCodec.Write(writer, Body.SharedDraws));
        }

        if (Body.SpanningGroups.Count > 0)
        {
            sections.Add(SectionKind.SpanningGroups, writer => SpanningGroupCodec.Write(writer, Body.SpanningGroups));
        }

        return sections.Finish(leastVersion);
    }

    /// <exception cref="NewerFormatException">Only a later release can read the definition.</exception>
    /// <exception cref="InvalidDataException">The definition is damaged.</exception>
    public static ExportedModel Read(StoredBytes stored)
    {
        SectionKind[] known =
        [
            SectionKind.Names,
            SectionKind.Notes,
            SectionKind.Sources,
            SectionKind.Laws,
            SectionKind.LawsWithProofTests,
            SectionKind.LawsWithLevels,
            SectionKind.Gates,
            SectionKind.Class,
            SectionKind.SharedDraws,
            SectionKind.SpanningGroups,
            SectionKind.Dependence,
            SectionKind.WorkingLevel,
        ];
        var sections = new SectionReader(stored, known);
        var names = sections.Read(SectionKind.Names, DescriptionCodec.Read);
        names = NotesCodec.Read(sections, names);
        names = SourcesCodec.Read(sections, names);
        names = WorkingLevelCodec.Read(sections, names);
        var states = names.Variables.Select(variable => variable.States).ToEquatable();
        var data = DataCodec.Read(sections, states);
        var (structure, members) = sections.Read(SectionKind.Gates, reader => GateCodec.Read(reader, names, states));

        var body = new SystemDefinition(structure, names, data, members);
        if (sections.Has(SectionKind.Dependence))
        {
            body = sections.Read(SectionKind.Dependence, reader => DependenceCodec.Read(reader, body));
        }

        var draws = sections.Has(SectionKind.SharedDraws)
            ? sections.Read(SectionKind.SharedDraws, reader => SharedDrawCodec.Read(reader, data))
            : SharedDrawCodec.Unnamed(data);
        var spanning = sections.Has(SectionKind.SpanningGroups)
            ? sections.Read(SectionKind.SpanningGroups, reader => SpanningGroupCodec.Read(reader, names))
            : default;
        body = body with { SharedDraws = draws, SpanningGroups = spanning };

        var model = sections.Read(SectionKind.Class, reader => ReadClass(reader, body, names.StructureType));
        sections.Finish();
        return model;
    }

    private void WriteClass(TableWriter writer)
    {
        writer.WriteText(StructureShape.TypeName);
        writer.WriteText(StructureName ?? "");
        writer.WriteBoolean(HasLifetimes);
    }

    private static ExportedModel ReadClass(TableReader reader, SystemDefinition body, StateType structureType)
    {
        var shape = new ValueShape(reader.ReadText(), structureType);
        var structureName = reader.ReadText();
        var hasLifetimes = reader.ReadBoolean();
        return new(body, shape, structureName.Length > 0 ? structureName : null, hasLifetimes);
    }
}
