using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the body of a block that an attribute declares. It computes from the members, not from the diagrams.</summary>
internal static class BlockEmitter
{
    private const string Blocks = Runtime + ".CompilerServices.Blocks";
    private const int MostListed = 64;
    private const int MostOnStack = 256;

    public static void Write(CodeWriter code, BlockProperty block)
    {
        var (header, operands) = (StateVectorEmitter.Header(block.Shell), block.Operands);
        var count = operands.Sum(operand => operand.Count ?? 1);
        var constants = $"__{block.Shell.Name}";
        WriteConstants(code, block.Gate, count, constants);
        if (operands.Count <= MostListed && operands.All(operand => operand.Count is null))
        {
            var body = block is { Shape.Kind: StateKind.Boolean, Gate.Kind: GateKind.Min or GateKind.Max }
                ? string.Join(
                    block.Gate.Kind == GateKind.Min ? " && " : " || ",
                    operands.Select(operand => operand.Format.Replace("{0}", operand.Path))
                )
                : Result(
                    block,
                    $"[{string.Join(", ", operands.Select(operand => AsNumber(operand, operand.Path)))}]",
                    constants
                );
            code.Line($"{header} => {body};");
            return;
        }

        using (code.Block($"{header}"))
        using (code.Block($"get"))
        {
            code.Line($"{Span}<int> members = {(count <= MostOnStack ? "stackalloc" : "new")} int[{count}];");
            var next = 0;
            foreach (var operand in operands)
            {
                code.Line(
                    operand.Count is null
                        ? (FormattableString)$"members[{next}] = {AsNumber(operand, operand.Path)};"
                        : $"for (var i = 0; i < {operand.Count}; i++) members[{next} + i] = {AsNumber(operand, operand.Path + "[i]")};"
                );
                next += operand.Count ?? 1;
            }

            code.Line($"return {Result(block, "members", constants)};");
        }
    }

    private static string AsNumber(Operand operand, string path) =>
        operand.Format.Replace("{0}", path) is var value && operand.Kind == StateKind.Boolean ? $"{value} ? 1 : 0"
        : operand.Kind == StateKind.Enum ? $"(int){value}"
        : value;

    private static void WriteConstants(CodeWriter code, Gate gate, int count, string name)
    {
        static string List(IEnumerable<long> numbers) => $"[{string.Join(", ", numbers.Select(CSharpText.Number))}]";
        if (gate.Network is { } network)
        {
            var links = network.Links.SelectMany(link => new long[] { link.From, link.To, link.Directed ? 1 : 0 });
            code.Line(
                $"private static readonly {Runtime}.CompilerServices.NetworkGraph {name} = new({network.VertexCount}, links: {List(links)}, unreliableVertices: {List([.. network.UnreliableVertices])}, terminals: {List([.. network.Terminals])});"
            );
        }
        else if (gate.Kind == GateKind.Threshold)
        {
            code.Line($"private static readonly long[] {name} = {List(gate.Numbers.Skip(2))};");
        }
        else if (gate.Kind == GateKind.Table)
        {
            code.Line(
                $"private static readonly (int[] Sizes, int[] Values) {name} = ({List(gate.Numbers.Take(count))}, {List(gate.Numbers.Skip(count))});"
            );
        }
    }

    private static string Result(BlockProperty block, string members, string constants)
    {
        var numbers = block.Gate.Numbers;
        string Typed(FormattableString number) =>
            block.Shape.Kind switch
            {
                StateKind.Boolean => $"{FormattableString.Invariant(number)} == 1",
                StateKind.Enum => $"({block.Shape.TypeName}){FormattableString.Invariant(number)}",
                _ => FormattableString.Invariant(number),
            };
        return block.Gate.Kind switch
        {
            GateKind.Min => Typed($"{Blocks}.Min({members})"),
            GateKind.Max => Typed($"{Blocks}.Max({members})"),
            GateKind.Sum => Typed($"{Blocks}.Sum({members})"),
            GateKind.KthLargest => Typed($"{Blocks}.KthLargest({numbers[0]}, {members})"),
            GateKind.Table => Typed($"{Blocks}.Lookup({constants}.Sizes, {constants}.Values, {members})"),
            GateKind.Count => FormattableString.Invariant(
                $"{Blocks}.Within({Blocks}.Sum({members}), {numbers[0]}, {numbers[1]})"
            ),
            GateKind.Threshold => FormattableString.Invariant(
                $"{Blocks}.Within({Blocks}.Sum({constants}, {members}), {numbers[0]}, {numbers[1]})"
            ),
            GateKind.Connected => $"{constants}.Connected({members})",
            _ => $"{constants}.MaxFlow({members})",
        };
    }
}
