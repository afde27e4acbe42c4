using System.Globalization;
using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>An enum as the states of a component or a block.</summary>
internal static class EnumShapes
{
    /// <exception cref="ArgumentException">A member does not fit an int.</exception>
    public static ValueShape Of<TState>()
        where TState : struct, Enum
    {
        // Members that share a value are one state.
        var members = Enum.GetValues<TState>().Distinct().OrderBy(NumberOf).ToList();
        var values = members.Select(NumberOf).ToEquatable();
        var names = members.Select(member => Enum.GetName(member)!).ToEquatable();
        return new(typeof(TState).Name, new(StateKind.Enum, values, names));
    }

    public static int NumberOf<TState>(TState member)
        where TState : struct, Enum
    {
        var number = Convert.ToDecimal(member, CultureInfo.InvariantCulture);
        if (number is < int.MinValue or > int.MaxValue)
        {
            throw new ArgumentException(
                $"{typeof(TState).Name}.{member} does not fit an int, so it cannot be a state."
            );
        }

        return (int)number;
    }
}
