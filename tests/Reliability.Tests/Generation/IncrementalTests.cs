using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Reliability.Testing;
using static Microsoft.CodeAnalysis.IncrementalStepRunReason;

namespace Reliability.Tests.Generation;

public class IncrementalTests
{
    private const string Model = """
        namespace Site;
        [ReliabilityModel] partial class M
        {
            [Component(Availability = 0.9)] public partial bool A { get; set; }
            [Component(Availability = Data.Good)] public partial bool B { get; set; }
            [Structure] public int Works => Math.Max(A ? 1 : 0, B ? 1 : 0);
        }
        """;

    private static readonly UserProject Project = new(
        Model,
        "static class Data { public const double Good = 0.8; }",
        "class Other { int Run() => 1; }"
    );

    [Theory]
    [InlineData(2, "=> 1", "=> 2")]
    [InlineData(2, "class Other", "class Added { } class Other")]
    [InlineData(0, "[ReliabilityModel]", "// A comment.\n[ReliabilityModel]")]
    public void An_edit_elsewhere_reruns_no_compile_step(int file, string before, string after)
    {
        var result = Edit(file, before, after);
        Assert.Equal([Cached, Cached], Reasons(result, "Compile", "Emit"));
        Assert.All(result.TrackedOutputSteps.SelectMany(step => step.Value).SelectMany(step => step.Outputs), output =>
            Assert.Equal(Cached, output.Reason)
        );
    }

    [Theory]
    [InlineData(0, "0.9", "0.7", "0.94")]
    [InlineData(1, "0.8", "0.5", "0.95")]
    public void Editing_a_probability_rebuilds_no_diagram(int file, string before, string after, string availability)
    {
        var result = Edit(file, before, after);
        Assert.Equal([Cached, Modified], Reasons(result, "Compile", "Emit"));
        Assert.Contains($"availability {availability},", result.GeneratedSources[0].SourceText.ToString());
    }

    [Fact]
    public void Editing_the_structure_rebuilds_it() =>
        Assert.Equal([Modified, Modified], Reasons(Edit(0, "Max", "Min"), "Compile", "Emit"));

    [Theory]
    [InlineData("namespace Site { static class Math { public static int Max(int a, int b) => a / b; } } class Other")]
    [InlineData("global using Math = Other; class Other")]
    public void A_declaration_elsewhere_that_changes_the_meaning_is_noticed(string after) =>
        Assert.Equal("REL105", Assert.Single(Edit(2, "class Other", after).Diagnostics).Id);

    [Fact]
    public void No_cached_value_holds_a_symbol_a_node_or_a_location()
    {
        var steps = Project.Generate().Result.TrackedSteps;
        var pending = new Stack<object?>(
            ((string[])["Read", "Link", "Compile", "Emit"])
                .SelectMany(name => steps[name])
                .SelectMany(step => step.Outputs)
                .Select(output => output.Value)
        );
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        while (pending.TryPop(out var value))
        {
            Assert.False(
                value is ISymbol or SyntaxNode or SyntaxTree or Location or Compilation or SemanticModel,
                value?.GetType().Name
            );
            if (value is not (null or string) && !value.GetType().IsPrimitive && seen.Add(value))
            {
                var parts = value is Array array
                    ? array.Cast<object?>()
                    : value
                        .GetType()
                        .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                        .Select(field => field.GetValue(value));
                parts.ToList().ForEach(pending.Push);
            }
        }

        Assert.True(seen.Count > 50);
    }

    [Fact]
    public void Hovering_shows_what_the_model_is() =>
        Assert.Contains(
            "M: 2 components, 2 system states, 2 diagram nodes in 1 module. Coherent. From the declared data: availability 0.98, unavailability 0.02.",
            Project
                .Generate()
                .Output.GetTypeByMetadataName("Site.M")!
                .GetMembers("Availability")[0]
                .GetDocumentationCommentXml(null)
        );

    private static IncrementalStepRunReason[] Reasons(GeneratorRunResult result, params string[] steps) =>
        [.. steps.Select(step => result.TrackedSteps[step].Single().Outputs.Single().Reason)];

    private static GeneratorRunResult Edit(int file, string before, string after)
    {
        var compilation = Project.Compile();
        var tree = compilation.SyntaxTrees[file];
        var edited = compilation.ReplaceSyntaxTree(
            tree,
            CSharpSyntaxTree.ParseText(tree.ToString().Replace(before, after), UserProject.ParseOptions, tree.FilePath)
        );
        return Project.Driver().RunGenerators(compilation).RunGenerators(edited).GetRunResult().Results[0];
    }
}
