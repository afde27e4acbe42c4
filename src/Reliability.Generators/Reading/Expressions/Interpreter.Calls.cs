using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Core.Primitives;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

/// <summary>What looked like a plain expression reads a subsystem's property that is no block, and so has to be run.</summary>
internal sealed class NotPlainException : Exception;

// Calls of helpers, local functions and lambdas.
internal sealed partial class Interpreter
{
    /// <summary>What pure calls have given. A recursion over a position and a small state so makes each gate once.</summary>
    private Dictionary<CallKey, Value> _calls = [];
    private int _callDepth;

    /// <summary>The call of a helper that began last.</summary>
    public IOperation? LastCall { get; private set; }

    private Value Invocation(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var owner =
            call.Instance is null || method.MethodKind == MethodKind.LocalFunction
                ? Value.None
                : Evaluate(call.Instance);

        // A method that cannot be read is the cause to report, whatever its arguments are.
        var isFound =
            method.MethodKind is MethodKind.LocalFunction or MethodKind.DelegateInvoke
            || method.IsAbstract
            || method.IsVirtual;
        if (
            !isFound
            && !IsLibraryType(method.ContainingType)
            && _scope.Context.Bodies.Of(method.OriginalDefinition) is null
        )
        {
            throw NoSource(method);
        }

        return Call(
            method,
            owner,
            Arguments(call.Arguments, method.Parameters.Length),
            isExact: call.Instance?.Syntax is BaseExpressionSyntax
        );
    }

    private static RefusalException NoSource(IMethodSymbol method) =>
        new(
            $"the source of '{method.Name}' is not in this project, so it may depend on anything. Write it as a helper here, or use a const"
        );

    /// <summary>Named arguments are evaluated as they are written, which need not be the order of the parameters.</summary>
    private Value[] Arguments(ImmutableArray<IArgumentOperation> arguments, int count)
    {
        var values = new Value[count];
        foreach (var argument in arguments)
        {
            var parameter = argument.Parameter ?? throw new RefusalException(NotKnown);
            values[parameter.Ordinal] = IsByReference(parameter, argument.Value)
                ? Locate(argument.Value)
                : Evaluate(argument.Value);
        }

        return values;
    }

    private bool IsByReference(IParameterSymbol parameter, IOperation argument) =>
        parameter.RefKind switch
        {
            RefKind.None => false,
            RefKind.Ref or RefKind.Out => true,

            // An "in" parameter sees later changes to its argument.
            _ => argument switch
            {
                ILocalReferenceOperation local => _frame.Body.Changes(local.Local),
                IParameterReferenceOperation outer => _frame.Variables.GetValueOrDefault(outer.Parameter) is Reference,
                _ => argument is IArrayElementReferenceOperation,
            },
        };

    private Value Call(IMethodSymbol method, Value owner, Value[] arguments, bool isExact = false)
    {
        if (method.MethodKind == MethodKind.DelegateInvoke)
        {
            return Apply(owner, arguments);
        }

        if (method.MethodKind == MethodKind.LocalFunction)
        {
            return CallLocal(method.OriginalDefinition, _frame, _frame.Variables, arguments);
        }

        if (IsLibraryType(method.ContainingType))
        {
            return CallLibrary(method, owner, arguments);
        }

        return EachObject(owner, one =>
        {
            var type = (one as Instance)?.Type ?? (one as Composite)?.Type;
            return CallHelper(type is null || isExact ? method : ImplementationIn(type, method), one, arguments);
        });
    }

    private Value Apply(Value function, params Value[] arguments) =>
        EachObject(function, one => (one as Function ?? throw new RefusalException(NotKnown)).Call(arguments));

    /// <summary>Calls a lambda as LINQ does, which promises nothing about when it does so.</summary>
    private Value ApplyPure(Value function, params Value[] arguments) =>
        Within(new(_frame.Body, _frame.This, _frame.Variables) { OldestWritable = _flow.Clock }, () =>
            Apply(function, arguments)
        );

    private Function Delegate(IOperation target)
    {
        var maker = _frame;
        var variables = maker.Variables;
        if (target is IAnonymousFunctionOperation lambda)
        {
            return new(arguments =>
                Enter(lambda.Symbol, lambda.Body, Inside(maker, variables, maker.Function), arguments)
            );
        }

        if (target is not IMethodReferenceOperation { Method: var method } reference)
        {
            var other = Evaluate(target);
            return new(arguments => Apply(other, arguments));
        }

        if (method.MethodKind == MethodKind.LocalFunction)
        {
            return new(arguments => CallLocal(method.OriginalDefinition, maker, variables, arguments));
        }

        var owner = reference.Instance is null ? Value.None : Evaluate(reference.Instance);
        var isExact = reference.Instance?.Syntax is BaseExpressionSyntax;
        return method.IsExtensionMethod && owner != Value.None
            ? new(arguments => Call(method.ReducedFrom ?? method, Value.None, [owner, .. arguments]))
            : new(arguments => Call(method, owner, arguments, isExact));
    }

