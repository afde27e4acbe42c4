using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

// Operators, conversions and equality.
internal sealed partial class Interpreter
{
    private static void CheckBuiltIn(IMethodSymbol? method)
    {
        if (method is not null && method.ContainingType.ScalarCode() is null)
        {
            throw new RefusalException("a block cannot use an operator that a type defines. Use the numbers inside it");
        }
    }

    private Scalar Binary(IBinaryOperation binary)
    {
        CheckBuiltIn(binary.OperatorMethod);
        switch (binary.OperatorKind)
        {
            case BinaryOperatorKind.ConditionalAnd:
                return Numbers.Truth(AndAlso(Gate(binary.LeftOperand), () => Gate(binary.RightOperand)));
            case BinaryOperatorKind.ConditionalOr:
                return Numbers.Truth(OrElse(Gate(binary.LeftOperand), () => Gate(binary.RightOperand)));
            case BinaryOperatorKind.Equals:
                return Numbers.Truth(
                    AreEqual(Evaluate(binary.LeftOperand), Evaluate(binary.RightOperand), isOperator: true)
                );
            case BinaryOperatorKind.NotEquals:
                return Numbers.Truth(
                    _formulas.Not(
                        AreEqual(Evaluate(binary.LeftOperand), Evaluate(binary.RightOperand), isOperator: true)
                    )
                );
            default:
                var result = _numbers.Binary(
                    binary.OperatorKind,
                    Number(binary.LeftOperand),
                    Number(binary.RightOperand),
                    binary.IsChecked
                );

                // An enum is computed as an int, and then narrowed.
                return _numbers.Convert(result, binary.Type.ScalarCode() ?? result.Type, binary.IsChecked);
        }
    }

    private Value Unary(IUnaryOperation unary)
    {
        if (unary.OperatorKind == UnaryOperatorKind.Hat)
        {
            return IndexOf(Number(unary.Operand), isFromEnd: true);
        }

        CheckBuiltIn(unary.OperatorMethod);
        var operand = Number(unary.Operand);
        var result = unary.OperatorKind switch
        {
            UnaryOperatorKind.Not => Numbers.Truth(_formulas.Not(_numbers.GateOf(operand))),
            UnaryOperatorKind.Plus => operand,
            UnaryOperatorKind.Minus => _numbers.Negate(operand, unary.IsChecked),
            UnaryOperatorKind.BitwiseNegation => _numbers.Complement(operand),
            _ => throw new RefusalException(NotKnown),
        };
        return _numbers.Convert(result, unary.Type.ScalarCode() ?? result.Type);
    }

    private Value Conversion(IConversionOperation conversion)
    {
        var type = conversion.Type;
        var isLibraryOperator = type.IsSpan() || type.FrameworkName() == "Index";
        CheckBuiltIn(
            isLibraryOperator && conversion.OperatorMethod?.ContainingType.FrameworkName() is not null
                ? null
                : conversion.OperatorMethod
        );
        var value = Evaluate(conversion.Operand);
        if (value is Scalar scalar)
        {
            return ConvertScalar(scalar, conversion);
        }

        // A cast down the hierarchy may throw, or get round a read-only type.
        var kind = conversion.GetConversion();
        if (
            kind.IsUnboxing
            || (kind.IsReference && kind.IsExplicit)
            || conversion.IsTryCast
            || kind.IsBoxing && !type.IsReadOnlySequence()
        )
        {
            throw new RefusalException(
                "a block cannot cast between these types. Declare the value with the type that is needed"
            );
        }

        return ConvertTo(value, type, conversion.IsChecked);
    }

    private Value ConvertScalar(Scalar value, IConversionOperation conversion)
    {
        if (conversion.Type.FrameworkName() == "Index")
        {
            return IndexOf(value, isFromEnd: false);
        }

        if (conversion.Type.ScalarCode() is { } code)
        {
            return _numbers.Convert(value, code, conversion.IsChecked);
        }

        return conversion.GetConversion().IsIdentity
            ? value
            : throw new RefusalException("a block cannot treat a number or a string as an object. Keep its own type");
    }

    /// <summary>
    /// A conversion that Roslyn shows no operation for, as of a tuple's parts or a loop's items. Unless it is known to be
    /// unchecked it is taken as checked, which at worst refuses one that wraps.
    /// </summary>
    private Value ConvertTo(Value value, ITypeSymbol? type, bool isChecked = true)
    {
        if (value is Scalar scalar && type is not (null or ITypeParameterSymbol))
        {
            CheckType(type);
            var code = type.ScalarCode()
                ?? throw new RefusalException("a block cannot convert a number to this type. Keep its own");
            return _numbers.Convert(scalar, code, isChecked);
        }

        if (
            value is Composite { Type: null } tuple
            && type is INamedTypeSymbol { IsTupleType: true, TupleElements: var elements }
        )
        {
            return new Composite([.. tuple.Parts.Select((part, i) => ConvertTo(part, elements[i].Type, isChecked))]);
        }

        return value;
    }

    private Scalar CompareTuples(ITupleBinaryOperation comparison)
    {
        var equal = AreEqual(Evaluate(comparison.LeftOperand), Evaluate(comparison.RightOperand), isOperator: true);
        return Numbers.Truth(comparison.OperatorKind == BinaryOperatorKind.Equals ? equal : _formulas.Not(equal));
    }

    /// <summary>The operator differs from <c>Equals</c> and from patterns only for NaN.</summary>
    private int AreEqual(Value left, Value right, bool isOperator)
    {
        using var nesting = _effort.Enter();
        switch (left, right)
        {
            case (Scalar a, Scalar b):
                return isOperator ? _numbers.Test(BinaryOperatorKind.Equals, a, b) : _numbers.Same(a, b);
            case (Composite { Type: null } a, Composite { Type: null } b):
                return a
                    .Parts.Zip(b.Parts, (x, y) => AreEqual(x, y, isOperator))
                    .Aggregate(Formulas.True, _formulas.And);
            case (Choice, _):
                return _numbers.GateOf(Each(left, one => Numbers.Truth(AreEqual(one, right, isOperator))));
            case (_, Choice):
                return AreEqual(right, left, isOperator);
            case var _ when left == Value.Null || right == Value.Null:
                return left == right ? Formulas.True : Formulas.False;
            default:
                throw new RefusalException(
                    "a block can compare numbers, enums, strings and tuples, but not objects. Compare their positions"
                );
        }
    }
}
