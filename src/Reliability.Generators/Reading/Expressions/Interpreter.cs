using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

/// <summary>Runs a getter for all state vectors at once: it computes what is constant, and makes gates for the rest.</summary>
/// <remarks>
/// It gives exactly what C# computes, or throws a <see cref="RefusalException"/> with <see cref="Flow.Site"/> at the
/// operation that it cannot follow.
/// </remarks>
internal sealed partial class Interpreter
{
    private const string NotKnown =
        "a block can use locals, conditions, loops, patterns, tuples, arrays, lists, LINQ and helpers, but not this";

    private readonly ModelScope _scope;
    private readonly Formulas _formulas;
    private readonly Flow _flow;
    private readonly Numbers _numbers;
    private readonly Effort _effort;
    private Frame _frame;

    public Interpreter(ModelScope scope, SourceBody getter, Formulas formulas)
    {
        _scope = scope;
        _formulas = formulas;
        _effort = formulas.Effort;
        _flow = new(formulas);
        _numbers = _flow.Numbers;
        _frame = new(getter, new Instance("", scope.Type), Frame.NoVariables);
    }

    public Flow Flow => _flow;

    /// <summary>The gate of the getter's value. It means nothing unless every hazard is impossible.</summary>
    public int Run()
    {
        var result = RunBody(_frame.Body.Root);
        _flow.Site = _frame.Body.Root;
        return _flow.IsLive ? _numbers.GateOf(result) : Formulas.False;
    }

    private static Scalar AsScalar(Value value) =>
        value as Scalar ?? throw new RefusalException("a block can do this only with a bool, a number or an enum");

    private Value Evaluate(IOperation operation)
    {
        using var nesting = _effort.Enter();
        var outer = _flow.Site;
        _flow.Site = operation;
        CheckType(operation.Type);
        var value = operation.ConstantValue is { HasValue: true, Value: var constant }
            ? Constant(constant)
            : Compute(operation);
        _flow.Site = outer;
        return _flow.Live(value);
    }

    private static Value Constant(object? constant) => constant is null ? Value.Null : new Known(constant);

    private static void CheckType(ITypeSymbol? type)
    {
        if (type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T)
        {
            throw new RefusalException(
                "a block cannot use a nullable number. Use a value such as -1 for none, or a bool beside it"
            );
        }

        if (type?.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr)
        {
            throw new RefusalException("the size of its type depends on the platform. Use int or long");
        }
    }

    private Scalar Number(IOperation operation) => AsScalar(Evaluate(operation));

    private int Gate(IOperation operation) => _numbers.GateOf(Evaluate(operation));

    private Value Compute(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation local => ValueOfVariable(local.Local),
            // Only the receiver of an extension block is a parameter of a type.
            IParameterReferenceOperation { Parameter.ContainingSymbol: INamedTypeSymbol } => _frame.This,
            IParameterReferenceOperation parameter => ValueOfVariable(parameter.Parameter),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => _frame.This,
            IPropertyReferenceOperation property => Property(property),
            IFieldReferenceOperation field => Field(
                field.Instance is null ? Value.None : Evaluate(field.Instance),
                field.Field
            ),
            IArrayElementReferenceOperation element => Element(element.ArrayReference, element.Indices),
            IImplicitIndexerReferenceOperation element => Element(element.Instance, [element.Argument]),
            IBinaryOperation binary => Binary(binary),
            IUnaryOperation unary => Unary(unary),
            IConversionOperation conversion => Conversion(conversion),
            IInvocationOperation call => Invocation(call),
            IConditionalOperation { WhenFalse: { } otherwise, IsRef: false } choice => Conditional(choice, otherwise),
            ISimpleAssignmentOperation { IsRef: false } assignment => Assign(assignment),
            IDeconstructionAssignmentOperation assignment => Assign(assignment),
            ICompoundAssignmentOperation assignment => Compound(assignment),
            IIncrementOrDecrementOperation step => Increment(step),
            IIsPatternOperation test => Numbers.Truth(Matches(Evaluate(test.Value), test.Pattern)),
            ISwitchExpressionOperation selection => Switch(selection),
            _ => Construct(operation),
        };

