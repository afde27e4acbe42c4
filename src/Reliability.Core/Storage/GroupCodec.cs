using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Core.Storage;

/// <summary>Writes a <see cref="DependentGroup"/> as its lists, in order. What is read is held to <see cref="GroupRules"/>.</summary>
internal static class GroupCodec
{
    public static void Write(TableWriter writer, DependentGroup group)
    {
        writer.WriteList(group.Events, member => WriteEvent(writer, member));
        writer.WriteList(group.Gates, gate => WriteGate(writer, gate));
        writer.WriteList(group.Outputs, output => WriteElements(writer, output));

        writer.WriteCount(group.Dependencies.Count);
        foreach (var dependency in group.Dependencies)
        {
            writer.WriteCount(dependency.Trigger);
            WriteElements(writer, dependency.Dependents);
            WriteFactor(writer, dependency.Probability);
        }

        writer.WriteCount(group.Restrictions.Count);
        foreach (var restriction in group.Restrictions)
        {
            writer.WriteCount((int)restriction.Kind);
            WriteElements(writer, restriction.Elements);
        }

        writer.WriteCount(group.Crews.Count);
        foreach (var crew in group.Crews)
        {
            WriteElements(writer, crew.Members);
            writer.WriteCount(crew.Size);
        }

        writer.WriteCount(group.Loads.Count);
        foreach (var load in group.Loads)
        {
            WriteElements(writer, load.Members);
            writer.WriteList(load.Factors, writer.WriteDouble);
        }

        writer.WriteCount(group.Causes.Count);
        foreach (var cause in group.Causes)
        {
            writer.WriteCount(cause.Variable);
            WriteElements(writer, cause.Members);
        }
    }

    /// <summary>Reads and checks a group of a model with this many variables.</summary>
    public static DependentGroup Read(TableReader reader, int variableCount)
    {
        var events = ReadAll(reader, () => ReadEvent(reader, variableCount));
        var gates = ReadAll(reader, () => ReadGate(reader));
        var outputs = ReadAll(reader, () => ReadElements(reader));
        var group = new DependentGroup(events, gates, outputs)
        {
            Dependencies = ReadAll(reader, () => ReadDependency(reader)),
            Restrictions = ReadAll(reader, () => ReadRestriction(reader)),
            Crews = ReadAll(reader, () => new GroupCrew(ReadElements(reader), reader.ReadCount())),
            Loads = ReadAll(reader, () => new GroupLoad(ReadElements(reader), ReadAll(reader, reader.ReadDouble))),
            Causes = ReadAll(reader, () => new GroupCause(reader.ReadIndex(variableCount), ReadElements(reader))),
        };

        var fault = GroupRules.FindFault(group);
        reader.Require(fault is null, fault ?? "");
        return group;
    }

    private static void WriteEvent(TableWriter writer, GroupEvent member)
    {
        writer.WriteCount(member.Variable);
        WriteFactor(writer, member.Dormancy);
        writer.WriteCount(member.Phases);
        WriteOptional(writer, member.WakesWith);
        WriteFactor(writer, member.Susceptibility);
    }

    private static GroupEvent ReadEvent(TableReader reader, int variableCount) =>
        new(
            Variable: reader.ReadIndex(variableCount),
            Dormancy: ReadFactor(reader),
            Phases: reader.ReadCount(),
            WakesWith: ReadOptional(reader),
            Susceptibility: ReadFactor(reader)
        );

    private static void WriteGate(TableWriter writer, GroupGate gate)
    {
        writer.WriteCount((int)gate.Kind);
        WriteElements(writer, gate.Inputs);
        writer.WriteCount(gate.Count);
        writer.WriteBoolean(gate.IsStrict);
        WriteFactor(writer, gate.Switch);
        WriteOptional(writer, gate.SwitchElement);
        WriteOptional(writer, gate.WakesWith);
    }

    private static GroupGate ReadGate(TableReader reader) =>
        new((GroupGateKind)reader.ReadCount(), ReadElements(reader), reader.ReadCount())
        {
            IsStrict = reader.ReadBoolean(),
            Switch = ReadFactor(reader),
            SwitchElement = ReadOptional(reader),
            WakesWith = ReadOptional(reader),
        };

    private static GroupDependency ReadDependency(TableReader reader) =>
        new(Trigger: reader.ReadCount(), Dependents: ReadElements(reader), Probability: ReadFactor(reader));

    private static GroupRestriction ReadRestriction(TableReader reader) =>
        new((GroupRestrictionKind)reader.ReadCount(), ReadElements(reader));

    private static void WriteElements(TableWriter writer, EquatableArray<int> elements) =>
        writer.WriteList(elements, writer.WriteCount);

    private static EquatableArray<int> ReadElements(TableReader reader) => ReadAll(reader, () => reader.ReadCount());

    private static EquatableArray<T> ReadAll<T>(TableReader reader, Func<T> read) => new(reader.ReadList(read));

    /// <summary>Most factors are 1, which takes one byte.</summary>
    private static void WriteFactor(TableWriter writer, double factor)
    {
        writer.WriteBoolean(factor != 1);
        if (factor != 1)
        {
            writer.WriteDouble(factor);
        }
    }

    private static double ReadFactor(TableReader reader) => reader.ReadBoolean() ? reader.ReadDouble() : 1;

    private static void WriteOptional(TableWriter writer, int? element)
    {
        writer.WriteBoolean(element.HasValue);
        if (element is { } present)
        {
            writer.WriteCount(present);
        }
    }

    private static int? ReadOptional(TableReader reader) => reader.ReadBoolean() ? reader.ReadCount() : null;
}
