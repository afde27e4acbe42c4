using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Definitions;

/// <summary>Writes and reads the gates of an exported definition, and the names that stand for them.</summary>
internal static class GateCodec
{
    public static void Write(TableWriter writer, StructureDefinition structure, EquatableArray<NamedGate> members)
    {
        writer.WriteList(structure.Gates, gate => WriteGate(writer, gate));
        writer.WriteCount(structure.Root);
        writer.WriteList(members, member => WriteMember(writer, member));
    }

    public static (StructureDefinition Structure, EquatableArray<NamedGate> Members) Read(
        TableReader reader,
        NameTable names,
        EquatableArray<int> variableStates
    )
    {
        var gates = reader.ReadList(index => ReadGate(reader, earlierGates: index));
        var root = reader.ReadIndex(gates.Length);
        var members = reader.ReadList(() => ReadMember(reader, names, gates.Length));
        var isBoolean = names.StructureType.Kind == StateKind.Boolean;
        return (new(variableStates, new(gates), root, isBoolean), new(members));
    }

    private static void WriteGate(TableWriter writer, Gate gate)
    {
        writer.WriteCount((int)gate.Kind);
        writer.WriteList(gate.Inputs, writer.WriteCount);
        writer.WriteList(gate.Numbers, writer.WriteInteger);
        if (gate.Network is { } network)
        {
            WriteNetwork(writer, network);
        }
    }

    private static Gate ReadGate(TableReader reader, int earlierGates)
    {
        var kind = (GateKind)reader.ReadCount((int)GateKind.MaxFlow);
        var inputs = reader.ReadList(() => reader.ReadIndex(earlierGates));
        var numbers = reader.ReadList(reader.ReadLong);
        var network = kind is GateKind.Connected or GateKind.MaxFlow ? ReadNetwork(reader) : null;
        return new(kind, new(inputs), new(numbers), network);
    }

    private static void WriteNetwork(TableWriter writer, Network network)
    {
        writer.WriteCount(network.VertexCount);
        writer.WriteList(network.Links, link => WriteLink(writer, link));
        writer.WriteIntegers(network.UnreliableVertices);
        writer.WriteIntegers(network.Terminals);
    }

    private static Network ReadNetwork(TableReader reader)
    {
        var vertexCount = reader.ReadCount();
        var links = reader.ReadList(() => ReadLink(reader));
        var unreliableVertices = reader.ReadIntegers();
        var terminals = reader.ReadIntegers();
        return new(vertexCount, new(links), new(unreliableVertices), new(terminals));
    }

    private static void WriteLink(TableWriter writer, NetworkLink link)
    {
        writer.WriteCount(link.From);
        writer.WriteCount(link.To);
        writer.WriteBoolean(link.Directed);
    }

    private static NetworkLink ReadLink(TableReader reader)
    {
        var from = reader.ReadCount();
        var to = reader.ReadCount();
        var isDirected = reader.ReadBoolean();
        return new(from, to, isDirected);
    }

    private static void WriteMember(TableWriter writer, NamedGate member)
    {
        writer.WriteName(member.Name);
        writer.WriteCount(member.Gate);
        DescriptionCodec.WritePart(writer, member.Part);
    }

    private static NamedGate ReadMember(TableReader reader, NameTable names, int gates)
    {
        var name = reader.ReadName();
        var gate = reader.ReadIndex(gates);
        var part = DescriptionCodec.ReadPart(reader, names.Variables.Count, names.Blocks.Count);
        return new(name, gate, part);
    }
}
