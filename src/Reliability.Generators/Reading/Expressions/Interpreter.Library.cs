using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

// The framework's methods, other than LINQ.
internal sealed partial class Interpreter
{
    private const string MathMethods =
        "of the mathematical methods, a block can call Min, Max, Clamp, Abs, Sign, Floor, Ceiling, Truncate, Sqrt and Round "
        + "to a whole number. Write others as a helper, or their results as constants";

    private static bool IsLibraryType(INamedTypeSymbol type) =>
        type.ScalarCode() is not (null or TypeCode.String)
        || type.ItemType() is not null
        || type.FrameworkName()
            is "Math"
                or "Enumerable"
                or "Array"
                or "MemoryExtensions"
                or "ImmutableArray"
                or "ImmutableArrayExtensions"
                or "Convert";

    private Value CallLibrary(IMethodSymbol method, Value owner, Value[] arguments)
    {
        // Defaults are fine, as the framework's comparers are for numbers and enums.
        var comparers = method
            .Parameters.Where(parameter => parameter.Type.FrameworkName() is "IEqualityComparer" or "IComparer")
            .ToList();
        if (comparers.Exists(parameter => arguments[parameter.Ordinal] != Value.Null))
        {
            throw new RefusalException("a block cannot use a comparer. Compare in a lambda");
        }

        arguments = [.. arguments.Take(arguments.Length - comparers.Count)];
        var type = method.ContainingType;
        return type.FrameworkName() switch
        {
            "Enumerable" or "ImmutableArrayExtensions" => Linq(method, arguments),
            "Convert" when arguments is [Scalar { Type: TypeCode.Boolean } truth] && method.Name == "ToInt32" =>
                _numbers.Of(_numbers.GateOf(truth), TypeCode.Int32),
            "Convert" => throw new RefusalException(
                "a block can use Convert only to make an int of a bool. Use a cast"
            ),
            _ when type.ScalarCode() is not null || type.Name == "Math" => Mathematics(method, arguments),
            _ => OnCollection(method, owner == Value.None ? arguments : [owner, .. arguments]),
        };
    }

    private Value OnCollection(IMethodSymbol method, Value[] arguments) =>
        (method.Name, arguments) switch
        {
            ("Empty", []) => NewArray([]),
            ("Create", _)
                when method.Parameters.All(parameter => parameter.OriginalDefinition.Type is ITypeParameterSymbol) =>
                NewArray(arguments),
            ("Create" or "CreateRange" or "ToArray" or "ToImmutableArray", [var source]) => ToArray(Collect(source)),
            ("AsSpan", [var source]) => source,
            ("AsSpan" or "Slice", [var source, Scalar start]) => Slice(source, start, LengthOf(source), isCopy: false),
            ("AsSpan" or "Slice", [var source, Scalar start, Scalar length]) => Slice(
                source,
                start,
                _numbers.Binary(BinaryOperatorKind.Add, start, length),
                isCopy: false
            ),
            ("AsSpan", [var source, var range])
                when method.Parameters[method.Parameters.Length - 1].Type.Name == "Range" => Slice(
                source,
                range,
                isCopy: false
            ),
            ("Contains", [var source, Scalar item]) => Any(
                Where(source, other => AreEqual(other, item, isOperator: false))
            ),
            ("Count", [var source, Scalar item]) => LengthOf(
                Where(source, other => AreEqual(other, item, isOperator: false))
            ),
            ("IndexOf", [var source, Scalar item]) => PositionOfFirst(source, other =>
                AreEqual(other, item, isOperator: false)
            ),
            ("FindIndex", [var source, var test]) => PositionOfFirst(source, item => Holds(test, item)),
            ("Exists", [var source, var test]) => Any(Where(source, item => Holds(test, item))),
            ("TrueForAll", [var source, var test]) => All(source, test),
            ("GetLength", [Indexed array, Known { Value: int rank }])
                when rank >= 0 && rank < (array.Dimensions?.Length ?? 1) => new Known(
                array.Dimensions?[rank] ?? array.Length
            ),
            ("Add", [var list, var item]) when method.ContainingType.IsList() => AddTo(list, NewArray([item])),
            ("AddRange", [var list, var items]) when method.ContainingType.IsList() => AddTo(list, items),
            _ => throw new RefusalException($"a block cannot call '{method.Name}' in this form. Use LINQ or a loop"),
        };

