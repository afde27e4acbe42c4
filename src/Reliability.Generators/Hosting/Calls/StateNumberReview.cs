using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Core.Description;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>REL016: a cast between an enum and a state number, where the enum's values are not 0, 1, 2 and so on.</summary>
internal static class StateNumberReview
{
    private const string DropCast = "Leave out the cast, and give the member itself.";
    private const string LookUp = "Model.Component(name).StateNumber(member) gives the number.";

    public static void Analyze(OperationAnalysisContext context)
    {
        switch (context.Operation)
        {
            case IInvocationOperation call:
                ReviewCall(context, call);
                break;
            case IConversionOperation conversion:
                ReviewCastToEnum(context, conversion);
                break;
            case IBinaryOperation binary when binary.Type?.SpecialType == SpecialType.System_Boolean:
                ReviewComparison(context, binary.LeftOperand, binary.RightOperand);
                ReviewComparison(context, binary.RightOperand, binary.LeftOperand);
                break;
            case IConstantPatternOperation pattern when SubjectOf(pattern) is { } subject:
                ReviewComparison(context, subject, pattern.Value);
                break;
            case ISingleValueCaseClauseOperation label when SubjectOf(label) is { } subject:
                ReviewComparison(context, subject, label.Value);
                break;
            case IPropertyReferenceOperation { Arguments: [var index], Instance: { } list } when IsListByState(list):
                ReviewNumber(context, index.Value, LookUp);
                break;
            case ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Property: var set } } assignment:
                if (set.Name is "From" or "To" && set.ContainingType.IsOurs("DerivativeAttribute"))
                {
                    ReviewNumber(context, assignment.Value, DropCast);
                }

