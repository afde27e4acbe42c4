using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Review;
using Reliability.Core.Description;
using Reliability.Generators.Hosting;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;

namespace Reliability.Generators.Analyzers;

/// <summary>Flags calls to a model that are certain to throw, or whose result is not what its name promises.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CallAnalyzer : DiagnosticAnalyzer
{
    private static readonly Dictionary<string, Needs> Methods = new()
    {
        ["Availability"] = Needs.DeclaredValues,
        ["Unavailability"] = Needs.DeclaredValues,
        ["StateProbabilities"] = Needs.DeclaredValues,
        ["ExpectedPerformance"] = Needs.DeclaredValues,
        ["Gradient"] = Needs.DeclaredValues,
        ["Importance"] = Needs.DeclaredValues,
        ["FussellVesely"] = Needs.DeclaredValues | Needs.Coherence | Needs.Independence,
        ["Formula"] = Needs.Independence,
        ["MinimalCutSets"] = Needs.Coherence,
        ["MinimalPathSets"] = Needs.Coherence,
        ["AvailabilityAt"] = Needs.Repair,
        ["UnavailabilityAt"] = Needs.Repair,
        ["AverageUnavailability"] = Needs.Repair,
        ["AverageFailureFrequency"] = Needs.Repair | Needs.Coherence,
        ["AverageUndetectedFailureFrequency"] = Needs.Repair | Needs.Coherence,
        ["ReliabilityAt"] = Needs.Lifetimes | Needs.CoherenceForMeaning,
        ["UnreliabilityAt"] = Needs.Lifetimes | Needs.CoherenceForMeaning,
        ["Mttf"] = Needs.Lifetimes | Needs.Coherence,
        ["FailureDensityAt"] = Needs.Lifetimes | Needs.Coherence,
        ["HazardRateAt"] = Needs.Lifetimes | Needs.Coherence,
        ["TimeToReliability"] = Needs.Lifetimes | Needs.Coherence,
        ["ReliabilityWithRepairAt"] = Needs.Lifetimes | Needs.Coherence,
        ["UnreliabilityWithRepairAt"] = Needs.Lifetimes | Needs.Coherence,
        ["UnreliabilityWithRepairBoundsAt"] = Needs.Lifetimes | Needs.Coherence,
        ["MttfWithRepair"] = Needs.Lifetimes | Needs.Coherence,
        ["MttfWithRepairBounds"] = Needs.Lifetimes | Needs.Coherence,
    };

    [Flags]
    private enum Needs
    {
        None = 0,

        /// <summary>Unless it is given probabilities or a batch.</summary>
        DeclaredValues = 1,
        Lifetimes = 2,
        Repair = 4,
        Coherence = 8,

        /// <summary>It gives a number for a noncoherent model, but not a probability of survival.</summary>
        CoherenceForMeaning = 16,
        Independence = 32,
    }

    /// <inheritdoc />
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        Descriptors.UndeclaredData,
        Descriptors.UndefinedMeasure,
        Descriptors.IgnoredRepair,
        Descriptors.ProbabilityAsNumber,
        Descriptors.EnumAsStateNumber,
        Descriptors.ForeignValue,
        Descriptors.InstantOfTests,
        Descriptors.DoubtfulSense,
        Descriptors.UncheckedBinding,
    ];

    /// <inheritdoc />
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(ForeignValueReview.Analyze, OperationKind.Attribute);
        context.RegisterForStatements(RegisterReviews);
    }

    private static void RegisterReviews(OperationBlockStartAnalysisContext context)
    {
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
        context.RegisterOperationAction(BindingReview.Analyze, OperationKind.Invocation);
        context.RegisterOperationAction(MeasureReview.Analyze, OperationKind.Invocation, OperationKind.MethodReference);
        context.RegisterOperationAction(ForeignValueReview.Analyze, OperationKind.Conversion);
        context.RegisterOperationAction(
            ProbabilityReview.Analyze,
            OperationKind.Conversion,
            OperationKind.CompoundAssignment,
            OperationKind.Spread,
            OperationKind.SimpleAssignment
        );
        context.RegisterOperationAction(
            StateNumberReview.Analyze,
            OperationKind.Invocation,
            OperationKind.Conversion,
            OperationKind.Binary,
            OperationKind.ConstantPattern,
            OperationKind.CaseClause,
            OperationKind.PropertyReference,
            OperationKind.SimpleAssignment
        );
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        var name = call.TargetMethod.Name;
        if (!Methods.TryGetValue(name, out var needs) || CalledModel(call, context) is not { } model)
        {
            return;
        }

        void Report(DiagnosticDescriptor descriptor, string message) =>
            context.ReportDiagnostic(Diagnostic.Create(descriptor, call.Syntax.GetLocation(), message));

        if (model.Body.Description.IsEventTree && (name != "StateProbabilities" || model.Options.IsFromFiles))
        {
            const string Mend = "Ask it of the Model of one of its Sequences.";
            Report(Descriptors.UndefinedMeasure, $"{name} will throw: '{model.Name}' has only event trees. {Mend}");
            return;
        }

        if (model.Structure.Bounds is not null)
        {
            Report(
                Descriptors.UndefinedMeasure,
                $"{name} will throw: '{model.Name}' has only bounds. Use UnavailabilityBounds."
            );
            return;
        }

        if (needs.HasFlag(Needs.Independence) && model.Body.Joint?.Chains.Groups is [var group, ..])
        {
            var reason = $"it needs independent components, and '{model.Name}' has {group.Name}";
            Report(Descriptors.UndefinedMeasure, $"{name} will throw: {reason}.");
            return;
        }

        if (call.Arguments.Any(GivesProbabilities))
        {
            needs &= ~Needs.DeclaredValues;
        }

        if (MissingData(model, needs) is { } missing)
        {
            Report(Descriptors.UndeclaredData, $"{name} will throw: {missing}.");
            return;
        }

        // A check of coherence that ran out of steps gives null, and then nothing is certain.
        var needsCoherence = (needs & (Needs.Coherence | Needs.CoherenceForMeaning)) != 0;
        if (needsCoherence && model.Review.IsCoherent(context.CancellationToken) == false)
        {
            var message = needs.HasFlag(Needs.Coherence)
                ? $"{name} will throw: it is not defined for '{model.Name}', which is noncoherent."
                : $"'{model.Name}' is noncoherent, so it can fail and work again without a repair. "
                    + $"{name} gives the probability of its state at that time, not of its state throughout.";
            Report(Descriptors.UndefinedMeasure, message);
        }
    }

    /// <summary>The model of a call such as <c>Plant.Availability()</c> or <c>Plant.Model.Mttf()</c>; else null.</summary>
    private static ReviewedModel? CalledModel(IInvocationOperation call, OperationAnalysisContext context)
    {
        var member = call.Instance
            is IPropertyReferenceOperation { Property: { IsStatic: true, Type.Name: "CompiledModel" } property }
            ? property
            : (ISymbol)call.TargetMethod;

        // A member that the user wrote may have the same name and another meaning.
        var isGenerated = Identifiers.IsGenerated(member.Locations.FirstOrDefault()?.SourceTree);
        if (!isGenerated || !ShellReader.IsModel(member.ContainingType))
        {
            return null;
        }

        return ReviewCache.ModelOf(
            member.ContainingType.OriginalDefinition,
            context.Compilation,
            context.Options.AdditionalFiles,
            context.CancellationToken
        );
    }

    /// <summary>A constant null, which is also what an omitted argument is, asks for the declared data.</summary>
    private static bool GivesProbabilities(IArgumentOperation argument) =>
        argument.Parameter?.Name is "p" or "batch"
        && argument.Value.ConstantValue is not { HasValue: true, Value: null };

    /// <summary>Says which variable is the first to lack the data that a call needs; null if none does.</summary>
    private static string? MissingData(ReviewedModel model, Needs needs)
    {
        var laws = model.Body.Data;
        var needsTime = (needs & (Needs.Lifetimes | Needs.Repair)) != 0;
        for (var variable = 0; variable < model.Variables.Count; variable++)
        {
            if (!model.Structure.IsRelevant(variable))
            {
                continue;
            }

            var subject = $"'{model.Variables[variable].Name}' of '{model.Name}'";
            if (needs.HasFlag(Needs.DeclaredValues) && !laws.HasDeclaredValue(variable))
            {
                // The member of a dependent group cannot be set.
                var remedy = model.Body.Joint?.Members().Contains(variable) == true ? "call SetTime on" : "pass it in";
                var why = laws.WhyNoDeclaredValue(model.Body.Description, variable);
                return $"{subject} {why}; or {remedy} a {model.Name}.Probabilities";
            }

            if (needsTime && !laws.HasValueInTime(variable, needs.HasFlag(Needs.Repair)))
            {
                return laws.HasValueInTime(variable)
                    ? $"{subject} is repaired but has no constant failure rate, so it has an availability in the long run only"
                    : $"{subject} has no value in time. {DataAdvice.HowToDeclareLaw(model.Variables[variable])}";
            }
        }

        return null;
    }
}
