using System.Text;
using Microsoft.CodeAnalysis;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.RunTime;

/// <summary>Exports models, reads them again and compares every result.</summary>
internal static class RoundTrips
{
    /// <summary>Null if the format cannot hold the model, which has to be all that is wrong.</summary>
    public static string? OrRefusal(Func<string> export)
    {
        try
        {
            return export();
        }
        catch (ModelException exception)
        {
            Assert.All(exception.Problems.Where(problem => problem.Severity == ProblemSeverity.Error), problem =>
                Assert.Equal("REL137", problem.Id)
            );
            return null;
        }
    }

    public static ModelDraft Read(string text, double? missionTime = null) =>
        ModelFile.Read(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            new() { MissionTime = missionTime, OnWarning = _ => { } }
        );

    /// <summary>Returns how many of the models the format holds.</summary>
    public static int ThroughOpenPsa(IEnumerable<ModelDraft> drafts)
    {
        var held = 0;
        foreach (var draft in drafts)
        {
            if (OrRefusal(draft.ToOpenPsa) is { } text)
            {
                var model = draft.Compile();
                AssertSame(model, Read(text, model.MissionTime).Compile(), text);
                held++;
            }
        }

        return held;
    }

    /// <summary>Returns how many of the models attributes can say. The classes have to compile without a warning.</summary>
    public static int ThroughCSharp(IEnumerable<ModelDraft> drafts)
    {
        var exports = drafts
            .Select(draft => (Draft: draft, Source: OrRefusal(draft.ToCSharp)))
            .Where(export => export.Source is not null)
            .ToList();
        string[] sources = [.. exports.Select((export, index) => $"namespace Export{index};\n{export.Source}")];
        var run = new UserProject(sources).Generate();
        var faults = run.CompilerDiagnostics.Concat(
            run.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
        );
        Assert.Empty(faults.Take(3).Select(fault => $"{fault}\n{Start(fault.Location.SourceTree?.ToString() ?? "")}"));

        var types = run.Load()
            .Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(ReliabilityModelAttribute), inherit: false))
            .ToList();
        foreach (var (index, (draft, source)) in exports.Index())
        {
            var generated = new LoadedModel(types.Single(type => type.Namespace == $"Export{index}")).Model;
            AssertSame(draft.Compile(), generated, source!);
        }

        return exports.Count;
    }

    private static void AssertSame(CompiledModel original, CompiledModel exported, string text) =>
        Results.OfExport(original).AssertSameAs(Results.OfExport(exported), $"{original.Name}:\n{Start(text)}");

    private static string Start(string text) => text[..Math.Min(text.Length, 3_000)];
}
