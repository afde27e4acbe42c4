using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Core.Laws;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>REL014 and REL019: a measure that leaves out the repair or the tests that its model declares.</summary>
internal static class MeasureReview
{
    /// <summary>Each measure that ignores repair, with the one that counts it.</summary>
    private static readonly Dictionary<string, string> WithRepair = new()
    {
        ["Mttf"] = "MttfWithRepair() gives the mean time to the system's first failure",
        ["ReliabilityAt"] = "ReliabilityWithRepairAt(t) gives the probability that the system has not been down by t",
        ["UnreliabilityAt"] = "UnreliabilityWithRepairAt(t) gives the probability that the system has been down by t",
        ["TimeToReliability"] = "ReliabilityWithRepairAt(t) gives the reliability",
        ["FailureDensityAt"] = "FailureFrequencyAt(t) gives how often the system fails",
        ["HazardRateAt"] = "FailureFrequencyAt(t) gives how often the system fails",
    };

    public static void Analyze(OperationAnalysisContext context)
    {
        var (method, instance) = context.Operation switch
        {
            IInvocationOperation call => (call.TargetMethod, call.Instance),
            IMethodReferenceOperation reference => (reference.Method, reference.Instance),
            _ => default,
        };
        if (method is null)
        {
            return;
        }

        var measure = method.Name == "Formula" ? KindOfFormula(context.Operation) : method.Name;
        var ignoresRepair = WithRepair.ContainsKey(measure);
        var readsDeclaredData = method.Name is "Availability" or "Unavailability" && !IsGivenData(context.Operation);
        if (!(ignoresRepair || readsDeclaredData) || !IsOurs(method))
        {
            return;
        }

        if (KnownModel.Behind(method, instance, context) is not { } model)
        {
            return;
        }

        if (ignoresRepair)
        {
            ReviewRepair(context, model, measure);
        }
        else
        {
            ReviewTests(context, model, measure);
        }
    }

    private static void ReviewRepair(OperationAnalysisContext context, KnownModel model, string measure)
    {
        if (model.FirstRelevant(model.Body.Data.HasRepair) is not { } repaired)
        {
            return;
        }

        // No measure of life is defined for a noncoherent model, which has a warning of its own.
        var review = model.Structure is { } structure ? CompileCache.ReviewOf(model.Body, structure) : null;
        if (review?.IsCoherent(context.CancellationToken) == false)
        {
            return;
        }

        // The life with repair is refused where tested components are redundant.
        var forTests = FirstTested(model) is null
            ? ""
            : " For redundant components with periodic tests, use AverageUnavailability or AverageFailureFrequency.";
        context.Report(
            Descriptors.IgnoredRepair,
            context.Operation,
            $"{measure} takes it that nothing is ever repaired, but '{repaired}' is. "
                + $"With repair, {ModelMember(model)}.{WithRepair[measure]}.{forTests}"
        );
    }

    private static void ReviewTests(OperationAnalysisContext context, KnownModel model, string measure)
    {
        var data = model.Body.Data;
        if (data.MissionTime is not { } time || time == 0 || FirstTested(model) is not { } tested)
        {
            return;
        }

        var end = time.ToString("R", CultureInfo.InvariantCulture);
        context.Report(
            Descriptors.InstantOfTests,
            context.Operation,
            $"{measure} is the value at the instant {end}, which depends on how long ago '{tested}' was tested. "
                + $"{ModelMember(model)}.AverageUnavailability(0, {end}) gives the mean unavailability over the mission."
        );
    }

    private static string? FirstTested(KnownModel model)
    {
        var data = model.Body.Data;
        bool IsTest(int step) => data.Expressions[step].IsTest;

        return model.FirstRelevant(variable => data.Needed([variable], ExpressionUses.Repair).Any(IsTest));
    }

    private static string ModelMember(KnownModel model) =>
        $"{model.Names.Name}.{TypeShell.ModelMemberOf(model.Names.Name)}";

    /// <summary>A member that the user wrote in a model may have the name of an analysis and another meaning.</summary>
    private static bool IsOurs(IMethodSymbol method) =>
        method.ContainingType.IsOurs("CompiledModel")
        || GeneratedNames.Contains(method.Name, method.ContainingType.Name);

    private static string KindOfFormula(IOperation call)
    {
        var kind = (call as IInvocationOperation)?.Arguments.FirstOrDefault(given => given.Parameter?.Name == "kind");
        return (kind?.Value as IFieldReferenceOperation)?.Field.Name ?? "";
    }

    /// <summary>A method that is only named may be called with anything.</summary>
    private static bool IsGivenData(IOperation use) =>
        use is not IInvocationOperation call
        || call.Arguments.Any(argument =>
            argument.Parameter?.Name is "p" or "batch"
            && argument.Value.ConstantValue is not { HasValue: true, Value: null }
        );
}
