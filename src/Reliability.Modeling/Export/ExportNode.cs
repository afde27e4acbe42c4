using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Modeling;

/// <summary>A variable, a named block, or a step within one. Unlike gates, two that compute the same stay two.</summary>
/// <param name="gate">What it computes. A variable has its value as the user sees it: true for an event that has occurred.</param>
/// <param name="inputs">These take the place of the gate's own.</param>
internal sealed class ExportNode(Gate gate, ExportNode[] inputs)
{
    public Gate Gate => gate;

    public GateKind Kind => gate.Kind;

    public ExportNode[] Inputs => inputs;

    /// <summary>The variable's index, or the dynamic gate's, or the constant's value.</summary>
    public int Number => (int)gate.Numbers[0];

    /// <summary>Null for a step within a block.</summary>
    public string? Name { get; set; }

    /// <summary>The name of the variable or block that it is, or is a step of.</summary>
    public required string Owner { get; init; }

    public required Place Place { get; init; }

    public required StateType Type { get; set; }

    public required Interval Bounds { get; init; }

    /// <summary>What the block does, as in <see cref="BlockDescription.Kind"/>.</summary>
    public string Words { get; set; } = "";

    public Notes? Notes { get; set; }

    /// <summary>For a table: its inputs are its members, and not the indexes of their states.</summary>
    public bool IsOverMembers { get; set; }

    public bool IsBoolean => Type.Kind == StateKind.Boolean;
}
