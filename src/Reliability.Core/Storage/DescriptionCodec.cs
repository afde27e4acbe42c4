using Reliability.Core.Description;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads a model's names. Each distinct type stands once, and the variables refer to it.</summary>
internal static class DescriptionCodec
{
    public static void Write(TableWriter writer, NameTable description)
    {
        var variableTypes = description.Variables.Select(variable => variable.Type);
        var types = variableTypes.Append(description.StructureType).Distinct().ToList();

        writer.WriteText(description.Name);
        writer.WriteList(types, type => WriteType(writer, type));
        writer.WriteList(description.Variables, variable => WriteVariable(writer, variable, types));
        writer.WriteList(description.Blocks, block => WriteBlock(writer, block));
        WritePart(writer, description.Top);
        writer.WriteCount(types.IndexOf(description.StructureType));
        writer.WriteBoolean(description.IsFaultTree);
    }

    public static NameTable Read(TableReader reader)
    {
        var name = reader.ReadText();
        var types = reader.ReadList(() => ReadType(reader));
        var variables = reader.ReadList(() => ReadVariable(reader, types));
        var blocks = reader.ReadList(index => ReadBlock(reader, variables.Length, earlierBlocks: index));
        var top = ReadPart(reader, variables.Length, blocks.Length);
        var structureType = types[reader.ReadIndex(types.Length)];
        var isFaultTree = reader.ReadBoolean();
        return new(name, new(variables), new(blocks), top, structureType, isFaultTree);
    }

    /// <summary>The format keeps a part in one number: a block's index, or the bitwise complement of a variable's.</summary>
    public static void WritePart(TableWriter writer, Part part) =>
        writer.WriteInteger(part.IsVariable ? ~part.Index : part.Index);

    /// <summary>One of so many variables or blocks.</summary>
    public static Part ReadPart(TableReader reader, int variables, int blocks)
    {
        var stored = reader.ReadInteger();
        var part = stored < 0 ? Part.Variable(~stored) : Part.Block(stored);
        reader.Require(part.Index < (part.IsVariable ? variables : blocks), "a block's input is out of range");
        return part;
    }

    private static void WriteType(TableWriter writer, StateType type)
    {
        writer.WriteCount((int)type.Kind);
        writer.WriteIntegers(type.Values);
        writer.WriteList(type.Names, writer.WriteText);
    }

    private static StateType ReadType(TableReader reader)
    {
        var kind = (StateKind)reader.ReadCount((int)StateKind.Enum);
        var values = reader.ReadIntegers();
        var names = reader.ReadList(reader.ReadText);
        reader.Require(values.Length == names.Length, "an enum's names do not match its values");
        return new(kind, new(values), new(names));
    }

    private static void WriteVariable(TableWriter writer, VariableDescription variable, List<StateType> types)
    {
        writer.WriteName(variable.Name);
        writer.WriteCount((int)variable.Role);
        writer.WriteCount(variable.States);
        writer.WriteCount(types.IndexOf(variable.Type));
    }

    private static VariableDescription ReadVariable(TableReader reader, StateType[] types)
    {
        var name = reader.ReadName();
        var role = (VariableRole)reader.ReadCount((int)VariableRole.Condition);
        var states = reader.ReadCount();
        var type = types[reader.ReadIndex(types.Length)];
        var variable = new VariableDescription(name, role, states, type);
        reader.Require(FitsItsType(variable), "a variable's states do not match its type");
        return variable;
    }

    private static void WriteBlock(TableWriter writer, BlockDescription block)
    {
        writer.WriteName(block.Name);
        writer.WriteText(block.Kind);
        writer.WriteList(block.Inputs, input => WritePart(writer, input));
    }

    private static BlockDescription ReadBlock(TableReader reader, int variables, int earlierBlocks)
    {
        var name = reader.ReadName();
        var kind = reader.ReadText();
        var inputs = reader.ReadList(() => ReadPart(reader, variables, earlierBlocks));
        return new(name, kind, new(inputs));
    }

    /// <summary>Only a Boolean can be an event.</summary>
    private static bool FitsItsType(VariableDescription variable) =>
        variable.Type.Kind switch
        {
            StateKind.Boolean => variable.States == 2,
            StateKind.Enum => variable.States == variable.Type.Values.Count && !variable.TrueIsFailed,
            _ => !variable.TrueIsFailed,
        };
}
