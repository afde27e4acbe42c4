using System.Globalization;
using System.Runtime.CompilerServices;
using Reliability.Core.Description;

namespace Reliability;

// States are numbered from 0 without gaps, and the members of an enum need not be. This translates between the two.
public sealed partial class ComponentInfo
{
    // The last enum that was found to be this component's. Checking one allocates, and using it again must not.
    private Type? _knownEnum;

    /// <summary>The number of the state that a member of the component's enum names. A cast gives the member's value instead.</summary>
    /// <exception cref="ArgumentException">The component has another enum or none, or the value is no member of it.</exception>
    public int StateNumber(Enum state)
    {
        ArgumentNullException.ThrowIfNull(state);
        RequireEnum(state.GetType(), nameof(state));
        var number = Description.Type.Values.ToList().FindIndex(value => HasValue(state, value));
        return number >= 0 ? number : throw NoMember(state, nameof(state));
    }

    /// <summary>The same without boxing.</summary>
    internal int NumberOf<TState>(TState state, string parameter)
        where TState : struct, Enum
    {
        RequireEnum(typeof(TState), parameter);
        for (var number = 0; number < States; number++)
        {
            if (EqualityComparer<TState>.Default.Equals(MemberAt<TState>(number), state))
            {
                return number;
            }
        }

        throw NoMember(state, parameter);
    }

    /// <summary>The member of the component's enum for a state's number, if there is one.</summary>
    internal TState? MemberOf<TState>(int? number)
        where TState : struct, Enum
    {
        RequireEnum(typeof(TState), nameof(TState));
        return number is { } known ? MemberAt<TState>(known) : null;
    }

    // A decimal holds every value of every underlying type.
    private static bool HasValue(object member, int value) =>
        Convert.ToDecimal(member, CultureInfo.InvariantCulture) == value;

    private TState MemberAt<TState>(int number)
        where TState : struct, Enum
    {
        var value = Description.Type.Values[number];
        return Unsafe.SizeOf<TState>() switch
        {
            sizeof(byte) => Unsafe.BitCast<byte, TState>(unchecked((byte)value)),
            sizeof(short) => Unsafe.BitCast<short, TState>(unchecked((short)value)),
            sizeof(int) => Unsafe.BitCast<int, TState>(value),
            _ => Unsafe.BitCast<long, TState>(value),
        };
    }

    /// <summary>The tables do not name the enum, so it is known by its members.</summary>
    private void RequireEnum(Type given, string parameter)
    {
        if (given == _knownEnum)
        {
            return;
        }

        var own = Description.Type;
        if (own.Kind != StateKind.Enum)
        {
            throw new ArgumentException(
                $"'{Name}' is no enum. Its states are numbered from 0, the worst, to {States - 1}.",
                parameter
            );
        }

        for (var number = 0; number < States; number++)
        {
            if (!Enum.TryParse(given, own.Names[number], out var member) || !HasValue(member, own.Values[number]))
            {
                throw new ArgumentException(
                    $"{given.Name} is not the enum of '{Name}', whose states are {string.Join(", ", own.Names)}.",
                    parameter
                );
            }
        }

        _knownEnum = given;
    }

    private ArgumentOutOfRangeException NoMember(Enum state, string parameter) =>
        new(parameter, state, $"This is none of the {States} states of '{Name}'.");
}
