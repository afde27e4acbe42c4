using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Reliability.Compiler.Problems;
using Reliability.Generators.Hosting;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;

namespace Reliability.Generators.Analyzers;

/// <summary>Reviews each model on its diagrams: coherence, relevance, single points of failure and requirements.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ModelAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc />
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        Descriptors.Noncoherent,
        Descriptors.Irrelevant,
        Descriptors.IdleDeclaration,
        Descriptors.StateLostInJson,
        Descriptors.SinglePoint,
        Descriptors.RequirementMissed,
        Descriptors.UnusableSpare,
        Descriptors.IdleCrew,
        Descriptors.ImpossibleOrder,
        Descriptors.NameInString,
        Descriptors.NotReviewed,
        Descriptors.DoubtfulLevel,
        Descriptors.OtherMissionTime,
        Descriptors.InternalError,
        Descriptors.GroupHelps,
        Descriptors.DrawnApart,
        Descriptors.SharedLifetime,
    ];

    /// <inheritdoc />
    public override void Initialize(AnalysisContext context)
    {
        // A requirement holds for a model that a tool wrote, too.
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;

        // The classes that we nest in a model have a member for each component, and nothing to find.
        if (type.Locations.All(location => Identifiers.IsGenerated(location.SourceTree)))
        {
            return;
        }

        if (!ShellReader.IsModel(type))
        {
            foreach (var problem in Placement.OutsideModel(type).Concat(JsonContexts.Check(type, context.Compilation)))
            {
                context.ReportDiagnostic(problem.ToDiagnostic(context.Compilation));
            }

            return;
        }

        var files = context.Options.AdditionalFiles;
        if (ReviewCache.ModelOf(type, context.Compilation, files, context.CancellationToken) is not { } model)
        {
            return;
        }

        foreach (var finding in ReviewCache.FindingsOf(model, context.CancellationToken))
        {
            Report(context, finding, model.Places.Model);
        }
    }

    private static void Report(SymbolAnalysisContext context, Problem finding, Place classPlace)
    {
        var compilation = context.Compilation;
        var diagnostic = finding.ToDiagnostic(compilation);
        if (diagnostic.Location.IsInSource)
        {
            context.ReportDiagnostic(diagnostic);
            return;
        }

        // No pragma, attribute or .editorconfig section reaches into a model's file, so those of its class count.
        var atClass = (finding with { Place = classPlace }).ToDiagnostic(compilation);
        var effective = CompilationWithAnalyzers.GetEffectiveDiagnostics([atClass], compilation).FirstOrDefault();
        if (effective is { IsSuppressed: false })
        {
            context.ReportDiagnostic(finding.ToDiagnostic(compilation, effective.Severity));
        }
    }
}
