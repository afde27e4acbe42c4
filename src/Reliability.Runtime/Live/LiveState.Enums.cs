namespace Reliability;

// States by the members of a component's enum. None of these allocates after its first call for a component.
public sealed partial class LiveState
{
    /// <summary>Observes a component or condition in the state that a member of its enum names.</summary>
    public void Set<TState>(string name, TState state)
        where TState : struct, Enum => SetMember<TState>(Model.Component(name), state);

    /// <summary>The same, but null makes it unobserved.</summary>
    public void Set<TState>(string name, TState? state)
        where TState : struct, Enum => SetMember(Model.Component(name), state);

    /// <summary>Observes a component or condition, by its <see cref="ComponentInfo.Index"/>, as a member of its enum.</summary>
    public void Set<TState>(int index, TState state)
        where TState : struct, Enum => SetMember<TState>(Model.Component(index), state);

    /// <summary>The same, but null makes it unobserved.</summary>
    public void Set<TState>(int index, TState? state)
        where TState : struct, Enum => SetMember(Model.Component(index), state);

    /// <summary>The observed state of a component or condition as a member of its enum, or null.</summary>
    public TState? Get<TState>(string name)
        where TState : struct, Enum => Model.Component(name).MemberOf<TState>(Get(name));

    /// <summary>The same, by the component's <see cref="ComponentInfo.Index"/>.</summary>
    public TState? Get<TState>(int index)
        where TState : struct, Enum => Model.Component(index).MemberOf<TState>(Get(index));

    private void SetMember<TState>(ComponentInfo component, TState? state)
        where TState : struct, Enum
    {
        int? number = state is { } member ? component.NumberOf(member, nameof(state)) : null;
        Set(component.Index, number);
    }
}
