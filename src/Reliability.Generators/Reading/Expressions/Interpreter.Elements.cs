using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

// Lengths, indexes and ranges. An Index is held as a pair of a number and whether it counts from the end, and a Range as two.
internal sealed partial class Interpreter
{
    private const string Outside = "The index is outside the array";

    /// <summary>Spares going through a list for each index.</summary>
    private (GuardedItems Items, Value Array)? _lastIndexed;

    private Composite IndexOf(Scalar number, bool isFromEnd)
    {
        _flow.ThrowsIf(_numbers.Test(BinaryOperatorKind.LessThan, number, new Known(0)), "The index is negative");
        return new([number, isFromEnd ? Known.True : Known.False]);
    }

    private Composite Range(IRangeOperation range)
    {
        var start = range.LeftOperand is null ? IndexOf(new Known(0), isFromEnd: false) : Evaluate(range.LeftOperand);
        var end = range.RightOperand is null ? IndexOf(new Known(0), isFromEnd: true) : Evaluate(range.RightOperand);
        return new([start, end]);
    }

    private Scalar Offset(Value collection, Value index)
    {
        if (index is not Composite { Parts: [Scalar number, Scalar isFromEnd] })
        {
            return AsScalar(index);
        }

        var fromEnd = _numbers.GateOf(isFromEnd);
        return fromEnd == Formulas.False
            ? number
            : _numbers.Choose(
                fromEnd,
                _numbers.Binary(BinaryOperatorKind.Subtract, LengthOf(collection), number),
                number
            );
    }

    private Value Element(IOperation owner, ImmutableArray<IOperation> indexes)
    {
        var collection = Evaluate(owner);
        if (indexes is not [{ } range] || range.Type.FrameworkName() != "Range")
        {
            return ElementAt(collection, Position(collection, indexes));
        }

        return Slice(collection, Evaluate(range), isCopy: !owner.Type.IsSpan());
    }

    private Reference LocateElement(IOperation owner, ImmutableArray<IOperation> indexes)
    {
        var collection = Evaluate(owner);
        var position = Position(collection, indexes);
        return new(() => ElementAt(collection, position), value => EachObject(collection, one => Set(one, value)));

        Value Set(Value one, Value value)
        {
            var array =
                one as Indexed
                ?? throw new RefusalException(
                    "only an element of an array of fixed length can be assigned. Use such an array"
                );
            return At(array, position, index =>
            {
                array.Set(index, value);
                return Value.None;
            });
        }
    }

    private Scalar Position(Value collection, ImmutableArray<IOperation> indexes)
    {
        if (indexes is [var only])
        {
            return Offset(collection, Evaluate(only));
        }

        var dimensions = (collection as Indexed)?.Dimensions
            ?? throw new RefusalException(
                "an array with several dimensions must not be chosen by components. Use an array of arrays"
            );
        Scalar position = new Known(0);
        foreach (var (index, length) in indexes.Zip(dimensions, (index, length) => (index, length)))
        {
            var gate = Gate(index);
            _flow.ThrowsIf(_formulas.Not(_formulas.Within(gate, 0, length - 1)), Outside);
            var start = _numbers.Binary(BinaryOperatorKind.Multiply, position, new Known(length));
            position = _numbers.Binary(BinaryOperatorKind.Add, start, _numbers.Of(gate, TypeCode.Int32));
        }

        return position;
    }

    private Scalar LengthOf(Value collection) => AsScalar(EachObject(collection, one => one switch
                {
                    Indexed array => new Known(array.Length),
                    ListValue list => CountOf((GuardedItems)Read(list.Items)),
                    _ => CountOf(one as GuardedItems ?? Collect(one)),
                }));

    private Scalar CountOf(GuardedItems items)
    {
        if (items.IsCertain)
        {
            return new Known(items.Depth);
        }

        _effort.Spend(items.Depth);
        var guards = items.After(GuardedItems.Empty).Select(item => _numbers.Of(item.Guard, TypeCode.Int32));
        return guards.Aggregate((count, guard) => _numbers.Binary(BinaryOperatorKind.Add, count, guard));
    }

    private Value ElementAt(Value collection, Scalar position) => EachObject(collection, one =>
        {
            if (AsArrayIfCertain(one) is Indexed array)
            {
                return At(array, position, index => array[index]);
            }

            _flow.ThrowsIf(_numbers.Test(BinaryOperatorKind.LessThan, position, new Known(0)), Outside);
            return First(Skip(one, position), () => throw _flow.Throws(Outside));
        });

    private Value AsArrayIfCertain(Value collection)
    {
        if (collection is not ListValue list || Read(list.Items) is not GuardedItems { IsCertain: true } items)
        {
            return collection;
        }

        if (_lastIndexed?.Items != items)
        {
            _effort.Spend(items.Depth);
            _lastIndexed = (items, ToArray(items));
        }

        return _lastIndexed.Value.Array;
    }

    private Value At(Indexed array, Scalar position, Func<int, Value> access)
    {
        if (position is Known { Value: int index })
        {
            return index >= 0 && index < array.Length ? access(index) : throw _flow.Throws(Outside);
        }

        var gate = _numbers.GateOf(position);
        _flow.ThrowsIf(_formulas.Not(_formulas.Within(gate, 0, array.Length - 1)), Outside);
        return _numbers.ForEachValue(gate, 0, array.Length - 1, access);
    }

    private Value Slice(Value collection, Value range, bool isCopy) =>
        range is Composite { Parts: [var start, var end] }
            ? Slice(collection, Offset(collection, start), Offset(collection, end), isCopy)
            : throw new RefusalException(NotKnown);

    private Value Slice(Value collection, Scalar start, Scalar end, bool isCopy)
    {
        const BinaryOperatorKind Less = BinaryOperatorKind.LessThan;
        int[] faults =
        [
            _numbers.Test(Less, start, new Known(0)),
            _numbers.Test(Less, end, start),
            _numbers.Test(Less, LengthOf(collection), end),
        ];
        _flow.ThrowsIf(faults.Aggregate(_formulas.Or), "The range is outside the array");
        return EachObject(collection, one =>
        {
            if (one is not Indexed array)
            {
                var items = Collect(Skip(Take(one, end), start));
                return one is ListValue ? NewList(items) : ToArray(items);
            }

            Value View(int from, int to) =>
                isCopy ? ToArray(Collect(array.Slice(from, to - from))) : array.Slice(from, to - from);
            return _numbers.ForEachValue(_numbers.GateOf(start), 0, array.Length, from =>
                _numbers.ForEachValue(_numbers.GateOf(end), from, array.Length, to => View(from, to))
            );
        });
    }
}
