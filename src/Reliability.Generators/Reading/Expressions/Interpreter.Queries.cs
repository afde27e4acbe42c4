using Microsoft.CodeAnalysis;
using Reliability.Generators.Reading.Symbolic;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace Reliability.Generators.Reading;

// The LINQ methods that give a sequence. Each is the loop that defines it, so it is lazy and stops early as C#'s is.
internal sealed partial class Interpreter
{
    private Value Linq(IMethodSymbol method, Value[] arguments)
    {
        // LINQ checks its sequences and lambdas at once, whether or not the query is ever read.
        foreach (var parameter in method.OriginalDefinition.Parameters.Take(arguments.Length))
        {
            if (parameter.Type is not ITypeParameterSymbol)
            {
                EachObject(arguments[parameter.Ordinal], _ => Value.None);
            }
        }

        // Gives a lambda the index as well if it takes one. Counting would otherwise make gates for nothing.
        Query Indexing(Value source, Action<Value, Value[], Action<Value>> step) =>
            ((INamedTypeSymbol)method.Parameters[1].Type).DelegateInvokeMethod!.Parameters.Length == 2
                ? new(consumer => Numbered(source, (item, index) => step(item, [item, index], consumer)))
                : new(consumer => Enumerate(source, item => step(item, [item], consumer)));

        return (method.Name, arguments) switch
        {
            ("Range", [Scalar start, Scalar count]) => Counting(start, count),
            ("Repeat", [var item, Scalar count]) => Select(Counting(new Known(0), count), _ => item),
            ("Empty", []) => NewArray([]),
            ("AsEnumerable", [var source]) => source,
            ("ToArray", [var source]) => ToArray(Collect(source)),
            ("ToList", [var source]) => NewList(Collect(source)),
            ("Where", [var source, var test]) => Indexing(source, (item, given, next) =>
                _flow.When(Holds(test, given), () => next(item))
            ),
            ("Select", [var source, var map]) => Indexing(source, (_, given, next) => next(ApplyPure(map, given))),
            ("SelectMany", [var source, var map]) => Indexing(source, (_, given, next) =>
                Enumerate(ApplyPure(map, given), next)
            ),
            ("SelectMany", [var source, var map, var pair]) => Indexing(source, (item, given, next) =>
                Enumerate(ApplyPure(map, given), inner => next(ApplyPure(pair, item, inner)))
            ),
            ("TakeWhile", [var source, var test]) => TakeWhile(
                Indexing(source, (item, given, next) => next(Tested(item, test, given)))
            ),
            ("SkipWhile", [var source, var test]) => SkipWhile(
                Indexing(source, (item, given, next) => next(Tested(item, test, given)))
            ),
            ("Index", [var source]) => new Query(consumer =>
                Numbered(source, (item, index) => consumer(new Composite([index, item])))
            ),
            ("Skip", [var source, Scalar count]) => Skip(source, count),
            ("Take", [var source, Scalar count]) => Take(source, count),
            ("Concat", [var first, var second]) => Concat(first, second),
            ("Append", [var source, var item]) => Concat(source, NewArray([item])),
            ("Prepend", [var source, var item]) => Concat(NewArray([item]), source),
            ("Zip", [var first, var second]) => Zip(first, second),
            ("Zip", [var first, var second, var third]) => ZipWith(method, Zip(first, second), third),
            ("Chunk", [var source, Known { Value: int size }]) => Chunk(source, size),
            ("Reverse", [var source]) => Reverse(source),
            ("Distinct", [var source]) => Distinct(source),
            ("DefaultIfEmpty", [var source]) => DefaultIfEmpty(source, Default(method.ReturnType.ItemType())),
            ("DefaultIfEmpty", [var source, var item]) => DefaultIfEmpty(source, item),
            _ => Reduce(method, arguments),
        };
    }

    private int Holds(Value test, params Value[] arguments) => _numbers.GateOf(ApplyPure(test, arguments));

