namespace Reliability.Generators.Reading.Symbolic;

/// <summary>What an expression gives, for all state vectors at once. Values are never changed; cells are.</summary>
internal abstract class Value
{
    /// <summary>The result of a statement, and the content of a variable that has not been assigned.</summary>
    public static Value None { get; } = new Marker();

    public static Value Null { get; } = new Marker();

    private sealed class Marker : Value;
}

/// <summary>A bool, a number or a string. An enum is a number of its underlying type.</summary>
internal abstract class Scalar(TypeCode type) : Value
{
    public TypeCode Type { get; } = type;
}

/// <summary>The same in every state vector.</summary>
internal sealed class Known(object value) : Scalar(Convert.GetTypeCode(value))
{
    public static Known True { get; } = new(true);

    public static Known False { get; } = new(false);

    public object Value { get; } = value;

    public override bool Equals(object? obj) => obj is Known other && Constants.Identity.Equals(Value, other.Value);

    public override int GetHashCode() => Value.GetHashCode();
}

/// <summary>A bool or an integer that is the value of a gate.</summary>
internal sealed class Gated(int gate, TypeCode type) : Scalar(type)
{
    public int Gate { get; } = gate;

    public override bool Equals(object? obj) => obj is Gated other && Gate == other.Gate && Type == other.Type;

    public override int GetHashCode() => Gate;
}

/// <summary>One of a list of constants, picked by the value of a gate. The keys ascend, and the gate takes no other.</summary>
internal sealed class Tabled(int gate, int[] keys, object[] values) : Scalar(Convert.GetTypeCode(values[0]))
{
    public int Gate { get; } = gate;

    public int[] Keys { get; } = keys;

    public object[] Values { get; } = values;
}

/// <summary>A weighted sum of gates that C# computes without rounding or wrapping.</summary>
internal sealed class Weighted(LinearForm form, TypeCode type) : Scalar(type)
{
    public LinearForm Form { get; } = form;
}

/// <summary>A tuple, an anonymous object or a record.</summary>
/// <param name="parts">The elements or properties.</param>
/// <param name="type">Null for a tuple.</param>
internal sealed class Composite(Value[] parts, Microsoft.CodeAnalysis.INamedTypeSymbol? type = null) : Value
{
    public Value[] Parts { get; } = parts;

    public Microsoft.CodeAnalysis.INamedTypeSymbol? Type { get; } = type;
}

/// <summary>One of two values that gates cannot hold, such as arrays or subsystems.</summary>
internal sealed class Choice(int condition, Value then, Value otherwise) : Value
{
    public int Condition { get; } = condition;

    public Value Then { get; } = then;

    public Value Otherwise { get; } = otherwise;
}

/// <summary>A sequence of which each item is there only under its guard. It shares all but its last item with a shorter one.</summary>
internal sealed class GuardedItems : Value, ILinked<GuardedItems>
{
    private GuardedItems(GuardedItems? previous, int guard, Value last)
    {
        Previous = previous;
        Guard = guard;
        Last = last;
        Depth = previous is null ? 0 : previous.Depth + 1;
        IsCertain = guard == Formulas.True && (previous?.IsCertain ?? true);
    }

    public static GuardedItems Empty { get; } = new(null, Formulas.True, None);

    public GuardedItems? Previous { get; }

    /// <summary>The number of items, whether or not they are there.</summary>
    public int Depth { get; }

    public int Guard { get; }

    public Value Last { get; }

    /// <summary>Every item is always there.</summary>
    public bool IsCertain { get; }

    public GuardedItems Add(int guard, Value item) => guard == Formulas.False ? this : new(this, guard, item);
}
