using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Definitions;

/// <summary>What a model's users need in order to take it as a subsystem. It is stored in an attribute for other assemblies.</summary>
/// <remarks>Published libraries outlive releases: a change of format needs a new version, and every earlier one must still be read.</remarks>
internal sealed record ExportedModel(
    SystemDefinition Body,
    ValueShape StructureShape,
    string? StructureName,
    bool HasLifetimes
)
{
    public const int Version = 1;

    public string ToBase64()
    {
        var writer = new TableWriter();
        DescriptionCodec.Write(writer, Body.Description);
        DataCodec.Write(writer, Body.Data);
        writer.WriteList(Body.Structure.Gates, gate => Write(writer, gate));
        writer.WriteCount(Body.Structure.Root);
        writer.WriteList(Body.Members, member =>
        {
            writer.WriteName(member.Name);
            writer.WriteCount(member.Gate);
            DescriptionCodec.WritePart(writer, member.Part);
        });
        writer.WriteText(StructureShape.TypeName);
        writer.WriteText(StructureName ?? "");
        writer.WriteBoolean(HasLifetimes);
        return Convert.ToBase64String(writer.ToArray());
    }

    /// <exception cref="InvalidDataException">The text is damaged.</exception>
    /// <exception cref="FormatException">The text is not Base64.</exception>
    public static ExportedModel FromBase64(string text)
    {
        var reader = new TableReader(Convert.FromBase64String(text));
        var description = DescriptionCodec.Read(reader);
        var states = description.Variables.Select(variable => variable.States).ToEquatable();
        var data = DataCodec.Read(reader, states);
        var count = 0;
        var gates = reader.ReadList(() => ReadGate(reader, count++));
        var structure = new StructureDefinition(
            states,
            new(gates),
            reader.ReadCount(count - 1),
            description.StructureType.Kind == StateKind.Boolean
        );
        var members = reader.ReadList(() =>
            new NamedGate(reader.ReadName(), reader.ReadCount(count - 1), DescriptionCodec.ReadPart(reader))
        );
        return new(
            new(structure, description, data, new(members)),
            new(reader.ReadText(), description.StructureType),
            reader.ReadText() is { Length: > 0 } name ? name : null,
            reader.ReadBoolean()
        );
    }

    private static void Write(TableWriter writer, Gate gate)
    {
        writer.WriteCount((int)gate.Kind);
        writer.WriteList(gate.Inputs, writer.WriteCount);
        writer.WriteList(gate.Numbers, writer.WriteInteger);
        if (gate.Network is { } network)
        {
            writer.WriteCount(network.VertexCount);
            writer.WriteList(network.Links, link =>
            {
                writer.WriteCount(link.From);
                writer.WriteCount(link.To);
                writer.WriteBoolean(link.Directed);
            });
            writer.WriteIntegers(network.UnreliableVertices);
            writer.WriteIntegers(network.Terminals);
        }
    }

    private static Gate ReadGate(TableReader reader, int index)
    {
        var gate = new Gate(
            (GateKind)reader.ReadCount((int)GateKind.MaxFlow),
            new(reader.ReadList(() => reader.ReadCount(index - 1))),
            new(reader.ReadList(reader.ReadLong))
        );
        return gate.Kind is not (GateKind.Connected or GateKind.MaxFlow)
            ? gate
            : gate with
            {
                Network = new(
                    reader.ReadCount(),
                    new(
                        reader.ReadList(() =>
                            new NetworkLink(reader.ReadCount(), reader.ReadCount(), reader.ReadBoolean())
                        )
                    ),
                    new(reader.ReadIntegers()),
                    new(reader.ReadIntegers())
                ),
            };
    }
}
