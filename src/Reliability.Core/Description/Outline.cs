using Reliability.Core.Primitives;

namespace Reliability.Core.Description;

/// <summary>What a picture needs where the kind and the inputs of a block do not tell its logic.</summary>
/// <param name="DeclaredBlocks">How many blocks the model has. Formulas that are nested in them are numbered from here on.</param>
/// <param name="Blocks">Blocks that are spelled out, each after the formulas in it.</param>
/// <param name="Trees">The forks of event trees.</param>
internal sealed record Outline(
    int DeclaredBlocks,
    EquatableArray<OutlineBlock> Blocks,
    EquatableArray<TreeOutline> Trees
)
{
    /// <summary>The kind of a block of three Booleans: the second if the first is true, and otherwise the third.</summary>
    public const string Choice = "if, then, else";

    /// <summary>The kind of a block that takes the place of another, because common causes fail components beneath that.</summary>
    public const string Rewired = "with common causes";

    /// <summary>Ends the kind of a standby block whose last input is no spare, but the switch.</summary>
    public const string WithSwitch = ", with a switch";
}

/// <summary>A block or a nested formula, with one input for each operand, also where two are the same.</summary>
/// <param name="Index">That of the declared block, or its own if it is nested.</param>
/// <param name="Kind">In the words of <see cref="BlockDescription.Kind"/>.</param>
/// <param name="Inputs">Variables, declared blocks and nested formulas.</param>
/// <param name="Network">Null unless it is one. Its inputs are then the links, followed by the vertices that can fail.</param>
internal sealed record OutlineBlock(
    int Index,
    string Kind,
    EquatableArray<Part> Inputs,
    NetworkOutline? Network = null
);

/// <summary>The graph of a network. All numbers are positions in <paramref name="Vertices"/>.</summary>
internal sealed record NetworkOutline(
    EquatableArray<string> Vertices,
    EquatableArray<LinkOutline> Links,
    EquatableArray<int> UnreliableVertices,
    EquatableArray<int> Terminals
);

internal readonly record struct LinkOutline(int From, int To, bool IsDirected);

/// <summary>The ways from an initiating event to its sequences, from the top of the tree down.</summary>
/// <param name="Initiator">The name of the initiating event.</param>
/// <param name="Branches">Each distinct branch once.</param>
/// <param name="Paths">The ways.</param>
internal sealed record TreeOutline(
    string Initiator,
    EquatableArray<BranchOutline> Branches,
    EquatableArray<PathOutline> Paths
)
{
    /// <summary>A tree with more paths has no outline. It would fill more than thirty pages.</summary>
    public const int MostPaths = 1_000;
}

/// <summary>One state of a functional event.</summary>
/// <param name="Event">The functional event's name.</param>
/// <param name="Label">Its description; empty if it has none.</param>
/// <param name="State">The state's name.</param>
/// <param name="Collected">The formulas that a file collects on the branch.</param>
internal sealed record BranchOutline(string Event, string Label, string State, EquatableArray<Part> Collected);

/// <param name="Branches">Positions in <see cref="TreeOutline.Branches"/>.</param>
/// <param name="Sequence">The name of the sequence in which it ends.</param>
internal sealed record PathOutline(EquatableArray<int> Branches, string Sequence);
