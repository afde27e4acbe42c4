using Reliability.Compiler.Definitions;
using Reliability.Core.Description;

namespace Reliability.Modeling;

/// <summary>What a node stands for in the model being assembled: one gate, or one for each element of an array.</summary>
internal sealed record Operand(string Name, IReadOnlyList<NamedGate> Gates, ValueShape Shape)
{
    public bool IsArray { get; init; }

    /// <summary>The level from which it works, if it is a subsystem that pins one.</summary>
    public int? WorkingLevel { get; init; }

    public bool IsBoolean => Shape.Kind == StateKind.Boolean;
}
