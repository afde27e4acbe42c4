using Microsoft.CodeAnalysis;
using Reliability.Generators.Reading.Symbolic;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace Reliability.Generators.Reading;

// The LINQ methods that give one value.
internal sealed partial class Interpreter
{
    /// <summary>From this length on, the framework may add integers in several lanes, each of which can overflow.</summary>
    private const int LeastVectorLength = 8;

    private Value Reduce(IMethodSymbol method, Value[] arguments)
    {
        var name = method.Name;
        var hasLambda = arguments.Length > 1 && method.Parameters[1].Type.TypeKind == TypeKind.Delegate;
        Value Filtered() => hasLambda ? Where(arguments[0], item => Holds(arguments[1], item)) : arguments[0];
        Value Mapped() => hasLambda ? Select(arguments[0], item => ApplyPure(arguments[1], item)) : arguments[0];
        Value Fallback() =>
            arguments.Length > (hasLambda ? 2 : 1) ? arguments[arguments.Length - 1] : Default(method.ReturnType);
        Value Empty() => throw _flow.Throws(EmptyFault(name));

        return (name, arguments) switch
        {
            ("Any", _) => Any(Filtered()),
            ("All", [var source, var test]) => All(source, test),
            ("Contains", [var source, var item]) => Any(
                Where(source, other => AreEqual(other, item, isOperator: false))
            ),
            ("Count" or "LongCount", _) => ConvertTo(LengthOf(Filtered()), method.ReturnType),
            ("Sum", _) => Sum(Collect(Mapped()), ResultCode(method)),
            ("Average", _) => Average(Collect(Mapped()), ResultCode(method)),
            ("Min" or "Max", _) => Extreme(Collect(Mapped()), name),
            ("First", _) => First(Filtered(), Empty),
            ("FirstOrDefault", _) => First(Filtered(), Fallback),
            ("Last", _) => First(Reverse(Filtered()), Empty),
            ("LastOrDefault", _) => First(Reverse(Filtered()), Fallback),
            ("ElementAt", [var source, var index]) => ElementAt(source, Offset(source, index)),
            ("Aggregate", [var source, var step]) => Aggregate(source, step, Empty),
            ("Aggregate", [var source, var seed, var step]) => Aggregate(source, seed, step),
            ("Aggregate", [var source, var seed, var step, var finish]) => ApplyPure(
                finish,
                Aggregate(source, seed, step)
            ),
            _ => throw new RefusalException(
                $"a block cannot call '{name}' in this form. Use Where, Select, Count, Sum, Min, Max, Aggregate or a loop"
            ),
        };
    }

    private static string EmptyFault(string method) => $"{method} throws, because its sequence is empty,";

    private static TypeCode ResultCode(IMethodSymbol method) =>
        method.ReturnType.ScalarCode() ?? throw new RefusalException(NotKnown);

    private Value First(Value source, Func<Value> otherwise)
    {
        var found = new object();
        var first = _flow.Region(found, () =>
        {
            Enumerate(source, item => _flow.JumpTo(found, item));
            return _flow.IsLive ? otherwise() : Value.None;
        });
        return _flow.Live(first);
    }

    private Value Any(Value source) => First(Select(source, _ => Known.True), () => Known.False);

    private Value All(Value source, Value test) =>
        First(Select(Where(source, item => _formulas.Not(Holds(test, item))), _ => Known.False), () => Known.True);

    private Value Aggregate(Value source, Value seed, Value step)
    {
        var total = _flow.NewCell(seed);
        Enumerate(source, item => _flow.Write(total, ApplyPure(step, _flow.Read(total), item)));
        _flow.Live(Value.None);
        return _flow.Read(total);
    }

    /// <summary>The first item is the seed.</summary>
    private Value Aggregate(Value source, Value step, Func<Value> ifEmpty)
    {
        var total = _flow.NewCell(Value.None);
        var hasSeed = _flow.NewCell(Known.False);
        Value Total(Func<Value> then, Func<Value> otherwise) =>
            _flow.Choose(_numbers.GateOf(_flow.Read(hasSeed)), then, otherwise);

        Enumerate(source, item =>
        {
            _flow.Write(total, Total(() => ApplyPure(step, _flow.Read(total), item), () => item));
            _flow.Write(hasSeed, Known.True);
        });
        _flow.Live(Value.None);
        return Total(() => _flow.Read(total), ifEmpty);
    }

