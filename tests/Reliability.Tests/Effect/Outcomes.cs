using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Reliability.Generators.Analyzers;
using Reliability.Testing;

namespace Reliability.Tests.Effect;

/// <summary>All that a user gets from one source: its generated code, and its warnings and errors by id and message.</summary>
internal sealed record Outcome(string Code, string[] Findings)
{
    public bool Has(params string[] ids) => Findings.Any(finding => ids.Contains(finding.Split(' ')[0]));

    public bool IsSameAs(Outcome other) => Code == other.Code && Findings.SequenceEqual(other.Findings);
}

internal static partial class Outcomes
{
    /// <summary>Builds all the sources in one project, each in a namespace of its own.</summary>
    public static async Task<Dictionary<string, Outcome>> OfAsync(IEnumerable<string> sources)
    {
        string[] distinct = [.. sources.Distinct()];
        var project = new UserProject([
            .. distinct.Select((source, index) => $"namespace Case{index}; {source}"),
            AttributeExamples.Shared,
        ])
        {
            StraightLineTerms = 0,
        };
        var run = AttributeExamples
            .Files.Aggregate(project, (sofar, file) => sofar.WithFile(file.Path, file.Text))
            .Generate();
        var analysis = run.Output.WithAnalyzers([new ModelAnalyzer()], new AnalyzerOptions([.. run.Project.Files]));
        var all = run.Diagnostics.Concat(await analysis.GetAnalyzerDiagnosticsAsync()).ToList();
        Assert.DoesNotContain(all, diagnostic => diagnostic.Id is "AD0001" or "CS8785" or "REL199");

        var findings = all.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .ToLookup(
                diagnostic => diagnostic.Location.GetLineSpan().Path,
                diagnostic => $"{diagnostic.Id} {diagnostic.GetMessage(null)}"
            );
        var code = run
            .Result.GeneratedSources.Select(source => source.SourceText.ToString())
            .ToLookup(text => Namespace().Match(text).Value, text => Namespace().Replace(text, ""));
        Outcome OutcomeOf(int index) =>
            new(string.Concat(code[$"Case{index}"]), [.. findings[$"Source{index}.cs"].Order()]);
        return distinct.Index().ToDictionary(source => source.Item, source => OutcomeOf(source.Index));
    }

    [GeneratedRegex(@"\bCase\d+")]
    private static partial Regex Namespace();
}