    private Frame Inside(
        Frame maker,
        ImmutableDictionary<ISymbol, Value> variables,
        (IMethodSymbol, ImmutableDictionary<ISymbol, Value>)? function
    ) => new(maker.Body, maker.This, variables) { Function = function, OldestWritable = _frame.OldestWritable };

    private Value CallHelper(IMethodSymbol method, Value owner, Value[] arguments)
    {
        if (_formulas.IsVerbatim)
        {
            throw new NotPlainException();
        }

        // Which body runs depends on a type argument, and those are not followed.
        if (method is { IsStatic: true, IsVirtual: true })
        {
            throw new RefusalException("a block cannot use a static virtual member. Pass its value, or a lambda");
        }

        var definition = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        var body = _scope.Context.Bodies.Of(definition) ?? throw NoSource(method);
        var frame = new Frame(body, owner, Frame.NoVariables) { OldestWritable = _frame.OldestWritable };
        return Remembered(definition, body.Root, frame, arguments);
    }

    /// <summary>A local function can be called only where all that it captures is in scope, so the caller's variables serve.</summary>
    private Value CallLocal(
        IMethodSymbol method,
        Frame caller,
        ImmutableDictionary<ISymbol, Value> variables,
        Value[] arguments
    )
    {
        var function = caller.Body.Function(method) ?? throw NoSource(method);

        // One that calls itself, or its neighbour, passes on what it was given, so that equal calls look equal.
        if (
            caller.Function is var (current, outer)
            && SymbolEqualityComparer.Default.Equals(current.ContainingSymbol, method.ContainingSymbol)
        )
        {
            variables = outer;
        }

        return Remembered(
            function.Symbol,
            function.Body ?? throw NoSource(method),
            Inside(caller, variables, (method, variables)),
            arguments
        );
    }

    private Value Remembered(IMethodSymbol method, IOperation body, Frame frame, Value[] arguments)
    {
        var key = new CallKey(body, frame.This, frame.Variables, new(arguments));
        if (_calls.TryGetValue(key, out var known))
        {
            return known;
        }

        var (started, hazards, touchedBefore) = (_flow.Clock, _flow.Hazards.Count, _oldestTouched);
        LastCall = _flow.Site;
        _oldestTouched = long.MaxValue;
        _callDepth++;
        try
        {
            if (Array.Exists(arguments, argument => argument is Gated))
            {
                Prune(_callDepth, first: CallsBeforePruning);
                _flow.Live(Value.None);
            }

            var result = Enter(method, body, frame, arguments);
            if (result is Scalar && _oldestTouched >= started && _flow.Hazards.Count == hazards)
            {
                _calls[key] = result;
            }

            return result;
        }
        finally
        {
            _callDepth--;
            _oldestTouched = Math.Min(_oldestTouched, touchedBefore);
        }
    }

    private void ForgetCalls() => _calls = _calls.Count == 0 ? _calls : [];

    private Value Enter(IMethodSymbol method, IOperation body, Frame frame, Value[] arguments)
    {
        if (method.IsAsync || method.IsConditional || method.ReturnsByRef || method.ReturnsByRefReadonly)
        {
            throw new RefusalException(
                "a block cannot call a method that is async or conditional, or returns a ref. Make it a plain one"
            );
        }

        if (!frame.Body.IsIterator(body))
        {
            return _flow.Live(Within(frame, () => Run(arguments)));
        }

        return new Query(consumer =>
        {
            var own = new Frame(frame.Body, frame.This, frame.Variables)
            {
                Function = frame.Function,
                OldestWritable = _flow.Clock,
                Consumer = consumer,
            };
            Within(own, () => Run(arguments));
        });

        Value Run(Value[] values)
        {
            BindParameters(method.Parameters, values);
            if (method.AssociatedSymbol is IPropertySymbol indexer)
            {
                BindParameters(indexer.Parameters, values);
            }

            return RunBody(body);
        }
    }

    private void BindParameters(ImmutableArray<IParameterSymbol> parameters, Value[] arguments)
    {
        foreach (var parameter in parameters)
        {
            var argument = arguments[parameter.Ordinal];
            if (argument is Reference)
            {
                Bind(parameter, argument);
            }
            else
            {
                Declare(parameter, argument);
            }
        }
    }

    private Value Within(Frame frame, Func<Value> code)
    {
        var caller = _frame;
        _frame = frame;
        try
        {
            return code();
        }
        finally
        {
            _frame = caller;
        }
    }

    private readonly record struct CallKey(
        IOperation Body,
        Value This,
        object Captured,
        EquatableArray<Value> Arguments
    );
}