    private Scalar Sum(GuardedItems items, TypeCode type)
    {
        // Floats are added as doubles.
        var zero = _numbers.Convert(new Known(0), type == TypeCode.Single ? TypeCode.Double : type);
        Scalar Total(IEnumerable<Scalar> addends) =>
            addends.Aggregate(zero, (sum, next) => _numbers.Binary(Add, sum, next, isChecked: true));

        var terms = items
            .After(GuardedItems.Empty)
            .ConvertAll(item => _numbers.Choose(item.Guard, _numbers.Convert(AsScalar(item.Last), zero.Type), zero));
        var mayUseLanes = Constants.IsIntegral(type) && terms.Count >= LeastVectorLength;
        if (mayUseLanes && terms.Exists(term => _numbers.Test(LessThan, term, zero) != Formulas.False))
        {
            // No order overflows if neither the positive nor the negative terms do on their own.
            Total(terms.Select(term => _numbers.Extreme(term, zero, isMax: true)));
            Total(terms.Select(term => _numbers.Extreme(term, zero, isMax: false)));
        }

        return _numbers.Convert(Total(terms), type);
    }

    private Scalar Average(GuardedItems items, TypeCode type)
    {
        var count = CountOf(items);
        _flow.ThrowsIf(_numbers.Test(LessThan, count, new Known(1)), EmptyFault("Average"));

        // Integers are added as longs, and floats as doubles.
        var quotientType = type == TypeCode.Single ? TypeCode.Double : type;
        var sumType = items.Last is Scalar last && Constants.IsIntegral(last.Type) ? TypeCode.Int64 : quotientType;
        var divisor = _numbers.Extreme(count, new Known(1), isMax: true);
        return _numbers.Convert(
            _numbers.Binary(Divide, _numbers.Convert(Sum(items, sumType), quotientType), divisor),
            type
        );
    }

    private Scalar Extreme(GuardedItems sequence, string method)
    {
        var items = sequence.After(GuardedItems.Empty);
        if (items.Count == 0)
        {
            throw _flow.Throws(EmptyFault(method));
        }

        var hasAny = items.Aggregate(Formulas.False, (any, item) => _formulas.Or(any, item.Guard));
        _flow.ThrowsIf(_formulas.Not(hasAny), EmptyFault(method));
        var isMax = method == "Max";
        var values = items.ConvertAll(item => AsScalar(item.Last));
        var type = values[0].Type;
        if (type > TypeCode.Int32)
        {
            return ExtremeByComparing(items, isMax);
        }

        // An item that is not there counts as a value that never wins, so the whole stays one minimum or maximum.
        var bounds = values.ConvertAll(value => _formulas.BoundsOf(_numbers.GateOf(value)));
        var neutral = new Known(
            Constants.Wrap(isMax ? bounds.Min(bound => bound.Min) : bounds.Max(bound => bound.Max), type)
        );
        var candidates = items.Select((item, i) => _numbers.Choose(item.Guard, values[i], neutral));
        return candidates.Aggregate((best, next) => _numbers.Extreme(best, next, isMax));
    }

    private Scalar ExtremeByComparing(List<GuardedItems> items, bool isMax)
    {
        var best = AsScalar(items[0].Last);
        var hasAny = Formulas.False;
        foreach (var item in items)
        {
            // The framework's Min and Max treat NaN in different ways.
            var value = AsScalar(item.Last);
            _flow.ThrowsIf(_formulas.And(item.Guard, _numbers.IsNaN(value)), "This compares NaN");
            var wins = _formulas.Or(_formulas.Not(hasAny), _numbers.Test(isMax ? GreaterThan : LessThan, value, best));
            best = _numbers.Choose(_formulas.And(item.Guard, wins), value, best);
            hasAny = _formulas.Or(hasAny, item.Guard);
        }

        return best;
    }
}
