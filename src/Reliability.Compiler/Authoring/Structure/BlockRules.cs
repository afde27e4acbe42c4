using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>A block's gate, not yet added to the model, and what it does in words.</summary>
internal sealed record BlockGate(Gate Gate, string Kind)
{
    /// <summary>The names of its vertices, if it is a network.</summary>
    public EquatableArray<string> Vertices { get; init; }
}

/// <summary>What holds for every declared block, and the blocks that take nothing but members.</summary>
internal static class BlockRules
{
    public static BlockGate Series(EquatableArray<int> inputs) => new(new(GateKind.Min, inputs), "series");

    public static BlockGate Parallel(EquatableArray<int> inputs) => new(new(GateKind.Max, inputs), "parallel");

    public static BlockGate Sum(EquatableArray<int> inputs) => new(new(GateKind.Sum, inputs), "sum");

    /// <summary>False after an error. The declaration is named as its attribute is, such as "Series".</summary>
    public static bool CheckHasMembers(PlacedText declaration, int members, ProblemList problems)
    {
        if (members > 0)
        {
            return true;
        }

        problems.Add(
            ProblemKind.InvalidDeclaration,
            declaration.Place,
            $"[{declaration.Text}] needs at least one member."
        );
        return false;
    }

    /// <summary>Adds a block whose type holds the values in <paramref name="range"/>. Null after an error.</summary>
    public static NamedGate? Add(
        DefinitionBuilder builder,
        PlacedText name,
        BlockGate block,
        IEnumerable<NamedGate> members,
        Interval range,
        ProblemList problems
    )
    {
        var gate = builder.Gates.Add(block.Gate);
        var bounds = builder.Gates.BoundsOf(gate);
        if (builder.Gates.MayOverflow(gate) || bounds.Min < range.Min || bounds.Max > range.Max)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                name.Place,
                $"The value of '{name.Text}' may not fit its type."
            );
            return null;
        }

        if (block.Vertices.Count > 0)
        {
            builder.Vertices.Add(new(gate, block.Vertices));
        }

        return builder.AddBlock(name.Text, block.Kind, gate, members, name.Place);
    }
}
