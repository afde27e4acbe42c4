using System.Globalization;
using Reliability.Core.Primitives;

namespace Reliability.Core.Description;

internal enum StateKind
{
    Boolean,
    Integer,
    Enum,
}

/// <summary>The C# type of a component or structure. An enum lists its distinct values ascending, with a name for each.</summary>
internal sealed record StateType(StateKind Kind, EquatableArray<int> Values, EquatableArray<string> Names)
{
    public static StateType Boolean { get; } = new(StateKind.Boolean, [], []);

    public static StateType Integer { get; } = new(StateKind.Integer, [], []);

    public string NameOf(int value)
    {
        var index = Values.Span.IndexOf(value);
        return index >= 0 ? Names[index] : value.ToString(CultureInfo.InvariantCulture);
    }
}
