using System.ComponentModel;
using Reliability.Core.Description;

namespace Reliability.CompilerServices;

/// <summary>The state vector of a model from files, whose variables are all Boolean. At first nothing has failed.</summary>
/// <remarks>A change replaces the array, so a copy of a record does not change with its original.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct NamedStates : IEquatable<NamedStates>
{
    private const int WordBits = 64;

    // A bit for each variable that is not in its first state. Null if there is none, so that equal states compare equal.
    private ulong[]? _changed;

    /// <summary>Whether both hold the same states.</summary>
    public static bool operator ==(NamedStates left, NamedStates right) => left.Equals(right);

    /// <summary>Whether some state differs.</summary>
    public static bool operator !=(NamedStates left, NamedStates right) => !left.Equals(right);

    /// <summary>A variable's value, by its number in declaration order.</summary>
    public readonly bool Get(CompiledModel model, int variable) => IsChanged(variable) != StartsTrue(model, variable);

    /// <summary>A variable's value, by name.</summary>
    public readonly bool Get(CompiledModel model, string name) => Get(model, VariableOf(model, name));

    /// <summary>Sets a variable by its number in declaration order.</summary>
    public void Set(CompiledModel model, int variable, bool value)
    {
        if (Get(model, variable) != value)
        {
            if (model.AsFolded(variable) is { } flag)
            {
                throw model.Refusal(flag);
            }

            var changed = _changed is null ? new ulong[(model.Structure.VariableCount / WordBits) + 1] : [.. _changed];
            changed[variable / WordBits] ^= 1UL << (variable % WordBits);
            _changed = changed.AsSpan().ContainsAnyExcept(0UL) ? changed : null;
        }
    }

    /// <summary>Sets a variable by name.</summary>
    public void Set(CompiledModel model, string name, bool value) => Set(model, VariableOf(model, name), value);

    /// <summary>The values of those of the variables that have left their first state, by name; null if none has.</summary>
    public readonly IReadOnlyDictionary<string, bool>? Changed(CompiledModel model, ReadOnlySpan<int> variables)
    {
        Dictionary<string, bool>? changed = null;
        foreach (var variable in variables)
        {
            if (IsChanged(variable))
            {
                changed ??= [];
                changed[Generated.NotNull(model).Description.Variables[variable].Name] = Get(model, variable);
            }
        }

        return changed;
    }

    /// <summary>Writes each variable's state.</summary>
    public readonly void CopyTo(CompiledModel model, Span<int> states)
    {
        var variables = Generated.NotNull(model).Description.Variables;
        for (var variable = 0; variable < variables.Count; variable++)
        {
            // A condition that starts false is in state 0. Any other variable starts in state 1, where it has not failed.
            var startsAtZero = variables[variable].IsCondition && !StartsTrue(model, variable);
            states[variable] = IsChanged(variable) == startsAtZero ? 1 : 0;
        }

        foreach (var (variable, state) in model.Structure.Folded.Span)
        {
            states[variable] = state;
        }
    }

    /// <inheritdoc />
    public readonly bool Equals(NamedStates other) => _changed.AsSpan().SequenceEqual(other._changed);

    /// <inheritdoc />
    public override readonly bool Equals(object? obj) => obj is NamedStates other && Equals(other);

    /// <inheritdoc />
    public override readonly int GetHashCode() => _changed?.Aggregate(0, HashCode.Combine) ?? 0;

    /// <summary>An alignment is a variable too, but a vector is always in its first phase.</summary>
    private static int VariableOf(CompiledModel model, string name)
    {
        var component = Generated.NotNull(model).Component(name);
        if (component.Description.Type.Kind != StateKind.Boolean)
        {
            throw new ArgumentException(
                $"'{name}' is an alignment, which is neither true nor false. To choose a phase, set it on the probabilities.",
                nameof(name)
            );
        }

        return component.Variable;
    }

    /// <summary>A component does, and so do a folded event that has occurred and a switch that is on in its file.</summary>
    private static bool StartsTrue(CompiledModel model, int variable)
    {
        var described = Generated.NotNull(model).Description.Variables[variable];
        var isSwitch = described is { IsCondition: true, Type.Kind: StateKind.Boolean };
        return described.Role == VariableRole.Component
            || model.AsFolded(variable) is { HasOccurred: true }
            || (isSwitch && model.Data.Laws[variable].Probabilities is [0, 1]);
    }

    private readonly bool IsChanged(int variable) =>
        _changed is not null && ((_changed[variable / WordBits] >> (variable % WordBits)) & 1) == 1;
}
