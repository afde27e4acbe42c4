namespace Reliability;

/// <summary>A component or condition, and one of its states.</summary>
public readonly record struct ComponentState
{
    internal ComponentState(ComponentInfo component, int state)
    {
        Component = component;
        State = state;
    }

    /// <summary>The component or condition.</summary>
    public ComponentInfo Component { get; }

    /// <summary>The component's name.</summary>
    public string Name => Component.Name;

    /// <summary>The state, numbered from 0, the worst.</summary>
    public int State { get; }

    /// <inheritdoc />
    public override string ToString() => Component is null ? "" : $"{Name} = {Component.StateName(State)}";
}
