using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Turns a C# expression into gates that compute exactly what it does, or refuses the part that it cannot.</summary>
internal sealed partial class ExpressionReader(ModelScope scope, ProblemList problems)
{
    /// <summary>The place shows all of a refused expression, so the message needs only its start.</summary>
    private const int LongestQuotation = 60;

    private const string AllowedTypes = "a block can only compute with bool, int and enum values";

    private const string AllowedOperations =
        "a block can use members, constants, ! && || & | ^, comparisons, + - *, ?:, patterns, switch, casts "
        + "and Math.Min, Max, Clamp and Abs";

    private readonly GateBuilder _gates = scope.Gates;
    private readonly Dictionary<ISymbol, int> _locals = new(SymbolEqualityComparer.Default);

    public List<Hazard> Hazards { get; } = [];

    /// <summary>The members that the expression reads.</summary>
    public List<NamedGate> Inputs { get; } = [];

    /// <exception cref="UnreadableException">The expression has a mistake.</exception>
    public int Read(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (operation is IThrowOperation)
        {
            // Enclosing conditions narrow the hazard. Unless they rule it out the block is refused, so any value will do.
            Hazards.Add(new(_gates.True, operation.Syntax.ToPlace(), "This throws"));
            return _gates.False;
        }

        if (Shapes.Number(operation.ConstantValue.Value) is { } constant)
        {
            return _gates.Constant(constant);
        }

        var isState =
            operation.Type?.TypeKind == TypeKind.Enum
            || operation.Type?.SpecialType is SpecialType.System_Boolean or SpecialType.System_Int32;
        if (!isState)
        {
            // An implicit conversion has no text of its own, so the operation that asks for it is blamed.
            var culprit = operation is IConversionOperation { IsImplicit: true, Parent: { } user } ? user : operation;
            throw Refuse(culprit, AllowedTypes);
        }

        return operation switch
        {
            IPropertyReferenceOperation or IArrayElementReferenceOperation => Member(operation),
            ILocalReferenceOperation local when _locals.TryGetValue(local.Local, out var gate) => gate,
            IConversionOperation { OperatorMethod: null } conversion => Fitted(conversion, Read(conversion.Operand)),
            IUnaryOperation { OperatorMethod: null } unary => Unary(unary),
            IBinaryOperation binary => Binary(binary),
            ITupleBinaryOperation tuples => Tuples(tuples),
            IConditionalOperation { WhenFalse: not null, IsRef: false } choice => Conditional(choice),
            IIsPatternOperation test => Matches(Subject(test.Value), test.Pattern),
            ISwitchExpressionOperation selection => Switch(selection),
            IInvocationOperation call => Call(call),
            IFieldReferenceOperation => throw Refuse(operation, "a field can change, so only a const can be used"),
            _ => throw Refuse(operation, AllowedOperations),
        };
    }

    private int Unary(IUnaryOperation unary) =>
        unary.OperatorKind switch
        {
            UnaryOperatorKind.Not => _gates.Not(Read(unary.Operand)),
            UnaryOperatorKind.Plus => Read(unary.Operand),
            UnaryOperatorKind.Minus => Arithmetic(
                unary,
                unary.IsChecked,
                GateKind.Subtract,
                _gates.Constant(0),
                Read(unary.Operand)
            ),
            _ => throw Refuse(unary, AllowedOperations),
        };

    private int Conditional(IConditionalOperation choice)
    {
        var condition = Read(choice.Condition);
        var whenTrue = ReadOnlyIf(() => condition, choice.WhenTrue);
        var whenFalse = ReadOnlyIf(() => _gates.Not(condition), choice.WhenFalse!);
        return _gates.Add(GateKind.If, condition, whenTrue, whenFalse);
    }

    /// <summary>Reads an operand that C# evaluates only under a condition, so it can throw only then.</summary>
    private int ReadOnlyIf(Func<int> condition, IOperation operation)
    {
        // Most operands have no hazard, and then the condition's gates are never made.
        var before = Hazards.Count;
        var gate = Read(operation);
        for (var index = before; index < Hazards.Count; index++)
        {
            Hazards[index] = Hazards[index] with { Gate = _gates.And(condition(), Hazards[index].Gate) };
        }

        return gate;
    }

