using Reliability.Core.Description;

namespace Reliability.Compiler.Definitions;

/// <summary>A C# type that a state can have, and its name as generated code writes it.</summary>
internal sealed record ValueShape(string TypeName, StateType Type)
{
    public static ValueShape Boolean { get; } = new("bool", StateType.Boolean);

    public static ValueShape Integer { get; } = new("int", StateType.Integer);

    public StateKind Kind => Type.Kind;
}
