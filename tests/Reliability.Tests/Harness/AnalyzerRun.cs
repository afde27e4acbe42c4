using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Reliability.Generators.Analyzers;

namespace Reliability.Testing;

internal static class AnalyzerRun
{
    public static ImmutableArray<DiagnosticAnalyzer> Analyzers =>
        [new ModelAnalyzer(), new CallAnalyzer(), new WhatIfAnalyzer()];

    /// <summary>What the analyzers report, by file and position.</summary>
    public static async Task<Diagnostic[]> AnalyzeAsync(this GeneratorRun run) =>
        [
            .. (
                await run
                    .Output.WithAnalyzers(Analyzers, new AnalyzerOptions([.. run.Project.Files]))
                    .GetAnalyzerDiagnosticsAsync()
            )
                .OrderBy(diagnostic => diagnostic.Location.GetLineSpan().Path, StringComparer.Ordinal)
                .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start),
        ];
}
