using Reliability.Core.Chains;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Core.Storage;

/// <summary>What the tables of a model with dependent groups hold beyond those of any model.</summary>
/// <param name="Structure">
/// The joint structure. It has the model's variables and, after them, one for each group, whose states are the group's
/// labels. It reads that variable in place of the group's members, and takes the same values as the model's structure.
/// </param>
/// <param name="Groups">They share no variable.</param>
internal sealed record JointTables(CompiledStructure Structure, EquatableArray<NamedGroup> Groups)
{
    public void Write(TableWriter writer)
    {
        StructureCodec.Write(writer, FallbackCodec.StandIn(Structure));
        writer.WriteList(Groups, group => WriteGroup(writer, group));
    }

    public static JointTables Read(TableReader reader, SectionReader sections, CompiledStructure members, LawSet data)
    {
        var joint = FallbackCodec.ReadBounds(sections, SectionKind.BoundsOfGroups, StructureCodec.Read(reader));
        var groups = reader.ReadList(() => ReadGroup(reader, members.VariableCount));
        var states = members.VariableStates.Concat(groups.Select(named => named.Group.LabelCount));
        reader.Require(states.SequenceEqual(joint.VariableStates), "the groups do not match their variables");
        var hasSameStates = joint.Bounds is null && joint.Values.SequenceEqual(members.Values);
        reader.Require(hasSameStates || members.Bounds is not null, "the groups change the system's states");

        var taken = new HashSet<int>();
        foreach (var variable in groups.SelectMany(group => group.Variables))
        {
            var isOwn = taken.Add(variable) && !joint.IsRelevant(variable);
            reader.Require(isOwn, "a member is read outside its group");
            reader.Require(MemberLaw.Of(data, variable) is not null, "a member has a law that no chain holds");
        }

        return new(joint, new(groups));
    }

    private static void WriteGroup(TableWriter writer, NamedGroup group)
    {
        writer.WriteName(group.Name);
        GroupCodec.Write(writer, group.Group);
    }

    private static NamedGroup ReadGroup(TableReader reader, int variables)
    {
        var name = reader.ReadName();
        return new(name, GroupCodec.Read(reader, variables));
    }
}
