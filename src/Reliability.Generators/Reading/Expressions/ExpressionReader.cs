using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Structure;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Turns a C# expression into gates that compute exactly what it does, or refuses the part that it cannot.</summary>
internal sealed partial class ExpressionReader(ModelScope scope, ProblemList problems)
{
    private const int LongestQuotation = 60;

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
            Hazards.Add(new(_gates.True, operation.Syntax.ToPlace(), "This throws"));
            return _gates.False;
        }

        if (Shapes.Number(operation.ConstantValue.Value) is { } constant)
        {
            return _gates.Constant(constant);
        }

        if (
            operation.Type
            is not { TypeKind: TypeKind.Enum }
                and not { SpecialType: SpecialType.System_Boolean or SpecialType.System_Int32 }
        )
        {
            throw Refuse(
                operation is IConversionOperation { IsImplicit: true, Parent: { } user } ? user : operation,
                "a block can only compute with bool, int and enum values"
            );
        }

        return operation switch
        {
            IPropertyReferenceOperation or IArrayElementReferenceOperation => Member(operation),
            ILocalReferenceOperation local when _locals.TryGetValue(local.Local, out var gate) => gate,
            IConversionOperation { OperatorMethod: null } conversion => Fitted(conversion, Read(conversion.Operand)),
            IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.Not } unary => _gates.Not(
                Read(unary.Operand)
            ),
            IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.Plus } unary => Read(unary.Operand),
            IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.Minus } unary => Arithmetic(
                unary,
                unary.IsChecked,
                GateKind.Subtract,
                _gates.False,
                Read(unary.Operand)
            ),
            IBinaryOperation binary => Binary(binary),
            ITupleBinaryOperation tuples => Tuples(tuples),
            IConditionalOperation { WhenFalse: { } otherwise, IsRef: false } choice
                when Read(choice.Condition) is var condition => _gates.Add(
                GateKind.If,
                condition,
                ReadOnlyIf(() => condition, choice.WhenTrue),
                ReadOnlyIf(() => _gates.Not(condition), otherwise)
            ),
            IIsPatternOperation test => Matches(Subject(test.Value), test.Pattern),
            ISwitchExpressionOperation selection => Switch(selection),
            IInvocationOperation call => Call(call),
            IFieldReferenceOperation => throw Refuse(operation, "a field can change, so only a const can be used"),
            _ => throw Refuse(
                operation,
                "a block can use members, constants, ! && || & | ^, comparisons, + - *, ?:, patterns, switch, casts and Math.Min, Max, Clamp and Abs"
            ),
        };
    }

    /// <summary>Reads an operand that C# evaluates only under a condition, so it can throw only then.</summary>
    private int ReadOnlyIf(Func<int> condition, IOperation operation)
    {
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

        throw scope.Owner(path) is { Failed: true }
            ? new UnreadableException()
            : Refuse(
                reference,
                path.EndsWith("]", StringComparison.Ordinal) || path.Contains("].")
                    ? "the index is outside the array, or this is no component or block"
                    : "it is no component or block that the model can read"
            );
    }

    private string PathOf(IOperation reference) =>
        reference switch
        {
            IPropertyReferenceOperation { Property.IsIndexer: false, Instance: IInstanceReferenceOperation } own
                when SymbolEqualityComparer.Default.Equals(own.Property.ContainingType, scope.Type) =>
                own.Property.Name,
            IPropertyReferenceOperation
            {
                Property.IsIndexer: false,
                Instance: IPropertyReferenceOperation or IArrayElementReferenceOperation
            } inner when SymbolEqualityComparer.Default.Equals(inner.Property.ContainingType, inner.Instance.Type) =>
                $"{PathOf(inner.Instance)}.{inner.Property.Name}",
            IArrayElementReferenceOperation { Indices: [var index] } element => ModelScope.Element(
                PathOf(element.ArrayReference),
                Shapes.Number(index.ConstantValue.Value) ?? throw Refuse(index, "an index must be a constant")
            ),
            _ => throw Refuse(reference, "it is no component or block of this model"),
        };

    /// <summary>A long chain such as a + b + c leans left, so that side is walked by a loop, and equal operators make one gate.</summary>
    private int Binary(IBinaryOperation top)
    {
        var chain = new Stack<IBinaryOperation>();
        IOperation leftmost = top;
        for (; leftmost is IBinaryOperation { ConstantValue.HasValue: false } link; leftmost = link.LeftOperand)
        {
            chain.Push(
                link.OperatorMethod is null && !link.IsLifted
                    ? link
                    : throw Refuse(link, "a block can only compute with bool, int and enum values")
            );
        }

        var operands = new List<int> { Read(leftmost) };
        while (chain.Count > 0)
        {
            var link = chain.Pop();
            var kind = link.OperatorKind;
            operands.Add(
                kind switch
                {
                    BinaryOperatorKind.ConditionalAnd => ReadOnlyIf(() => _gates.And(operands), link.RightOperand),
                    BinaryOperatorKind.ConditionalOr => ReadOnlyIf(
                        () => _gates.Not(_gates.Or(operands)),
                        link.RightOperand
                    ),
                    _ => Read(link.RightOperand),
                }
            );
            if (chain.Count == 0 || !Continues(link, chain.Peek()))
            {
                operands = [Combine(link, operands)];
            }
        }

        return operands[0];
    }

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
        return _gates.MayOverflow(gate) && (isChecked || operation.Type!.SpecialType != SpecialType.System_Int32)
            ? throw Refuse(operation, "it may overflow")
            : Fitted(operation, gate);
    }

    private int Fitted(IOperation operation, int gate) =>
        Shapes.Holds(operation.Type!, _gates.BoundsOf(gate))
            ? gate
            : throw Refuse(operation, $"its value may not fit {operation.Type!.Name}");

    private int Call(IInvocationOperation call)
    {
        var type = call.TargetMethod.ContainingType;
        var isMath =
            type.SpecialType == SpecialType.System_Int32
            || SymbolEqualityComparer.Default.Equals(
                type,
                scope.Context.Compilation.ObjectType.ContainingAssembly.GetTypeByMetadataName("System.Math")
            );
        if (!isMath || call.TargetMethod.Name is not ("Min" or "Max" or "Clamp" or "Abs"))
        {
            throw Refuse(call, "the only methods that a block can call are Math.Min, Max, Clamp and Abs");
        }

        var values = call
            .Arguments.Select(argument => (argument.Parameter!.Ordinal, Gate: Read(argument.Value)))
            .ToList()
            .OrderBy(argument => argument.Ordinal)
            .Select(argument => argument.Gate)
            .ToArray();
        switch (call.TargetMethod.Name)
        {
            case "Clamp":
                Hazards.Add(
                    new(
                        _gates.Add(GateKind.Less, values[2], values[1]),
                        call.Syntax.ToPlace(),
                        "Clamp throws, because its minimum is above its maximum,"
                    )
                );
                return _gates.Add(GateKind.Min, _gates.Add(GateKind.Max, values[0], values[1]), values[2]);
            case "Abs":
                Hazards.Add(
                    new(
                        _gates.Add(GateKind.Less, values[0], _gates.Constant(-int.MaxValue)),
                        call.Syntax.ToPlace(),
                        "Abs overflows"
                    )
                );
                return _gates.Add(
                    GateKind.Max,
                    values[0],
                    _gates.Add(GateKind.Subtract, _gates.False, values[0]),
                    _gates.False
                );
            default:
                return _gates.Add(call.TargetMethod.Name == "Min" ? GateKind.Min : GateKind.Max, values);
        }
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

        var text = string.Join(
            " ",
            operation.Syntax.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
        reason =
            operation.Type is { TypeKind: TypeKind.Error } || operation is IInvalidOperation
                ? "it does not compile, or it uses generated code"
                : reason;
        problems.Add(
            ProblemKind.UnsupportedExpression,
            operation.Syntax.ToPlace(),
            $"'{(text.Length > LongestQuotation ? text[..LongestQuotation] + "…" : text)}' cannot be part of a model: {reason}."
        );
        return new();
    }
}
