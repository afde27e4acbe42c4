using Reliability.Core.Description;

namespace Reliability.Core.Storage;

internal static class DescriptionCodec
{
    public static void Write(TableWriter writer, NameTable description)
    {
        var types = description
            .Variables.Select(variable => variable.Type)
            .Append(description.StructureType)
            .Distinct()
            .ToList();
        writer.WriteText(description.Name);
        writer.WriteList(types, type =>
        {
            writer.WriteCount((int)type.Kind);
            writer.WriteIntegers(type.Values);
            writer.WriteList(type.Names, writer.WriteText);
        });
        writer.WriteList(description.Variables, variable =>
        {
            writer.WriteName(variable.Name);
            writer.WriteCount((int)variable.Role);
            writer.WriteCount(variable.States);
            writer.WriteCount(types.IndexOf(variable.Type));
        });
        writer.WriteList(description.Blocks, block =>
        {
            writer.WriteName(block.Name);
            writer.WriteText(block.Kind);
            writer.WriteList(block.Inputs, input => WritePart(writer, input));
        });
        WritePart(writer, description.Top);
        writer.WriteCount(types.IndexOf(description.StructureType));
        writer.WriteBoolean(description.IsFaultTree);
    }

    public static NameTable Read(TableReader reader)
    {
        var name = reader.ReadText();
        var types = reader.ReadList(() =>
            new StateType(
                (StateKind)reader.ReadCount((int)StateKind.Enum),
                new(reader.ReadIntegers()),
                new(reader.ReadList(reader.ReadText))
            )
        );
        reader.Require(
            types.All(type => type.Values.Count == type.Names.Count),
            "an enum's names do not match its values"
        );
        var variables = reader.ReadList(() =>
            new VariableDescription(
                reader.ReadName(),
                (VariableRole)reader.ReadCount((int)VariableRole.Condition),
                reader.ReadCount(),
                types[reader.ReadCount(types.Length - 1)]
            )
        );
        reader.Require(variables.All(FitsItsType), "a variable's states do not match its type");
        var blocks = reader.ReadList(() =>
            new BlockDescription(reader.ReadName(), reader.ReadText(), new(reader.ReadList(() => ReadPart(reader))))
        );
        var top = ReadPart(reader);
        bool IsBefore(Part input, int block) => input.Index < (input.IsVariable ? variables.Length : block);
        reader.Require(
            IsBefore(top, blocks.Length)
                && Enumerable
                    .Range(0, blocks.Length)
                    .All(block => blocks[block].Inputs.All(input => IsBefore(input, block))),
            "a block's input is out of range"
        );
        return new(
            name,
            new(variables),
            new(blocks),
            top,
            types[reader.ReadCount(types.Length - 1)],
            reader.ReadBoolean()
        );
    }

    /// <summary>The format keeps a part in one number: a block's index, or the bitwise complement of a variable's.</summary>
    public static void WritePart(TableWriter writer, Part part) =>
        writer.WriteInteger(part.IsVariable ? ~part.Index : part.Index);

    public static Part ReadPart(TableReader reader)
    {
        var stored = reader.ReadInteger();
        return stored < 0 ? Part.Variable(~stored) : Part.Block(stored);
    }

    private static bool FitsItsType(VariableDescription variable) =>
        variable.Type.Kind switch
        {
            StateKind.Boolean => variable.States == 2,
            StateKind.Enum => variable.States == variable.Type.Values.Count && !variable.TrueIsFailed,
            _ => !variable.TrueIsFailed,
        };
}