    private int Member(IOperation reference)
    {
        var path = PathOf(reference);
        if (scope.Builder.Named.TryGetValue(path, out var member))
        {
            Inputs.Add(member);
            return member.Gate;
        }

        // That member's own mistake has been reported.
        if (scope.Owner(path) is { Failed: true })
        {
            throw new UnreadableException();
        }

        var hasIndex = path.EndsWith("]", StringComparison.Ordinal) || path.Contains("].");
        var reason = hasIndex
            ? "the index is outside the array, or this is no component or block"
            : "it is no component or block that the model can read";
        throw Refuse(reference, reason);
    }

    /// <summary>The name under which the builder knows a member, such as <c>Racks[1].Fan</c>.</summary>
    private string PathOf(IOperation reference)
    {
        if (reference is IArrayElementReferenceOperation { Indices: [var index] } element)
        {
            var array = PathOf(element.ArrayReference);
            var position = Shapes.Number(index.ConstantValue.Value)
                ?? throw Refuse(index, "an index must be a constant");
            return ElementNames.Of(array, position);
        }

        // An inherited property is no member of a model, so each must be declared by the very type that it is read from.
        if (
            reference is IPropertyReferenceOperation { Property: { IsIndexer: false } property, Instance: var instance }
        )
        {
            bool IsDeclaredBy(ITypeSymbol? type) =>
                SymbolEqualityComparer.Default.Equals(property.ContainingType, type);

            if (instance is IInstanceReferenceOperation && IsDeclaredBy(scope.Type))
            {
                return property.Name;
            }

            if (
                instance is IPropertyReferenceOperation or IArrayElementReferenceOperation
                && IsDeclaredBy(instance.Type)
            )
            {
                return $"{PathOf(instance)}.{property.Name}";
            }
        }

        throw Refuse(reference, "it is no component or block of this model");
    }

    /// <summary>
    /// A long chain such as a + b + c leans left, so that side is walked by a loop, and equal operators make one gate.
    /// </summary>
    private int Binary(IBinaryOperation top)
    {
        var chain = new Stack<IBinaryOperation>();
        IOperation leftmost = top;
        while (leftmost is IBinaryOperation { ConstantValue.HasValue: false } link)
        {
            if (link.OperatorMethod is not null || link.IsLifted)
            {
                throw Refuse(link, AllowedTypes);
            }

            chain.Push(link);
            leftmost = link.LeftOperand;
        }

        // The operands of the current run of equal operators. The first is the value of all that came before the run.
        var operands = new List<int> { Read(leftmost) };
        while (chain.Count > 0)
        {
            var link = chain.Pop();
            operands.Add(ReadRight(link, operands));
            if (chain.Count == 0 || !Continues(link, chain.Peek()))
            {
                operands = [Combine(link, operands)];
            }
        }

        return operands[0];
    }

    /// <summary>A short-circuit operator evaluates its right side only if those before it left the result open.</summary>
    private int ReadRight(IBinaryOperation link, List<int> before) =>
        link.OperatorKind switch
        {
            BinaryOperatorKind.ConditionalAnd => ReadOnlyIf(() => _gates.And(before), link.RightOperand),
            BinaryOperatorKind.ConditionalOr => ReadOnlyIf(() => _gates.Not(_gates.Or(before)), link.RightOperand),
            _ => Read(link.RightOperand),
        };

    /// <summary>Whether two neighbouring links may share a gate. A checked sum may not: any part of it could overflow.</summary>
    private static bool Continues(IBinaryOperation link, IBinaryOperation next) =>
        next.OperatorKind == link.OperatorKind
        && SymbolEqualityComparer.Default.Equals(link.Type, next.Type)
        && (link.Type?.SpecialType, link.OperatorKind) switch
        {
            (SpecialType.System_Boolean, not (BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals)) => true,
            (SpecialType.System_Int32, BinaryOperatorKind.Add) => !link.IsChecked && !next.IsChecked,
            _ => false,
        };

