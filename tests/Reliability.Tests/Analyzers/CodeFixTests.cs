using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Reliability.CodeFixes;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Analyzers;

public class CodeFixTests
{
    private const string Model = """
        [ReliabilityModel(MissionTime = 1)]
        public partial record M
        {
            // The first.
            [Component] public partial bool Alpha { get; set; }
            [Component] public partial bool @event { get; set; }
            [Series(nameof(Alpha), nameof(@event))] public partial bool Both { get; }
            [Structure] public bool Works => Both;
        }
        """;

    private const string Spares =
        "    [Component] public partial bool Spare { get; set; }\n    [Component(Count = 2)] public partial bool[] More { get; }\n    [Structure]";

    [Theory]
    [InlineData("public partial record M", "public record M")]
    [InlineData("partial bool Alpha { get; set; }", "bool Alpha { get; set; } = true;")]
    [InlineData("public partial bool", "public bool")]
    public Task Makes_declarations_partial(string right, string wrong) =>
        AssertFixAsync(new MakePartialFix(), Model.Replace(right, wrong), Model);

    [Fact]
    public Task Uses_the_nearest_name_in_an_expression() =>
        AssertFixAsync(new NearestNameFix(), Model.Replace("=> Both", "=> Btoh"), Model);

    [Fact]
    public Task Uses_the_nearest_name_in_a_string() =>
        AssertFixAsync(
            new NearestNameFix(),
            Model.Replace("nameof(Alpha)", "\"Alhpa\""),
            Model.Replace("nameof(Alpha)", "\"Alpha\"")
        );

    [Fact]
    public Task Uses_the_nearest_name_in_nameof() =>
        AssertFixAsync(new NearestNameFix(), Model.Replace("nameof(Alpha)", "nameof(Alhpa)"), Model);

    [Fact]
    public Task Turns_strings_into_nameof() =>
        AssertFixAsync(
            new UseNameOfFix(),
            Model.Replace("nameof(Alpha), nameof(@event)", "\"Alpha\", \"event\""),
            Model
        );

    [Fact]
    public Task Removes_unused_components() =>
        AssertFixAsync(new RemoveComponentFix(), Model.Replace("    [Structure]", Spares), Model);

    [Theory]
    [InlineData("new M.Probabilities { Spare = 0.5 }")]
    [InlineData("M.Model.Component($\"Spare\")")]
    [InlineData("M.Model.Component(\"\"\"Spare\"\"\")")]
    public Task Keeps_an_unused_component_that_other_code_mentions(string mention)
    {
        var source = Model.Replace("    [Structure]", Spares) + $"\nclass User {{ object P => {mention}; }}";
        return AssertFixAsync(
            new RemoveComponentFix(),
            source,
            source.Replace("    [Component(Count = 2)] public partial bool[] More { get; }\n", "")
        );
    }

    [Theory]
    [InlineData("(MissionTime = 1)", "(MissionTime = 1, Noncoherent = true)")]
    [InlineData("", "(Noncoherent = true)")]
    [InlineData("(Noncoherent = false)", "(Noncoherent = true)")]
    public Task Declares_the_model_noncoherent(string before, string after) =>
        AssertFixAsync(
            new DeclareNoncoherentFix(),
            Model.Replace("=> Both", "=> !Both").Replace("(MissionTime = 1)", before),
            Model.Replace("=> Both", "=> !Both").Replace("(MissionTime = 1)", after)
        );

    /// <summary>Applies the fix, by Fix All where it has one, and requires the result to build.</summary>
    private static async Task AssertFixAsync(CodeFixProvider fix, string source, string expected)
    {
        using var workspace = new AdhocWorkspace();
        var user = new UserProject(source);
        var compilation = user.Compile();
        var document = workspace
            .AddProject("User", LanguageNames.CSharp)
            .WithParseOptions(UserProject.ParseOptions)
            .WithCompilationOptions(compilation.Options)
            .AddMetadataReferences(compilation.References)
            .AddDocument("Usings.cs", UserProject.Usings)
            .Project.AddDocument("Source0.cs", source);
        var driver = user.Driver()
            .RunGeneratorsAndUpdateCompilation(
                (await document.Project.GetCompilationAsync())!,
                out var output,
                out var errors
            );
        var diagnostics = errors
            .Concat(await new GeneratorRun(user, output, errors, driver.GetRunResult().Results[0]).AnalyzeAsync())
            .Where(diagnostic => fix.FixableDiagnosticIds.Contains(diagnostic.Id))
            .ToList();

        var actions = new List<CodeAction>();
        foreach (var diagnostic in diagnostics)
        {
            await fix.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), default));
        }

        var chosen = fix.GetFixAllProvider() is { } all
            ? await all.GetFixAsync(
                new(
                    document,
                    fix,
                    FixAllScope.Document,
                    actions[0].EquivalenceKey,
                    fix.FixableDiagnosticIds,
                    new Known(diagnostics),
                    default
                )
            )
            : Assert.Single(actions);
        var solution = (await chosen!.GetOperationsAsync(default))
            .OfType<ApplyChangesOperation>()
            .Single()
            .ChangedSolution;
        var result = (await solution.GetDocument(document.Id)!.GetTextAsync()).ToString();
        Assert.Equal(expected, result);
        Assert.NotEmpty(new UserProject(result).Generate().Emit());
    }

    private sealed class Known(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project,
            CancellationToken cancellationToken
        ) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document,
            CancellationToken cancellationToken
        ) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project,
            CancellationToken cancellationToken
        ) => Task.FromResult<IEnumerable<Diagnostic>>([]);
    }
}
