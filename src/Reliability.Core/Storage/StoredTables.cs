using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Core.Storage;

/// <summary>All that the generator compiles into a user's assembly for the runtime to read.</summary>
/// <remarks>Assemblies outlive releases: a change of format needs a new version, and every earlier one must still be read.</remarks>
internal sealed record StoredTables(CompiledStructure Structure, NameTable Description, LawSet Data)
{
    public const int Version = 1;

    public byte[] ToBytes()
    {
        var writer = new TableWriter();
        StructureCodec.Write(writer, Structure);
        DescriptionCodec.Write(writer, Description);
        DataCodec.Write(writer, Data);
        return writer.ToArray();
    }

    public static StoredTables Read(byte[] bytes)
    {
        var reader = new TableReader(bytes);
        var structure = StructureCodec.Read(reader);
        var description = DescriptionCodec.Read(reader);
        reader.Require(
            description.Variables.Select(variable => variable.States).SequenceEqual(structure.VariableStates),
            "the names do not match the variables"
        );
        var data = DataCodec.Read(reader, structure.VariableStates);
        reader.Require(reader.Remaining == 0, "bytes are left over");
        return new(structure, description, data);
    }
}