                break;
        }
    }

    private static void ReviewCall(OperationAnalysisContext context, IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var owner = method.ContainingType;
        var states = call.Arguments.Where(argument => argument.Parameter?.Name is "state" or "from" or "to");
        var values = states.Select(argument => argument.Value);
        switch (method.Name)
        {
            case "Set" when owner.IsOurs("LiveState"):
            case "Derivative" or "DerivativeAt" when owner.IsOurs("CompiledModel"):
            case "DerivativeAt" when ShellReader.IsModel(owner):
                if (values.SelectMany(ValueFlow.SourcesOf).Any(IsCast) && !NamesPlainComponent(context, call))
                {
                    values.ToList().ForEach(value => ReviewNumber(context, value, DropCast));
                }

                break;
            case "MaintainabilityAt" or "MeanTimeToRestore" when owner.IsOurs("CompiledModel"):
            case "StateName" when owner.IsOurs("ComponentInfo"):
                values.ToList().ForEach(value => ReviewNumber(context, value, LookUp));
                break;
            case "Map" or "Observe" when owner.IsOurs("ModelHealthOptions"):
                var results = values.SelectMany(ValueFlow.SourcesOf).SelectMany(ValueFlow.ResultsOf);
                results.ToList().ForEach(result => ReviewNumber(context, result, DropCast));
                break;
            case "StateProbabilities":
                ReviewSystemStates(context, call);
                break;
        }
    }

    private static bool IsCast(IOperation source) => MemberCastBy(source) is not null;

    /// <summary>Whether the call is known to be about an int or a bool, whose states an enum may name as it likes.</summary>
    private static bool NamesPlainComponent(OperationAnalysisContext context, IInvocationOperation call)
    {
        var name = call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name is "name" or "component");
        if (name?.Value.ConstantValue.Value is not string text)
        {
            return false;
        }

        var model = KnownModel.Behind(call.TargetMethod, call.Instance, context);
        return model?.Names.Variables.Any(variable => variable.Name == text && variable.Type.Kind != StateKind.Enum)
            == true;
    }

    /// <summary>Reports each cast of an enum from which this state number may come.</summary>
    private static void ReviewNumber(OperationAnalysisContext context, IOperation number, string mend)
    {
        foreach (var cast in ValueFlow.SourcesOf(number))
        {
            if (MemberCastBy(cast) is not { } member || EnumOf(member.Type) is not { } type)
            {
                continue;
            }

            if (Mismatch(type, [.. type.Values], member) is { } mismatch)
            {
                context.Report(
                    Descriptors.EnumAsStateNumber,
                    cast,
                    $"A cast gives a member's value, but states are numbered from 0: {mismatch}. {mend}"
                );
            }
        }
    }

    private static void ReviewComparison(OperationAnalysisContext context, IOperation one, IOperation other)
    {
        var isInteger = ValueFlow.Plain(one.Type)?.SpecialType == SpecialType.System_Int32;
        if (isInteger && ValueFlow.SourcesOf(one).Exists(IsStateNumber))
        {
            ReviewNumber(context, other, LookUp);
        }
    }

    /// <summary>What a constant in a pattern or a case label is compared with.</summary>
    private static IOperation? SubjectOf(IOperation test) =>
        test.Parent switch
        {
            IIsPatternOperation question => question.Value,
            ISwitchExpressionOperation choice => choice.Value,
            ISwitchOperation choice => choice.Value,
            IBinaryPatternOperation or INegatedPatternOperation => SubjectOf(test.Parent),
            ISwitchExpressionArmOperation or ISwitchCaseOperation or IPatternCaseClauseOperation => SubjectOf(
                test.Parent
            ),
            _ => null,
        };

    private static void ReviewCastToEnum(OperationAnalysisContext context, IConversionOperation cast)
    {
        var target = ValueFlow.Plain(cast.Type);
        if (target?.TypeKind != TypeKind.Enum || !ValueFlow.SourcesOf(cast.Operand).Exists(IsStateNumber))
        {
            return;
        }

        if (EnumOf(target) is { } type && Mismatch(type, [.. type.Values], member: null) is { } mismatch)
        {
            context.Report(
                Descriptors.EnumAsStateNumber,
                cast,
                $"A cast takes a member's value, but states are numbered from 0: {mismatch}. "
                    + $"Use Get<{target.Name}> on a live state, or Enum.Parse<{target.Name}>(component.StateName(state))."
            );
        }
    }

    /// <summary>The results have a place for each value that the structure can take, and none for the enum's other members.</summary>
    private static void ReviewSystemStates(OperationAnalysisContext context, IInvocationOperation call)
    {
        var results = call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "results")?.Value;
        if (results?.DescendantsAndSelf().OfType<ILocalReferenceOperation>().ToList() is not [var list])
        {
            return;
        }

        if (
            KnownModel.Behind(call.TargetMethod, call.Instance, context)
            is not { Structure: { Bounds: null } structure } model
        )
        {
            return;
        }

        var type = model.Names.StructureType;
        foreach (var cast in IndexesInto(list).SelectMany(ValueFlow.SourcesOf))
        {
            if (MemberCastBy(cast) is not { } member || EnumOf(member.Type) != type)
            {
                continue;
            }

            if (Mismatch(type, structure.Values, member) is { } mismatch)
            {
                context.Report(
                    Descriptors.EnumAsStateNumber,
                    cast,
                    $"The results are in the order of Model.States, which holds only the values that can occur: {mismatch}. "
                        + "Find the value's position in Model.States."
                );
            }
        }
    }

    private static IEnumerable<IOperation> IndexesInto(ILocalReferenceOperation list)
    {
        var uses = ValueFlow.RootOf(list).Descendants().OfType<ILocalReferenceOperation>();
        foreach (var use in uses.Where(use => SymbolEqualityComparer.Default.Equals(use.Local, list.Local)))
        {
            if (use.Parent is IArrayElementReferenceOperation { Indices: [var index] })
            {
                yield return index;
            }
            else if (use.Parent is IPropertyReferenceOperation { Arguments: [var argument] })
            {
                yield return argument.Value;
            }
        }
    }

    /// <summary>Names a member whose value is not its number among these states; null if the cast is right after all.</summary>
    /// <param name="type">The enum.</param>
    /// <param name="states">The values of the states, ascending.</param>
    /// <param name="member">What is cast. Unless it is a constant, it may be any of the states.</param>
    private static string? Mismatch(StateType type, int[] states, IOperation? member)
    {
        var values = Shapes.Number(member?.ConstantValue.Value) is { } constant ? [constant] : states;
        foreach (var value in values)
        {
            var number = Array.IndexOf(states, value);
            if (number < 0)
            {
                return $"{type.NameOf(value)} is no state";
            }

            if (number != value)
            {
                return FormattableString.Invariant($"{type.NameOf(value)} has the value {value} and is state {number}");
            }
        }

        return null;
    }

    /// <summary>The enum value that a cast, or a call such as Convert.ToInt32, turns into a number; else null.</summary>
    private static IOperation? MemberCastBy(IOperation source)
    {
        var operand = source switch
        {
            IConversionOperation { OperatorMethod: null } cast => cast.Operand,
            IInvocationOperation { TargetMethod.ContainingType.Name: "Convert", Arguments: [var first, ..] } => (
                first.Value as IConversionOperation
            )?.Operand,
            _ => null,
        };
        return ValueFlow.Plain(operand?.Type)?.TypeKind == TypeKind.Enum ? operand : null;
    }

    private static StateType? EnumOf(ITypeSymbol? type) => Shapes.Of(ValueFlow.Plain(type)!)?.Type;

    private static bool IsStateNumber(IOperation source) =>
        source switch
        {
            IInvocationOperation { TargetMethod: { Name: "Get", IsGenericMethod: false } get } =>
                get.ContainingType.IsOurs("LiveState"),
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: IPropertyReferenceOperation list } =>
                list.Property.Name == "Vector" && list.Property.ContainingType.IsOurs("MinimalSet"),
            IPropertyReferenceOperation { Property: { Name: "State", ContainingType: var owner } } => HasStateNumber(
                owner
            ),
            IPropertyReferenceOperation { Property: { Name: "From" or "To", ContainingType: var owner } } =>
                owner.IsOurs("LogicDerivative"),
            _ => false,
        };

    private static bool HasStateNumber(INamedTypeSymbol type) =>
        type.IsOurs("ComponentState") || type.IsOurs("ComponentImportance") || type.IsOurs("ImportanceMeasures");

    /// <summary>Whether this is a component's probabilities, one for each state.</summary>
    private static bool IsListByState(IOperation list) =>
        list.Type?.Name == "ReadOnlySpan" && ValueFlow.SourcesOf(list).Exists(IsReadFromProbabilities);

    private static bool IsReadFromProbabilities(IOperation source) =>
        source switch
        {
            IInvocationOperation call => call.TargetMethod.ContainingType.IsOurs("ProbabilitySet"),
            IPropertyReferenceOperation { Property.ContainingType: var owner } => owner.IsOurs("StateProbabilityArray")
                || owner.BaseType.IsOurs("ProbabilitySet"),
            _ => false,
        };
}
