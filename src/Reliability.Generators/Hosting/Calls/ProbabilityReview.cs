using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>
/// REL015 and REL020. A plain number is the chance that a property is true. A Probability that was made as one of failure
/// or success belongs to no property, and converts to its chance of working, which a basic event reads as its opposite.
/// </summary>
internal static class ProbabilityReview
{
    private const string Mend =
        "Read its Unavailability or Availability, and give a result back with Probability.OfFailure or OfSuccess. "
        + "Keep a list of them as Probability[].";

    public static void Analyze(OperationAnalysisContext context)
    {
        switch (context.Operation)
        {
            case IConversionOperation conversion when IsToNumber(conversion.OperatorMethod):
                ReviewConversion(context, conversion.Operand, ValueFlow.SourcesOf(conversion.Operand));
                break;
            case ICompoundAssignmentOperation compound when IsToNumber(compound.InConversion.MethodSymbol):
                var values = compound.Target is ILocalReferenceOperation local ? ValueFlow.AssignedTo(local) : [];
                var sources = values.DefaultIfEmpty(compound.Target).SelectMany(ValueFlow.SourcesOf);
                ReviewConversion(context, compound.Target, [.. sources]);
                break;
            case ISpreadOperation spread when IsToNumber(spread.ElementConversion.MethodSymbol):
                ReviewConversion(context, spread.Operand, SourcesOfElements(spread.Operand));
                break;
            case ISimpleAssignmentOperation assignment when assignment.Type.IsOurs("Probability"):
                ReviewCondition(context, assignment);
                break;
        }
    }

    private static void ReviewConversion(OperationAnalysisContext context, IOperation value, List<IOperation> sources)
    {
        // An element of a list may be any of those that the list was written with.
        sources =
        [
            .. sources.SelectMany(source =>
                source is IArrayElementReferenceOperation element ? SourcesOfElements(element.ArrayReference) : [source]
            ),
        ];
        var makers = sources.Select(MakerOf).OfType<string>().ToList();
        if (makers.Count == 0)
        {
            if (!sources.TrueForAll(IsChanceOfTrue))
            {
                context.Report(
                    Descriptors.DoubtfulSense,
                    value,
                    "If this was made by Probability.OfFailure, OfSuccess, Failed or Working, it converts to its chance of "
                        + $"working, which a basic event reads as its chance of occurring. {Mend}"
                );
            }

            return;
        }

        // For a component, the chance of working is the chance of being true.
        var staysAvailability = makers.TrueForAll(maker => maker is "OfSuccess" or "Working");
        if (!staysAvailability || DeclarationOf(TargetOf(context.Operation)) != "Component")
        {
            context.Report(
                Descriptors.ProbabilityAsNumber,
                value,
                $"Probability.{makers[0]} converts to its chance of working, not of failure, and a basic event reads that "
                    + $"number as its chance of occurring. {Mend}"
            );
        }
    }

    private static void ReviewCondition(OperationAnalysisContext context, ISimpleAssignmentOperation assignment)
    {
        var maker = ValueFlow.SourcesOf(assignment.Value).Select(MakerOf).FirstOrDefault(name => name is not null);
        if (maker is not null && DeclarationOf(assignment.Target) == "Condition")
        {
            context.Report(
                Descriptors.DoubtfulSense,
                assignment.Value,
                $"A condition neither works nor fails, and Probability.{maker} takes false for its failure. "
                    + "Give it a plain number: the chance that it is true."
            );
        }
    }

    private static bool IsToNumber(IMethodSymbol? conversion) =>
        conversion?.ReturnType.SpecialType == SpecialType.System_Double
        && conversion.ContainingType.IsOurs("Probability");

    /// <summary>The member of Probability that made a value which says of itself what fails; else null.</summary>
    private static string? MakerOf(IOperation source)
    {
        var member = source switch
        {
            IInvocationOperation call => call.TargetMethod,
            IPropertyReferenceOperation property => (ISymbol)property.Property,
            _ => null,
        };
        return member is { IsStatic: true } && member.ContainingType.IsOurs("Probability") ? member.Name : null;
    }

    /// <summary>A plain number, or what was read from a model's probabilities, converts back to the same meaning.</summary>
    private static bool IsChanceOfTrue(IOperation source) =>
        source switch
        {
            IConversionOperation conversion => conversion.OperatorMethod?.ContainingType.IsOurs("Probability") == true,
            IPropertyReferenceOperation { Property.ContainingType: var owner } => owner.IsOurs("ProbabilityArray")
                || owner.BaseType.IsOurs("ProbabilitySet"),
            _ => false,
        };

    private static List<IOperation> SourcesOfElements(IOperation list)
    {
        var elements = ValueFlow
            .SourcesOf(list)
            .SelectMany(source =>
                source switch
                {
                    ICollectionExpressionOperation collection => collection.Elements,
                    IArrayCreationOperation { Initializer: { } initializer } => initializer.ElementValues,
                    _ => [source],
                }
            );
        return [.. elements.SelectMany(ValueFlow.SourcesOf)];
    }

    /// <summary>What the arithmetic around a value is assigned to; null if its result goes elsewhere.</summary>
    private static IOperation? TargetOf(IOperation value)
    {
        var current = value;
        while (current is IConversionOperation or IBinaryOperation)
        {
            current = current.Parent;
        }

        return (current as IAssignmentOperation)?.Target;
    }

    /// <summary>"Component", "BasicEvent" or "Condition" for a property of a model's Probabilities, or an element of one.</summary>
    private static string? DeclarationOf(IOperation? target)
    {
        if (target is IPropertyReferenceOperation { Property.IsIndexer: true } element)
        {
            target = element.Instance;
        }

        if (
            target is not IPropertyReferenceOperation { Property: var property }
            || !property.ContainingType.BaseType.IsOurs("ProbabilitySet")
        )
        {
            return null;
        }

        var declared = property.ContainingType.ContainingType?.GetMembers(property.Name).FirstOrDefault();
        var uses = declared is null ? [] : AttributeUse.On(declared);
        return uses.Find(use => use.Name is "Component" or "BasicEvent" or "Condition")?.Name;
    }
}
