using Reliability.Core.Primitives;

namespace Reliability.Core.Description;

/// <summary>The user's names for the parts of a model. Nothing here changes a number.</summary>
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
internal sealed record BlockDescription(string Name, string Kind, EquatableArray<Part> Inputs);
