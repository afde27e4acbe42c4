using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Definitions;

/// <summary>A beta-factor group that is one with every group of its name in the whole model.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="Event">The variable that fails all its members.</param>
internal readonly record struct SpanningGroup(string Name, int Event);

/// <summary>Writes and reads the spanning groups of an exported definition.</summary>
internal static class SpanningGroupCodec
{
    public static void Write(TableWriter writer, EquatableArray<SpanningGroup> groups) =>
        writer.WriteList(groups, group => WriteOne(writer, group));

    public static EquatableArray<SpanningGroup> Read(TableReader reader, NameTable names)
    {
        var groups = reader.ReadList(() =>
            new SpanningGroup(reader.ReadText(), reader.ReadIndex(names.Variables.Count))
        );
        var areEvents = groups.All(group => names.Variables[group.Event].Role == VariableRole.CommonCause);
        var areDistinct =
            groups.Select(group => group.Name).Distinct().Count() == groups.Length
            && groups.Select(group => group.Event).Distinct().Count() == groups.Length;
        reader.Require(areEvents && areDistinct, "a group across copies is malformed");
        return new(groups);
    }

    private static void WriteOne(TableWriter writer, SpanningGroup group)
    {
        writer.WriteText(group.Name);
        writer.WriteCount(group.Event);
    }
}