    private int Combine(IBinaryOperation link, List<int> operands)
    {
        var isBoolean = link.Type?.SpecialType == SpecialType.System_Boolean;
        return link.OperatorKind switch
        {
            BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.And when isBoolean => _gates.And(operands),
            BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.Or when isBoolean => _gates.Or(operands),
            BinaryOperatorKind.ExclusiveOr => _gates.Add(isBoolean ? GateKind.Parity : GateKind.BitXor, operands),
            BinaryOperatorKind.And => _gates.Add(GateKind.BitAnd, operands),
            BinaryOperatorKind.Or => _gates.Add(GateKind.BitOr, operands),
            BinaryOperatorKind.Add => Arithmetic(link, link.IsChecked, GateKind.Sum, operands),
            BinaryOperatorKind.Subtract => Arithmetic(link, link.IsChecked, GateKind.Subtract, operands),
            BinaryOperatorKind.Multiply => Arithmetic(link, link.IsChecked, GateKind.Multiply, operands),
            _ => Compare(link.OperatorKind, operands[0], operands[1])
                ?? throw Refuse(link, "of the arithmetic operators, a block can use +, - and *"),
        };
    }

    private int? Compare(BinaryOperatorKind kind, int left, int right) =>
        kind switch
        {
            BinaryOperatorKind.Equals => _gates.Add(GateKind.Equal, left, right),
            BinaryOperatorKind.NotEquals => _gates.Not(_gates.Add(GateKind.Equal, left, right)),
            BinaryOperatorKind.LessThan => _gates.Add(GateKind.Less, left, right),
            BinaryOperatorKind.GreaterThan => _gates.Add(GateKind.Less, right, left),
            BinaryOperatorKind.LessThanOrEqual => _gates.Not(_gates.Add(GateKind.Less, right, left)),
            BinaryOperatorKind.GreaterThanOrEqual => _gates.Not(_gates.Add(GateKind.Less, left, right)),
            _ => null,
        };

    /// <summary>Gates wrap as unchecked int arithmetic does; any other overflow is refused.</summary>
    private int Arithmetic(IOperation operation, bool isChecked, GateKind kind, params IEnumerable<int> operands)
    {
        var gate = _gates.Add(kind, operands);
        var wraps = !isChecked && operation.Type!.SpecialType == SpecialType.System_Int32;
        if (!wraps && _gates.MayOverflow(gate))
        {
            throw Refuse(operation, "it may overflow");
        }

        return Fitted(operation, gate);
    }

    private int Fitted(IOperation operation, int gate)
    {
        if (!Shapes.Holds(operation.Type!, _gates.BoundsOf(gate)))
        {
            throw Refuse(operation, $"its value may not fit {operation.Type!.Name}");
        }

        return gate;
    }

    private UnreadableException Refuse(IOperation operation, string reason)
    {
        // A name that does not bind makes all that contains it invalid, so it is the cause to report.
        var invalid = operation
            .DescendantsAndSelf()
            .OfType<IInvalidOperation>()
            .Where(part => part.Syntax is IdentifierNameSyntax)
            .FirstOrDefault(part => part.Parent?.Syntax is not InvocationExpressionSyntax);
        if (invalid?.Syntax is IdentifierNameSyntax name)
        {
            scope.ReportUnknown(name.Identifier.ValueText, name.ToPlace(), problems);
            return new();
        }

        if (operation.Type is { TypeKind: TypeKind.Error } || operation is IInvalidOperation)
        {
            reason = "it does not compile, or it uses generated code";
        }

        problems.Add(
            ProblemKind.UnsupportedExpression,
            operation.Syntax.ToPlace(),
            $"'{Quote(operation.Syntax)}' cannot be part of a model: {reason}."
        );
        return new();
    }

    /// <summary>The source text, short and on one line.</summary>
    private static string Quote(SyntaxNode syntax)
    {
        var words = syntax.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(" ", words);
        return text.Length > LongestQuotation ? text[..LongestQuotation] + "…" : text;
    }
}
