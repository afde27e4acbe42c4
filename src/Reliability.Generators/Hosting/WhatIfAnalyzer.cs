using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Review;
using Reliability.Core.Description;
using Reliability.Generators.Hosting;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;

namespace Reliability.Generators.Analyzers;

/// <summary>Points out that a probability which is given to a member of a common-cause group is not its total.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class WhatIfAnalyzer : DiagnosticAnalyzer
{
    /// <summary>In a path, an index that is not a constant.</summary>
    private const string AnyIndex = "[]";

    private static readonly ConditionalWeakTable<ReviewedModel, CommonCauseMap> s_maps = new();

    /// <inheritdoc />
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Descriptors.OwnShareOnly];

    /// <inheritdoc />
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterForStatements(member =>
            member.RegisterOperationAction(Analyze, OperationKind.SimpleAssignment, OperationKind.Invocation)
        );
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        if (TargetOf(context.Operation, context) is not var (type, path))
        {
            return;
        }

        var files = context.Options.AdditionalFiles;
        var model = ReviewCache.ModelOf(type, context.Compilation, files, context.CancellationToken);
        if (model is null)
        {
            return;
        }

        var map = s_maps.GetValue(model, reviewed => new(reviewed.Body.Description));
        foreach (var member in map.Groups.SelectMany(group => group.Variables.Take(group.MemberCount)))
        {
            var name = model.Variables[member].Name;
            if (Matches(path, name))
            {
                var message =
                    $"'{name}' is in a common-cause group, so this sets only the probability that it fails on its own. "
                    + $"The group's events, such as '{model.Variables[map.EventsOf(member)[0]].Name}', keep theirs. "
                    + "To change the member's total, set it in the model's Parameters, which share it out again.";
                var location = context.Operation.Syntax.GetLocation();
                context.ReportDiagnostic(Diagnostic.Create(Descriptors.OwnShareOnly, location, message));
                return;
            }
        }
    }

    /// <summary>What an assignment or a call gives a probability to, if anything.</summary>
    private static Target? TargetOf(IOperation operation, OperationAnalysisContext context)
    {
        if (operation is ISimpleAssignmentOperation assignment)
        {
            return IsRuntimeType(assignment.Target.Type, "Probability") ? PathTo(assignment.Target, context) : null;
        }

        var call = (IInvocationOperation)operation;
        var owner = call.TargetMethod.ContainingType;
        if (call.TargetMethod.Name == "Fill" && IsRuntimeType(owner, "ProbabilityArray"))
        {
            return PathTo(call.Instance, context)?.Element(AnyIndex);
        }

        var setsColumn = call.TargetMethod.Name is "SetColumn" or "BindFailure" or "BindSuccess" or "BindStates";
        var setsByName =
            (call.TargetMethod.Name == "Set" && IsRuntimeType(owner, "ProbabilitySet"))
            || (setsColumn && IsRuntimeType(owner, "ScenarioBatch"));
        var nameArgument = setsByName ? call.Arguments.FirstOrDefault(one => one.Parameter?.Name == "name") : null;
        return nameArgument?.Value.ConstantValue.Value is string name
            ? PathTo(call.Instance, context)?.Member(name)
            : null;
    }

    /// <summary>Follows an expression such as <c>p.Racks[1].Fan</c> back to the outermost set of probabilities.</summary>
    private static Target? PathTo(IOperation? operation, OperationAnalysisContext context)
    {
        if (operation is IPropertyReferenceOperation reference)
        {
            if (reference.Arguments is [var index] && PathTo(reference.Instance, context) is { } array)
            {
                var isConstant = index.Value.ConstantValue.Value is int;
                return array.Element(
                    isConstant ? FormattableString.Invariant($"[{index.Value.ConstantValue.Value}]") : AnyIndex
                );
            }

            if (ModelOf(reference.Property.ContainingType) is not null)
            {
                return PathTo(reference.Instance, context)?.Member(reference.Property.Name);
            }
        }

        // In a nested initializer, "Left = { Pump = … }", the receiver is implicit and stands for that member.
        if (operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver })
        {
            if (InitializedBy(operation) is IMemberInitializerOperation outer)
            {
                return PathTo(outer.InitializedMember, context);
            }
        }

        // Model.CreateProbabilities() has no type that tells its model.
        return ModelOf(operation?.Type) is { } model ? new(model, "") : null;
    }

    /// <summary>The creation or member initializer to whose braces an implicit receiver belongs.</summary>
    private static IOperation? InitializedBy(IOperation receiver)
    {
        var current = receiver;
        while (current is not (null or IObjectOrCollectionInitializerOperation))
        {
            current = current.Parent;
        }

        return current?.Parent;
    }

    /// <summary>The model, in this project, of a generated Probabilities or Batch.</summary>
    private static INamedTypeSymbol? ModelOf(ITypeSymbol? type)
    {
        if (type is not { Name: "Probabilities" or "Batch", ContainingType: { } model })
        {
            return null;
        }

        var isGenerated = Identifiers.IsGenerated(type.Locations.FirstOrDefault()?.SourceTree);
        return isGenerated && ShellReader.IsModel(model) ? model.OriginalDefinition : null;
    }

    private static bool IsRuntimeType(ITypeSymbol? type, string name) =>
        type?.Name == name && type.ContainingAssembly?.Name == "Reliability.Runtime";

    private static bool Matches(string path, string name)
    {
        // A name from a file may have been changed to make a property.
        if (path == Identifiers.From(name))
        {
            return true;
        }

        var pathParts = path.Split('[', ']');
        var nameParts = name.Split('[', ']');
        return pathParts.Length == nameParts.Length
            && pathParts.Zip(nameParts, (asked, actual) => asked.Length == 0 || asked == actual).All(isSame => isSame);
    }

    private sealed record Target(INamedTypeSymbol Model, string Path)
    {
        public Target Member(string name) => this with { Path = Path.Length == 0 ? name : $"{Path}.{name}" };

        public Target Element(string index) => this with { Path = Path + index };
    }
}
