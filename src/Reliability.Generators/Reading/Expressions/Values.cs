using Microsoft.CodeAnalysis;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

/// <summary>The model, or one of its subsystems.</summary>
/// <param name="path">Such as <c>Racks[1]</c>; empty for the model itself.</param>
/// <param name="type">Its class.</param>
internal sealed class Instance(string path, INamedTypeSymbol type) : Value
{
    public INamedTypeSymbol Type { get; } = type;

    public bool IsModel => path.Length == 0;

    /// <summary>The name under which the builder knows one of its members.</summary>
    public string PathOf(string member) => IsModel ? member : $"{path}.{member}";
}

/// <summary>An array, a span or a range of numbers, whose length is the same in every state vector.</summary>
internal sealed class Indexed(int length, Func<int, Value> get, Action<int, Value>? set = null, int offset = 0) : Value
{
    public int Length { get; } = length;

    /// <summary>The lengths of an array with several dimensions, whose elements lie here with the last index fastest.</summary>
    public int[]? Dimensions { get; init; }

    public Value this[int index] => get(offset + index);

    public void Set(int index, Value value)
    {
        if (set is null)
        {
            throw new RefusalException("a block must not change the model. Change a copy made with ToArray()");
        }

        set(offset + index, value);
    }

    /// <summary>A view of some of the elements.</summary>
    public Indexed Slice(int start, int count) => new(count, get, set, offset + start);
}

/// <summary>A <c>List</c>, whose cell holds its <see cref="GuardedItems"/>.</summary>
internal sealed class ListValue(Cell items) : Value
{
    public Cell Items { get; } = items;
}

/// <summary>A sequence that is computed each time it is read. It hands its items to a consumer, on the routes that yield them.</summary>
internal sealed class Query(Action<Action<Value>> run) : Value
{
    public Action<Action<Value>> Run { get; } = run;
}

internal sealed class Function(Func<Value[], Value> call) : Value
{
    public Func<Value[], Value> Call { get; } = call;
}

/// <summary>Something that can be assigned: what the name of a variable that changes, or of a ref parameter, stands for.</summary>
internal sealed class Reference(Func<Value> get, Action<Value> set) : Value
{
    public Func<Value> Get { get; } = get;

    public Action<Value> Set { get; } = set;
}
