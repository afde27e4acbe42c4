using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Meaning;

/// <summary>A project with all that the generator and the analyzers say about it.</summary>
internal sealed record Reviewed(GeneratorRun Run, Diagnostic[] All)
{
    public static Task<Reviewed> OfAsync(params string[] sources) => OfAsync(new UserProject(sources));

    public static async Task<Reviewed> OfAsync(UserProject project)
    {
        var run = project.Generate();
        Diagnostic[] all = [.. run.Diagnostics, .. await run.AnalyzeAsync()];
        Assert.DoesNotContain(all, diagnostic => diagnostic.Id is "AD0001" or "REL199");
        return new(run, [.. all.Where(diagnostic => !diagnostic.IsSuppressed)]);
    }

    public Diagnostic[] With(string id) => [.. All.Where(diagnostic => diagnostic.Id == id)];

    public string MessageOf(string id) => Assert.Single(With(id)).GetMessage(null);

    /// <summary>Requires that the code compiles, and that the lines which end in a comment with the id are those that get it.</summary>
    public void AssertMarkedLines(string id)
    {
        Assert.DoesNotContain(Run.CompilerDiagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var marked = Run
            .Project.Sources.SelectMany(source => source.Split('\n'))
            .Where(line => line.EndsWith("// " + id, StringComparison.Ordinal));
        var found = With(id).Select(LineOf).Distinct().ToList();
        var missed = marked.Except(found).Select(line => "Missed: " + line);
        var extra = found.Except(marked).Select(line => "Not expected: " + line);
        Assert.True(!missed.Any() && !extra.Any(), string.Join('\n', missed.Concat(extra)));
        Assert.NotEmpty(found);
    }

    private static string LineOf(Diagnostic diagnostic) =>
        diagnostic
            .Location.SourceTree!.GetText()
            .Lines.GetLineFromPosition(diagnostic.Location.SourceSpan.Start)
            .ToString();
}