    /// <summary>An item with its test, which is made only when it is asked for.</summary>
    private Composite Tested(Value item, Value test, Value[] arguments) =>
        new([item, new Function(_ => ApplyPure(test, arguments))]);

    private Query Select(Value source, Func<Value, Value> map) =>
        new(consumer => Enumerate(source, item => consumer(map(item))));

    private Query Where(Value source, Func<Value, int> test) =>
        new(consumer => Enumerate(source, item => _flow.When(test(item), () => consumer(item))));

    private void Numbered(Value source, Action<Value, Scalar> consumer)
    {
        var counter = _flow.NewCell(new Known(0));
        Enumerate(source, item =>
        {
            var index = (Scalar)_flow.Read(counter);
            _flow.Write(counter, _numbers.Binary(Add, index, new Known(1)));
            consumer(item, index);
        });
    }

    /// <summary>A query whose loop can be left by the action that it is given.</summary>
    private Query Stoppable(Action<Action<Value>, Action> run) =>
        new(consumer =>
        {
            var end = new object();
            _flow.Region(end, () => run(consumer, () => _flow.JumpTo(end)));
        });

    private Value Counting(Scalar start, Scalar count)
    {
        _flow.ThrowsIf(_numbers.Test(LessThan, count, new Known(0)), "The count is negative");
        var end = _numbers.Binary(Add, _numbers.Convert(start, TypeCode.Int64), count);
        _flow.ThrowsIf(_numbers.Test(GreaterThan, end, new Known(int.MaxValue + 1L)), Fault.Overflow.What);
        var most = (int)Math.Max(0, _formulas.BoundsOf(_numbers.GateOf(count)).Max);
        return Take(new Indexed(most, index => _numbers.Binary(Add, start, new Known(index))), count);
    }

    private Value Skip(Value source, Scalar count)
    {
        if (source is Indexed array && count is Known { Value: int known })
        {
            var skipped = Math.Max(0, Math.Min(array.Length, known));
            return array.Slice(skipped, array.Length - skipped);
        }

        return new Query(consumer =>
            Numbered(source, (item, index) =>
                _flow.When(_numbers.Test(GreaterThanOrEqual, index, count), () => consumer(item))
            )
        );
    }

    private Value Take(Value source, Scalar count)
    {
        if (source is Indexed array && count is Known { Value: int known })
        {
            return array.Slice(0, Math.Max(0, Math.Min(array.Length, known)));
        }

        // It stops after its last item, without asking the source for one more.
        return Stoppable(
            (consumer, stop) =>
                _flow.When(_numbers.Test(GreaterThan, count, new Known(0)), () => Numbered(source, (item, index) =>
                    {
                        consumer(item);
                        if (_flow.IsLive)
                        {
                            _flow.When(
                                _numbers.Test(
                                    GreaterThanOrEqual,
                                    index,
                                    _numbers.Binary(Subtract, count, new Known(1))
                                ),
                                stop
                            );
                        }
                    }))
        );
    }

    private Query TakeWhile(Query tested) =>
        Stoppable(
            (consumer, stop) =>
                Enumerate(tested, pair => _flow.When(Passes(pair), () => consumer(((Composite)pair).Parts[0]), stop))
        );

    private Query SkipWhile(Query tested) =>
        new(consumer =>
        {
            var isSkipping = _flow.NewCell(Known.True);
            Enumerate(tested, pair =>
            {
                var skips = AndAlso(_numbers.GateOf(_flow.Read(isSkipping)), () => Passes(pair));
                _flow.Write(isSkipping, Numbers.Truth(skips));
                _flow.When(_formulas.Not(skips), () => consumer(((Composite)pair).Parts[0]));
            });
        });

    private int Passes(Value tested) => _numbers.GateOf(Apply(((Composite)tested).Parts[1]));

