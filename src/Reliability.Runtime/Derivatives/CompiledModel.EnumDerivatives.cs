using System.Diagnostics.CodeAnalysis;

namespace Reliability;

public sealed partial class CompiledModel
{
    private const string NeverAmbiguous = "No argument is both an int and an enum, so no call fits both overloads.";

    /// <summary>Any logic derivative, between two states that members of the component's enum name.</summary>
    /// <seealso cref="Derivative(string, int, int, SystemChange, SystemLevel, SystemLevel)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = NeverAmbiguous)]
    public LogicDerivative Derivative<TState>(
        string component,
        TState from,
        TState to,
        SystemChange change = SystemChange.Falls,
        SystemLevel level = default,
        SystemLevel toLevel = default
    )
        where TState : struct, Enum
    {
        RequireExact();
        var stepped = Component(component);
        var before = stepped.NumberOf(from, nameof(from));
        var after = stepped.NumberOf(to, nameof(to));
        return Derivative(component, before, after, change, level, toLevel);
    }

    /// <summary>The value of any logic derivative at a state vector, between two members of the component's enum.</summary>
    /// <seealso cref="DerivativeAt(IStateVector, string, int, int, SystemChange, SystemLevel, SystemLevel)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = NeverAmbiguous)]
    public bool DerivativeAt<TState>(
        IStateVector state,
        string component,
        TState from,
        TState to,
        SystemChange change = SystemChange.Falls,
        SystemLevel level = default,
        SystemLevel toLevel = default
    )
        where TState : struct, Enum
    {
        RequireExact();
        var stepped = Component(component);
        var before = stepped.NumberOf(from, nameof(from));
        var after = stepped.NumberOf(to, nameof(to));
        return DerivativeAt(state, component, before, after, change, level, toLevel);
    }
}
