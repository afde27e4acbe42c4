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
            writer.WriteIntegers(block.Inputs);
        });
        writer.WriteInteger(description.Top);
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
            new BlockDescription(reader.ReadName(), reader.ReadText(), new(reader.ReadIntegers()))
        );
        var top = reader.ReadInteger();
        bool IsBefore(int input, int block) => input < block && ~input < variables.Length;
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

    private static bool FitsItsType(VariableDescription variable) =>
        variable.Type.Kind switch
        {
            StateKind.Boolean => variable.States == 2,
            StateKind.Enum => variable.States == variable.Type.Values.Count && !variable.TrueIsFailed,
            _ => !variable.TrueIsFailed,
        };
}