    private Query Concat(Value first, Value second) =>
        new(consumer =>
        {
            Enumerate(first, consumer);
            if (_flow.IsLive)
            {
                Enumerate(second, consumer);
            }
        });

    private Query Zip(Value first, Value second) =>
        Stoppable(
            (consumer, stop) =>
            {
                if (second is Indexed)
                {
                    Pair(second);
                }
                else
                {
                    ReadAhead(second, Pair);
                }

                void Pair(Value others)
                {
                    var length = LengthOf(others);
                    Numbered(first, (item, index) =>
                        _flow.When(
                            _numbers.Test(LessThan, index, length),
                            () => consumer(new Composite([item, Partner(others, index)])),
                            stop
                        )
                    );
                }
            }
        );

    /// <summary>An item at a position that is known to have one.</summary>
    private Value Partner(Value items, Scalar index) =>
        items is Indexed array
            ? _numbers.ForEachValue(_numbers.GateOf(index), 0, array.Length - 1, position => array[position])
            : First(Skip(items, index), Unreachable);

    private Value Unreachable()
    {
        _flow.Abandon();
        return Value.None;
    }

    /// <summary>The third argument of Zip is a lambda for each pair, or a third sequence.</summary>
    private Query ZipWith(IMethodSymbol method, Query pairs, Value third)
    {
        static Value[] Parts(Value tuple) => ((Composite)tuple).Parts;

        return method.Parameters[2].Type.TypeKind == TypeKind.Delegate
            ? Select(pairs, pair => ApplyPure(third, Parts(pair)))
            : Select(Zip(pairs, third), nested => new Composite([.. Parts(Parts(nested)[0]), Parts(nested)[1]]));
    }

    private Query Chunk(Value source, int size)
    {
        if (size < 1)
        {
            throw _flow.Throws("The size of a chunk is not positive");
        }

        return new(consumer => ReadAhead(source, items =>
            {
                var length = LengthOf(items);
                var most = _formulas.BoundsOf(_numbers.GateOf(length)).Max;
                _flow.Repeat(number =>
                {
                    var start = new Known(number * size);
                    var chunk = Take(Skip(items, start), new Known(size));
                    _flow.When(_numbers.Test(LessThan, start, length), () => consumer(ToArray(Collect(chunk))));
                    return (number + 1L) * size < most;
                });
            }));
    }

    private Query Reverse(Value source) =>
        Rearranged(source, items => Enumerable.Reverse(items).Select(item => (item.Guard, item.Last)));

    /// <summary>An item is kept unless an equal one is there before it.</summary>
    private Query Distinct(Value source) => Rearranged(source, items => items.Select(
                (item, position) =>
                {
                    var repeats = items
                        .Take(position)
                        .Select(earlier =>
                            _formulas.And(earlier.Guard, AreEqual(earlier.Last, item.Last, isOperator: false))
                        );
                    return (
                        _formulas.And(item.Guard, _formulas.Not(repeats.Aggregate(Formulas.False, _formulas.Or))),
                        item.Last
                    );
                }
            ));

    private Query Rearranged(Value source, Func<List<GuardedItems>, IEnumerable<(int Guard, Value Item)>> rearrange) =>
        new(consumer => ReadAhead(source, read =>
            {
                var items = rearrange(Collect(read).After(GuardedItems.Empty));
                Enumerate(items.Aggregate(GuardedItems.Empty, (all, next) => all.Add(next.Guard, next.Item)), consumer);
            }));

    private Query DefaultIfEmpty(Value source, Value fallback) =>
        new(consumer =>
        {
            var isEmpty = _flow.NewCell(Known.True);
            Enumerate(source, item =>
            {
                _flow.Write(isEmpty, Known.False);
                consumer(item);
            });
            if (_flow.IsLive)
            {
                _flow.When(_numbers.GateOf(_flow.Read(isEmpty)), () => consumer(fallback));
            }
        });
}
