using Reliability.Core.Primitives;

namespace Reliability.Core.Description;

/// <summary>The user's names for the parts of a model, and what the user calls working.</summary>
/// <param name="Name">The model's type name.</param>
/// <param name="Variables">Components, basic events and conditions in declaration order.</param>
/// <param name="Blocks">The structure as the user drew it, inputs before the blocks that use them.</param>
/// <param name="Top">The structure.</param>
/// <param name="StructureType">The type of the structure's value.</param>
/// <param name="IsFaultTree">The top is an event: its true is system state 0.</param>
internal sealed record NameTable(
    string Name,
    EquatableArray<VariableDescription> Variables,
    EquatableArray<BlockDescription> Blocks,
    Part Top,
    StateType StructureType,
    bool IsFaultTree
)
{
    /// <summary>The lowest value of the structure that counts as working, if the user has pinned one.</summary>
    public int? WorkingLevel { get; init; }

    /// <summary>The model has only sequences. Its structure is an outcome, whose values have no order, or else a constant.</summary>
    public bool IsEventTree { get; init; }

    public Notes? Notes { get; init; }

    /// <summary>The index of the lowest working state among the structure's values, which ascend.</summary>
    public int DefaultLevel(int[] values)
    {
        if (WorkingLevel is not { } level)
        {
            // The state above the worst. A structure with only one value always works, unless that is its enum's worst
            // member or a number no greater than 0. Then it never does, and the index is past the values.
            var worst = StructureType.Values.Count > 0 ? StructureType.Values[0] : 0;
            return values is [var only] && only > worst ? 0 : 1;
        }

        // For a level that is no state, the search gives the complement of the index of the next state above it.
        var index = Array.BinarySearch(values, level);
        return index < 0 ? ~index : index;
    }

    /// <summary>The name of the system state in which the compiled structure has this value.</summary>
    public string SystemStateName(int value)
    {
        if (StructureType.Kind != StateKind.Boolean)
        {
            return StructureType.NameOf(value);
        }

        return value == 0 ? "failed" : "working";
    }
}

/// <summary>A named block or gate.</summary>
/// <param name="Name">The property's or gate's name; empty for a formula nested in a gate.</param>
/// <param name="Kind">What it does, in a few words: "series", "2 out of 3", "or", "C#".</param>
/// <param name="Inputs">Variables and earlier blocks.</param>
internal sealed record BlockDescription(string Name, string Kind, EquatableArray<Part> Inputs)
{
    public Notes? Notes { get; init; }

    /// <summary>The body of a block that is written in C#, where the model keeps it.</summary>
    public string? Source { get; init; }
}
