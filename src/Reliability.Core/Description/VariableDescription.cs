namespace Reliability.Core.Description;

internal enum VariableRole
{
    /// <summary>For a Boolean, true is working, which is state 1.</summary>
    Component,

    /// <summary>Boolean; true is failed, which is state 0.</summary>
    BasicEvent,

    /// <summary>A basic event that fails several members of a group at once. No property declares it.</summary>
    CommonCause,

    /// <summary>Random, but neither good nor bad. For a Boolean, true is state 1.</summary>
    Condition,
}

/// <summary>A random variable, named as the user reaches it: <c>Disk1</c>, <c>Pumps[2]</c>, <c>Left.Valve</c>.</summary>
internal sealed record VariableDescription(string Name, VariableRole Role, int States, StateType Type)
{
    public Notes? Notes { get; init; }

    public bool IsCondition => Role == VariableRole.Condition;

    public bool TrueIsFailed => Role is VariableRole.BasicEvent or VariableRole.CommonCause;

    public string StateName(int state) =>
        Type.Kind switch
        {
            StateKind.Boolean when IsCondition => state == 0 ? "false" : "true",
            StateKind.Boolean => state == 0 ? "failed" : "working",
            StateKind.Enum => Type.Names[state],
            _ => Type.NameOf(state),
        };
}