    /// <summary>The rarer operations, apart so that the frame of <see cref="Compute"/> stays small.</summary>
    private Value Construct(IOperation operation) =>
        operation switch
        {
            IDelegateCreationOperation creation => Delegate(creation.Target),
            IAnonymousFunctionOperation => Delegate(operation),
            ITranslatedQueryOperation query => Evaluate(query.Operation),
            ITupleOperation tuple => new Composite([.. tuple.Elements.Select(Evaluate)]),
            ITupleBinaryOperation comparison => CompareTuples(comparison),
            IAnonymousObjectCreationOperation creation => Anonymous(creation),
            IObjectCreationOperation creation => Create(creation),
            IArrayCreationOperation creation => CreateArray(creation),
            ICollectionExpressionOperation collection => Collection(collection),
            IRangeOperation range => Range(range),
            ICoalesceOperation coalesce => Coalesce(coalesce),
            IDefaultValueOperation => Default(operation.Type),
            IThrowOperation => Throw(operation),
            _ => throw new RefusalException(NotKnown),
        };

    private Value Conditional(IConditionalOperation choice, IOperation otherwise) =>
        _flow.Choose(Gate(choice.Condition), () => Evaluate(choice.WhenTrue), () => Evaluate(otherwise));

    private Value Coalesce(ICoalesceOperation coalesce) =>
        Each(Evaluate(coalesce.Value), value => value == Value.Null ? Evaluate(coalesce.WhenNull) : value);

    /// <summary>The exception is not made, as it cannot matter which one a block would throw.</summary>
    private Value Throw(IOperation operation)
    {
        const string What = "This throws";

        // In a plain expression it counts as a 0 towards the bounds.
        if (_formulas.IsVerbatim && (operation.Type ?? operation.Parent?.Type) is { } type)
        {
            _flow.ThrowsIf(Formulas.True, What);
            return Default(type);
        }

        throw _flow.Throws(What);
    }

    private Value Default(ITypeSymbol? type) =>
        type switch
        {
            { IsReferenceType: true } => Value.Null,
            { SpecialType: SpecialType.System_Boolean } => Known.False,
            INamedTypeSymbol { IsTupleType: true } tuple => new Composite([
                .. tuple.TupleElements.Select(part => Default(part.Type)),
            ]),
            _ when type.ScalarCode() is { } code => _numbers.Convert(new Known(0), code),
            _ => throw new RefusalException("a block does not know the default of this type. Write the value out"),
        };

    /// <summary>Runs code for each value that a choice may be.</summary>
    private Value Each(Value value, Func<Value, Value> code) =>
        value is Choice choice
            ? _flow.Choose(choice.Condition, () => Each(choice.Then, code), () => Each(choice.Otherwise, code))
            : code(value);

    private Value EachObject(Value value, Func<Value, Value> code) =>
        Each(value, one => one == Value.Null ? throw _flow.Throws("This uses a null reference") : code(one));

    /// <summary>The second is evaluated only where the first is true, so it can throw only there.</summary>
    private int AndAlso(int first, Func<int> second) =>
        _numbers.GateOf(_flow.Choose(first, () => Numbers.Truth(second()), () => Known.False));

    private int OrElse(int first, Func<int> second) =>
        _numbers.GateOf(_flow.Choose(first, () => Known.True, () => Numbers.Truth(second())));

    private RefusalException Refuse(IOperation operation, string reason)
    {
        _flow.Site = operation;
        return new(reason);
    }

    /// <summary>One call of a getter, a helper or a lambda.</summary>
    private sealed class Frame(SourceBody body, Value self, ImmutableDictionary<ISymbol, Value> variables)
    {
        public static ImmutableDictionary<ISymbol, Value> NoVariables { get; } =
            ImmutableDictionary.Create<ISymbol, Value>(SymbolEqualityComparer.Default);

        public SourceBody Body { get; } = body;

        public Value This { get; } = self;

        /// <summary>The value of each variable that never changes, and a <see cref="Reference"/> for each other.</summary>
        public ImmutableDictionary<ISymbol, Value> Variables { get; set; } = variables;

        /// <summary>The innermost local function that the code is in, and the variables that it was called with.</summary>
        public (IMethodSymbol Symbol, ImmutableDictionary<ISymbol, Value> Outer)? Function { get; init; }

        /// <summary>The code may write only what was made from this time on.</summary>
        public long OldestWritable { get; init; }

        /// <summary>Takes what an iterator yields.</summary>
        public Action<Value>? Consumer { get; set; }
    }
}
