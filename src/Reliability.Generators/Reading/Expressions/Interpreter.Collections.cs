using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

// Makes arrays and lists, and goes through sequences.
internal sealed partial class Interpreter
{
    private const string NoCollection =
        "a block can use arrays, spans, List and ImmutableArray, but not this collection. Use an array";

    private Indexed NewArray(Value[] initial, int[]? dimensions = null)
    {
        // An element gets its cell when it is first written. Until then, reading it leaves a call pure.
        var birth = _flow.Tick();
        var cells = new Dictionary<int, Cell>();
        return new(initial.Length, Get, Set) { Dimensions = dimensions };

        Value Get(int index)
        {
            _reading?.Add(birth);
            return cells.TryGetValue(index, out var cell) ? Read(cell) : initial[index];
        }

        void Set(int index, Value value)
        {
            if (!cells.TryGetValue(index, out var cell))
            {
                cell = new(birth, initial[index], isTransient: false);
                cells.Add(index, cell);
                ForgetCalls();
            }

            Write(cell, value);
        }
    }

    private Value ToArray(GuardedItems items) =>
        items.IsCertain ? NewArray([.. items.After(GuardedItems.Empty).Select(item => item.Last)]) : items;

    private ListValue NewList(GuardedItems items) => new(_flow.NewCell(items, isTransient: false));

    private Value CreateArray(IArrayCreationOperation creation)
    {
        var type = (IArrayTypeSymbol)creation.Type!;
        var sizes = creation.DimensionSizes.Select(Gate).ToList();
        if (creation.Initializer is { } initializer)
        {
            return NewArray([.. Flattened(initializer).Select(Evaluate)], DimensionsOf(sizes));
        }

        sizes.ForEach(size => _flow.ThrowsIf(_formulas.Less(size, Formulas.False), "The length is negative"));
        if (sizes is [var only])
        {
            return _numbers.ForEachValue(only, 0, int.MaxValue, length => NewArray(Blank(length)));
        }

        var dimensions = DimensionsOf(sizes)!;
        return NewArray(Blank(dimensions.Aggregate(1.0, (product, size) => product * Math.Max(0, size))), dimensions);

        Value[] Blank(double length)
        {
            _effort.Spend((long)Math.Min(length, int.MaxValue));
            return [.. Enumerable.Repeat(Default(type.ElementType), (int)length)];
        }
    }

    private static IEnumerable<IOperation> Flattened(IArrayInitializerOperation initializer) =>
        initializer.ElementValues.SelectMany(value =>
            value is IArrayInitializerOperation row ? Flattened(row) : [value]
        );

    private int[]? DimensionsOf(List<int> sizes)
    {
        if (sizes.Count > 1 && !sizes.TrueForAll(_formulas.IsConstant))
        {
            throw new RefusalException("the lengths of an array with several dimensions must not depend on components");
        }

        return sizes.Count > 1 ? [.. sizes.Select(size => (int)_formulas.BoundsOf(size).Min)] : null;
    }

    private Value Collection(ICollectionExpressionOperation collection)
    {
        var itemType = collection.Type.ItemType() ?? throw new RefusalException(NoCollection);
        var items = GuardedItems.Empty;
        foreach (var element in collection.Elements)
        {
            items = element is ISpreadOperation spread
                ? Collect(Select(Evaluate(spread.Operand), item => ConvertTo(item, itemType)), items)
                : items.Add(Formulas.True, ConvertTo(Evaluate(element), itemType));
        }

        return collection.Type.IsList() ? NewList(items) : ToArray(items);
    }

    private ListValue CreateList(IObjectCreationOperation creation)
    {
        var argument = creation.Arguments.IsEmpty ? new Known(0) : Evaluate(creation.Arguments[0].Value);
        if (argument is Scalar capacity)
        {
            _flow.ThrowsIf(
                _numbers.Test(BinaryOperatorKind.LessThan, capacity, new Known(0)),
                "The capacity is negative"
            );
        }

        var items = argument is Scalar ? GuardedItems.Empty : Collect(argument);
        foreach (var step in creation.Initializer?.Initializers ?? [])
        {
            items = step is IInvocationOperation { TargetMethod.IsExtensionMethod: false, Arguments: [var item] }
                ? items.Add(Formulas.True, Evaluate(item.Value))
                : throw Refuse(step, NotKnown);
        }

        return NewList(items);
    }

    private Value AddTo(Value list, Value sequence) => EachObject(list, one =>
        {
            var cell = (one as ListValue)?.Items ?? throw new RefusalException(NoCollection);
            Write(cell, Collect(sequence, (GuardedItems)Read(cell)));
            return Value.None;
        });

    /// <summary>Hands each item to the consumer, on the routes where the sequence has it. It ends early if no route is left.</summary>
    private void Enumerate(Value sequence, Action<Value> consumer)
    {
        using var nesting = _effort.Enter();
        switch (sequence)
        {
            case Indexed { Length: > 0 } array:
                _flow.Repeat(index =>
                {
                    consumer(array[index]);
                    return index + 1 < array.Length;
                });
                break;
            case Indexed:
                break;
            case GuardedItems items:
                Enumerate(items, consumer);
                break;
            case ListValue list:
                Enumerate(list, consumer);
                break;
            case Query query:
                query.Run(consumer);
                break;
            case Choice choice:
                _flow.When(
                    choice.Condition,
                    () => Enumerate(choice.Then, consumer),
                    () => Enumerate(choice.Otherwise, consumer)
                );
                break;
            default:
                throw sequence == Value.Null
                    ? _flow.Throws("This uses a null reference")
                    : new RefusalException(NoCollection);
        }
    }

    private void Enumerate(GuardedItems items, Action<Value> consumer)
    {
        var all = items.After(GuardedItems.Empty);
        if (all.Count == 0)
        {
            return;
        }

        _effort.Spend(all.Count);
        _flow.Repeat(index =>
        {
            _flow.When(all[index].Guard, () => consumer(all[index].Last));
            return index + 1 < all.Count;
        });
    }

    private void Enumerate(ListValue list, Action<Value> consumer)
    {
        var items = (GuardedItems)Read(list.Items);
        Enumerate(items, item =>
        {
            consumer(item);
            if (_flow.IsLive && _flow.Read(list.Items) != items)
            {
                throw new RefusalException("the list is changed while it is being read. Use a for loop");
            }
        });
    }

    /// <summary>Reads a whole sequence now, adding to some items.</summary>
    private GuardedItems Collect(Value sequence, GuardedItems? start = null)
    {
        var items = start ?? GuardedItems.Empty;
        var entry = _flow.Condition;
        Enumerate(sequence, item => items = items.Add(_flow.Condition.Since(entry, _formulas), item));
        _flow.Live(items);
        return items;
    }

    /// <summary>Reads a sequence sooner than LINQ would. That makes no difference as long as what it read stays the same.</summary>
    private void ReadAhead(Value sequence, Action<Value> use)
    {
        var outer = _reading;
        var births = new HashSet<long>();
        var count = _readAhead.Count;
        try
        {
            ForgetCalls();
            _reading = births;
            var items = ToArray(Collect(sequence));
            _reading = outer;
            outer?.UnionWith(births);
            _readAhead.Add(births);
            use(items);
        }
        finally
        {
            _reading = outer;
            _readAhead.RemoveRange(count, _readAhead.Count - count);
        }
    }
}