    private Value PositionOfFirst(Value source, Func<Value, int> test)
    {
        var positions = new Query(consumer =>
            Numbered(source, (item, index) => _flow.When(test(item), () => consumer(index)))
        );
        return First(positions, () => new Known(-1));
    }

    private Scalar Mathematics(IMethodSymbol method, Value[] arguments) =>
        (method.Name, method.IsStatic ? arguments : []) switch
        {
            ("Min", [Scalar a, Scalar b]) => _numbers.Extreme(a, b, isMax: false),
            ("Max", [Scalar a, Scalar b]) => _numbers.Extreme(a, b, isMax: true),
            ("Clamp", [Scalar value, Scalar min, Scalar max]) => Clamp(value, min, max),
            ("Abs", [Scalar value]) => Abs(value),
            ("Sign", [Scalar value]) => Sign(value),
            ("Floor" or "Ceiling" or "Truncate" or "Round" or "Sqrt", [Scalar value]) => _numbers.Apply(
                values => Rounded(method.Name, values[0]),
                value
            ),
            _ => throw new RefusalException(MathMethods),
        };

    private static object Rounded(string method, object value) =>
        (method, value) switch
        {
            ("Floor", double number) => Math.Floor(number),
            ("Ceiling", double number) => Math.Ceiling(number),
            ("Truncate", double number) => Math.Truncate(number),
            ("Round", double number) => Math.Round(number),
            ("Sqrt", double number) => Math.Sqrt(number),
            ("Floor", decimal number) => Math.Floor(number),
            ("Ceiling", decimal number) => Math.Ceiling(number),
            ("Truncate", decimal number) => Math.Truncate(number),
            ("Round", decimal number) => (object)Math.Round(number),
            _ => throw new RefusalException(MathMethods),
        };

    private Scalar Clamp(Scalar value, Scalar min, Scalar max)
    {
        const BinaryOperatorKind Less = BinaryOperatorKind.LessThan;
        _flow.ThrowsIf(_numbers.Test(Less, max, min), "Clamp throws, because its minimum is above its maximum,");
        if (!Constants.IsFloating(value.Type))
        {
            return _numbers.Extreme(_numbers.Extreme(value, min, isMax: true), max, isMax: false);
        }

        // Unlike Min and Max, it keeps the value where a bound is NaN or the other zero.
        return _numbers.Choose(
            _numbers.Test(Less, value, min),
            min,
            _numbers.Choose(_numbers.Test(Less, max, value), max, value)
        );
    }

    private Scalar Abs(Scalar value)
    {
        var negated = _numbers.Negate(value, isChecked: false);
        if (!Constants.IsIntegral(value.Type))
        {
            return _numbers.Extreme(value, negated, isMax: true);
        }

        var least = Constants.RangeOf(value.Type).Min;
        if (least.IsZero)
        {
            return value;
        }

        _flow.ThrowsIf(
            _numbers.Test(BinaryOperatorKind.LessThan, value, new Known(Constants.Wrap(least + 1, value.Type))),
            "Abs overflows"
        );

        // The zero changes no value, but lets the gate's bounds show that it is never negative.
        var larger = _numbers.Extreme(_numbers.Convert(value, negated.Type), negated, isMax: true);
        return _numbers.Convert(
            _numbers.Extreme(larger, _numbers.Convert(new Known(0), larger.Type), isMax: true),
            value.Type
        );
    }

    private Scalar Sign(Scalar value)
    {
        _flow.ThrowsIf(_numbers.IsNaN(value), "Sign throws, because its argument is NaN,");
        var zero = _numbers.Convert(new Known(0), value.Type);
        var unlessPositive = _numbers.Choose(
            _numbers.Test(BinaryOperatorKind.LessThan, value, zero),
            new Known(-1),
            new Known(0)
        );
        return _numbers.Choose(
            _numbers.Test(BinaryOperatorKind.GreaterThan, value, zero),
            new Known(1),
            unlessPositive
        );
    }
}
