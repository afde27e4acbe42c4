using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Reliability.Generators.Reading;

/// <summary>Tells the getters that are one formula over members, which is all that the first release could read.</summary>
/// <remarks>
/// A class written for that release may have any other property for its own use. Such a property must not draw a new
/// warning or a later stored format.
/// </remarks>
internal static class PlainExpressions
{
    /// <summary>The getter's expression if it is plain; otherwise null.</summary>
    public static IOperation? Of(IOperation getter)
    {
        if (getter is not IBlockOperation { Operations: [IReturnOperation { ReturnedValue: { } value }] })
        {
            return null;
        }

        var pending = new Stack<IOperation>([value]);
        while (pending.Count > 0)
        {
            var part = pending.Pop();
            if (part is IThrowOperation || Shapes.Number(part.ConstantValue.Value) is not null)
            {
                continue;
            }

            if (!IsPlain(part))
            {
                return null;
            }

            foreach (var child in part.ChildOperations)
            {
                pending.Push(child);
            }
        }

        return value;
    }

    /// <summary>A plain "and" or "or" of members is drawn as one; anything else is just C#.</summary>
    public static string KindOf(IOperation? expression)
    {
        var operators = expression?.DescendantsAndSelf().Where(part => !NamesMember(part)) ?? [];
        var kinds = operators.Select(KindOfOperator).Distinct().Take(2).ToList();
        return kinds.Count == 1 ? kinds[0] : "C#";
    }

    private static bool IsPlain(IOperation part) =>
        part switch
        {
            IInstanceReferenceOperation or IArgumentOperation or ISwitchExpressionArmOperation or ITupleOperation =>
                true,
            IPropertyReferenceOperation property => IsMember(property),
            IArrayElementReferenceOperation element => element.Indices is [{ ConstantValue.HasValue: true }],
            IRecursivePatternOperation tuple => tuple.PropertySubpatterns.IsEmpty && tuple.InputType.IsTupleType,
            IPatternOperation => part is not (IListPatternOperation or ISlicePatternOperation or ITypePatternOperation),
            IConversionOperation conversion => conversion.Type.IsState() || conversion.Operand is ITupleOperation,
            _ => part.Type.IsState() && IsPlainOperator(part),
        };

    private static bool IsMember(IPropertyReferenceOperation reference) =>
        reference is { Property: { IsIndexer: false } property, Instance: { } owner }
        && SymbolEqualityComparer.Default.Equals(property.ContainingType, owner.Type)
        && ShellReader.IsModel(property.ContainingType)
        && FixedMembers.InitializerOf(property) is null
        && (property.Type.IsState() || AttributeUse.On(property).Count > 0);

    private static bool IsPlainOperator(IOperation part) =>
        part switch
        {
            IBinaryOperation binary => !IsDivisionOrShift(binary.OperatorKind),
            IUnaryOperation unary => unary.OperatorKind != UnaryOperatorKind.BitwiseNegation,
            IInvocationOperation { TargetMethod: var method } => method.ContainingType.FrameworkName()
                is "Math"
                    or "Int32"
                && method.Name is "Min" or "Max" or "Clamp" or "Abs",
            ILocalReferenceOperation or ITupleBinaryOperation or IConditionalOperation => true,
            _ => part is IIsPatternOperation or ISwitchExpressionOperation,
        };

    private static bool IsDivisionOrShift(BinaryOperatorKind kind)
    {
        var isShift = kind is BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift;
        return isShift
            || kind
                is BinaryOperatorKind.UnsignedRightShift
                    or BinaryOperatorKind.Divide
                    or BinaryOperatorKind.Remainder;
    }

    /// <summary>Whether the operation is a piece of a path such as <c>this.Racks[1].Fan</c>.</summary>
    private static bool NamesMember(IOperation part) =>
        part is IPropertyReferenceOperation or IInstanceReferenceOperation or IArrayElementReferenceOperation
        || part.Parent is IArrayElementReferenceOperation;

    private static string KindOfOperator(IOperation part) =>
        part switch
        {
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } => "and",
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr } => "or",
            _ => "C#",
        };
}
