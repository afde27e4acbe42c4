using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static System.FormattableString;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the body of a block that an attribute declares. It computes from the members, not from the diagrams.</summary>
internal static class BlockEmitter
{
    private const string Blocks = Runtime + ".CompilerServices.Blocks";

    /// <summary>With more operands a block fills a span line by line, in place of one long expression.</summary>
    private const int MostListed = 64;

    /// <summary>A getter takes at most 1 KB of stack. A larger block allocates.</summary>
    private const int MostOnStack = 256;

    /// <summary>A threshold gate's numbers start with its two bounds; the weights follow.</summary>
    private const int ThresholdBounds = 2;

    public static void Write(CodeWriter code, BlockProperty block)
    {
        var header = StateVectorEmitter.Header(block.Shell);
        var operands = block.Operands;
        var count = operands.Sum(operand => operand.Count ?? 1);
        var constants = $"__{block.Shell.Name}";
        WriteConstants(code, block.Gate, count, constants);
        if (operands.Count <= MostListed && operands.All(operand => operand.Count is null))
        {
            code.Line($"{header} => {AsExpression(block, constants)};");
            return;
        }

        using (code.Block($"{header}"))
        using (code.Block($"get"))
        {
            WriteMembers(code, block, count);
            code.Line($"return {Result(block, "members", constants)};");
        }
    }

    private static string AsExpression(BlockProperty block, string constants)
    {
        // A series or parallel block of Booleans is written as the user would write it.
        if (block is { Shape.Kind: StateKind.Boolean, Gate.Kind: GateKind.Min or GateKind.Max })
        {
            var separator = block.Gate.Kind == GateKind.Min ? " && " : " || ";
            return string.Join(separator, block.Operands.Select(operand => Read(operand, operand.Path)));
        }

        var members = string.Join(", ", block.Operands.Select(operand => AsNumber(operand, operand.Path)));
        return Result(block, $"[{members}]", constants);
    }

    private static void WriteMembers(CodeWriter code, BlockProperty block, int count)
    {
        var allocation = count <= MostOnStack ? "stackalloc" : "new";
        code.Line($"{Span}<int> members = {allocation} int[{count}];");
        var next = 0;
        foreach (var operand in block.Operands)
        {
            if (operand.Count is { } length)
            {
                var element = AsNumber(operand, operand.Path + "[i]");
                code.Line($"for (var i = 0; i < {length}; i++) members[{next} + i] = {element};");
                next += length;
            }
            else
            {
                code.Line($"members[{next}] = {AsNumber(operand, operand.Path)};");
                next++;
            }
        }
    }

    private static string Read(Operand operand, string path) => operand.Format.Replace("{0}", path);

    private static string AsNumber(Operand operand, string path)
    {
        var value = Read(operand, path);
        return operand.Kind switch
        {
            StateKind.Boolean => $"{value} ? 1 : 0",
            StateKind.Enum => $"(int){value}",
            _ => value,
        };
    }

    /// <summary>Writes the static field that holds a gate's graph, weights or table, if it has any.</summary>
    private static void WriteConstants(CodeWriter code, Gate gate, int count, string name)
    {
        static string List(IEnumerable<long> numbers) => $"[{string.Join(", ", numbers.Select(CSharpText.Number))}]";

        if (gate.Network is { } network)
        {
            var links = network.Links.SelectMany(link => new long[] { link.From, link.To, link.Directed ? 1 : 0 });
            var arguments = CSharpText.List(
                CSharpText.Number(network.VertexCount),
                $"links: {List(links)}",
                $"unreliableVertices: {List([.. network.UnreliableVertices])}",
                $"terminals: {List([.. network.Terminals])}"
            );
            code.Line($"private static readonly {Runtime}.CompilerServices.NetworkGraph {name} = new({arguments});");
        }
        else if (gate.Kind == GateKind.Threshold)
        {
            code.Line($"private static readonly long[] {name} = {List(gate.Numbers.Skip(ThresholdBounds))};");
        }
        else if (gate.Kind == GateKind.Table)
        {
            var sizes = List(gate.Numbers.Take(count));
            var values = List(gate.Numbers.Skip(count));
            code.Line($"private static readonly (int[] Sizes, int[] Values) {name} = ({sizes}, {values});");
        }
    }

    private static string Result(BlockProperty block, string members, string constants)
    {
        // The runtime's helpers return a number, which has to become the property's type.
        string Typed(FormattableString number) =>
            block.Shape.Kind switch
            {
                StateKind.Boolean => $"{Invariant(number)} == 1",
                StateKind.Enum => $"({block.Shape.TypeName}){Invariant(number)}",
                _ => Invariant(number),
            };

        var numbers = block.Gate.Numbers;
        string WithinBounds(string sum) => Invariant($"{Blocks}.Within({sum}, {numbers[0]}, {numbers[1]})");

        return block.Gate.Kind switch
        {
            GateKind.Min => Typed($"{Blocks}.Min({members})"),
            GateKind.Max => Typed($"{Blocks}.Max({members})"),
            GateKind.Sum => Typed($"{Blocks}.Sum({members})"),
            GateKind.KthLargest => Typed($"{Blocks}.KthLargest({numbers[0]}, {members})"),
            GateKind.Table => Typed($"{Blocks}.Lookup({constants}.Sizes, {constants}.Values, {members})"),
            GateKind.Count => WithinBounds($"{Blocks}.Sum({members})"),
            GateKind.Threshold => WithinBounds($"{Blocks}.Sum({constants}, {members})"),
            GateKind.Connected => $"{constants}.Connected({members})",
            _ => $"{constants}.MaxFlow({members})",
        };
    }
}
