using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Reliability.Generators.Declarations;
using Reliability.Generators.Hosting;
using Reliability.Testing;

namespace Reliability.Tests.Bodies;

/// <summary>Written blocks with the rest of the product: caches, findings, subsystems, dependence and evaluators.</summary>
public class HelperTests
{
    private const string Model = """
        namespace Site;
        [ReliabilityModel] public partial class M
        {
            [Component(Availability = 0.5, Count = 3)] public partial bool[] X { get; }
            [Structure] public bool W => X.HasQuorum();
        }
        """;

    private static readonly UserProject Project = new(
        Model,
        "static class Rules { public static bool HasQuorum(this bool[] x) { return x.Count(up => up) >= Sizes.Least(); } }",
        "static class Sizes { public static int Least() { return Tables.Votes[0]; } }",
        "static class Tables { internal static readonly int[] Votes = [2]; }",
        "class Other { void Run() { } }"
    );

    [Theory]
    [InlineData(1, ">=", ">", "availability 0.125,")]
    [InlineData(2, "[0]", "[0] - 1", "availability 0.875,")]
    [InlineData(3, "[2]", "[3]", "availability 0.125,")]
    [InlineData(
        4,
        "class Other",
        "namespace Site { static class Nearer { public static bool HasQuorum(this bool[] x) => x[0] && x[1]; } } class Other",
        "availability 0.25,"
    )]
    [InlineData(4, "Run() { }", "Run() { Tables.Votes[0] = 1; }", "NotBuilt")]
    public void An_edit_in_another_file_updates_the_model(int file, string before, string after, string expected)
    {
        var compilation = Project.Compile();
        var driver = Project.Driver().RunGenerators(compilation);
        Assert.Contains("availability 0.5,", Code(driver));
        Assert.Contains(expected, Code(driver.RunGenerators(Edited(compilation, file, before, after))));

        static string Code(GeneratorDriver ran) =>
            ran.GetRunResult().Results[0].GeneratedSources[0].SourceText.ToString();
    }

    [Fact]
    public void An_unrelated_edit_does_not_read_the_model_again()
    {
        static ClassReading Read(Compilation compilation) =>
            ReadingCache.Read(compilation.GetTypeByMetadataName("Site.M")!, compilation, default);

        var compilation = Project.Compile();
        Assert.Same(Read(compilation), Read(Edited(compilation, 4, "Run() { }", "Run() { Sizes.Least(); }")));
    }

    [Fact]
    public async Task A_finding_points_at_the_helper_that_reads_the_component()
    {
        var run = new UserProject(
            Model,
            "static class Rules {\n public static bool HasQuorum(this bool[] x) => x.Count(up => up) == 2; }"
        ).Generate();
        var finding = Assert.Single(await run.AnalyzeAsync(), diagnostic => diagnostic.Id == "REL001");
        Assert.Contains("'X[0]' is read at Source1.cs(2).", finding.GetMessage(null));
        var place = Assert.Single(finding.AdditionalLocations);
        Assert.Equal("x.Count(up => up)", place.SourceTree!.GetText().ToString(place.SourceSpan));
    }

    [Fact]
    public void A_misspelt_name_in_a_helper_is_found_there()
    {
        var run = new UserProject(
            Model.Replace(
                "X.HasQuorum();",
                "Up(); bool Up() { return Wx[0]; } [Component(Count = 1)] public partial bool[] Wy { get; }"
            )
        ).Generate();
        var error = Assert.Single(run.Diagnostics);
        Assert.Equal(("REL102", "Wx"), (error.Id, run.TextAt(error)));
    }

    [Fact]
    public void A_cycle_through_a_helper_is_named()
    {
        var error = Assert.Single(
            new UserProject(Model.Replace("X.HasQuorum();", "Up(); bool Up() => V; bool V => X[0] && W;"))
                .Generate()
                .Diagnostics
        );
        Assert.Contains("W → V → W", error.GetMessage(null));
    }

    [Fact]
    public async Task A_property_for_another_purpose_draws_no_warning_but_serves_an_outer_model()
    {
        const string Others =
            "X[0] && X[1] && X[2]; public int Up => X.Count(up => up); public bool Busy => Up > 1; public bool Spins { get { while (true) { } } }";
        const string Holder =
            "[ReliabilityModel] partial class H { [Subsystem] public partial Site.M M { get; } [Structure] bool W => M.W; bool Idle => M.Up < 1; }";
        var library = new UserProject(Model.Replace("X.HasQuorum();", Others), Holder).Generate();
        Assert.DoesNotContain(await library.AnalyzeAsync(), diagnostic =>
            diagnostic.Severity >= DiagnosticSeverity.Warning
        );
        Assert.Empty(library.Diagnostics);

        var image = library.Emit();
        var outer = new UserProject(
            "[ReliabilityModel] public partial class O { [Subsystem(Count = 2)] public partial Site.M[] Ms { get; } [Structure] bool W => Ms.Sum(m => m.Up) >= 5; }"
        )
        {
            References = [MetadataReference.CreateFromImage(image)],
        };
        Near.Equal(7 / 64.0, outer.Generate().Load(image).Single().Availability());
    }

    [Fact]
    public void A_property_of_a_subsystem_that_was_too_long_to_read_in_passing_is_run()
    {
        const string Long =
            "X[0]; public bool All { get { var all = true; for (var i = 0; i < 30_000; i++) all = X[i % 3] && X[0]; return all; } }";
        const string Outer =
            "[ReliabilityModel] public partial class O { [Subsystem] public partial Site.M M { get; } [Structure] bool W => M.All; }";
        Assert.Equal(
            0.25,
            new UserProject(Model.Replace("X.HasQuorum();", Long), Outer).Load().Model("O").Availability()
        );
    }

    [Fact]
    public async Task The_sample_of_a_quorum_builds_without_a_warning()
    {
        var sources = Directory.GetFiles(Repository.PathOf("samples", "Quorum"), "*.cs").Select(File.ReadAllText);
        var run = new UserProject([.. sources]) { Kind = OutputKind.ConsoleApplication }.Generate();
        Assert.Empty(run.CompilerDiagnostics);
        Assert.DoesNotContain(await run.AnalyzeAsync(), diagnostic =>
            diagnostic.Severity >= DiagnosticSeverity.Warning
        );
        Assert.InRange(run.Load().Model("Quorum.Ledger").Unavailability(), 1e-6, 1e-3);
    }

    [Fact]
    public void A_count_serves_wherever_the_attribute_does()
    {
        static string Plant(string name, string vote) =>
            $$"""
                [ReliabilityModel(MissionTime = 500), CommonCause(nameof(Fans), Beta = 0.1), RepairCrew(nameof(Pumps))] public partial class {{name}}
                {
                    [Component(Mttf = 900, Count = 3)] public partial bool[] Main { get; }
                    [Component(Mttf = 700)] public partial bool Spare { get; set; }
                    [Component(Mttf = 300, Mttr = 40, Count = 3)] public partial bool[] Pumps { get; }
                    [Component(Availability = 0.9, Count = 3)] public partial bool[] Fans { get; }
                    {{string.Concat("Main Pumps Fans".Split(' ').Select(array => vote.Replace("#", array)))}}
                    [Standby(nameof(MainUp), nameof(Spare))] public partial bool Powered { get; }
                    [Structure] public bool W => Powered && PumpsUp && FansUp;
                }
                """;

        var project = new UserProject(
            Plant("Declared", "[KOutOfN(2, nameof(#))] public partial bool #Up { get; }"),
            Plant("Counted", "public bool #Up => #.Count(up => up) >= 2;"),
            Plant("Failures", "public bool #Up => #.Count(up => !up) < 2;")
        ).Load();
        Near.Equal(project.Model("Declared").Availability(), project.Model("Counted").Availability(), 1e-9);
        Near.Equal(project.Model("Declared").Availability(), project.Model("Failures").Availability(), 1e-9);
    }

    [Theory]
    [InlineData(OptimizationLevel.Debug)]
    [InlineData(OptimizationLevel.Release)]
    public void Evaluators_do_not_allocate_though_the_getter_does(OptimizationLevel optimization)
    {
        const string Calls = """
            public static class Calls
            {
                public static long[] Bytes()
                {
                    var (state, p, found) = (new Site.M(), new Site.M.Probabilities(), new ComponentInfo[3]);
                    state.X[0] = false;
                    Action[] calls = [() => _ = state.W, () => state.CriticalComponents(found), () => state.DerivativeAt("X[1]", 1, 0), () => Site.M.Availability(p)];
                    return Array.ConvertAll(calls, call =>
                    {
                        call();
                        var before = GC.GetAllocatedBytesForCurrentThread();
                        call();
                        return GC.GetAllocatedBytesForCurrentThread() - before;
                    });
                }
            }
            """;
        var source = Model.Replace("X.HasQuorum()", "X.Where(up => up).ToList().Count >= 2");
        var bytes = new UserProject(source, Calls) { Optimization = optimization }
            .Load()
            .Call<long[]>("Calls", "Bytes");
        Assert.NotEqual(0, bytes[0]);
        Assert.Equal([0, 0, 0], bytes[1..]);
    }

    [Fact]
    public void A_block_keeps_its_source_also_as_a_subsystem_from_a_library()
    {
        const string Getter =
            "bool W\n    {\n        get\n        {\n            var up = X.Count(x => x);\n            return up > 1;\n        }\n    }";
        var image = new UserProject(Model.Replace("bool W => X.HasQuorum();", Getter)).Generate().Emit();
        var outer = new UserProject(
            "[ReliabilityModel] public partial class O { [Subsystem(Count = 2)] public partial Site.M[] Ms { get; } [Structure] bool W => Ms.Any(m => m.W); }"
        )
        {
            References = [MetadataReference.CreateFromImage(image)],
        };
        const string Inner = "var up = X.Count(x => x);\nreturn up > 1;";
        Assert.Equal(
            [Inner, Inner, "Ms.Any(m => m.W)"],
            outer.Generate().Load(image).Single().Model.Blocks.Select(block => block.Source)
        );
    }

    private static CSharpCompilation Edited(CSharpCompilation compilation, int file, string before, string after)
    {
        var tree = compilation.SyntaxTrees[file];
        return compilation.ReplaceSyntaxTree(
            tree,
            CSharpSyntaxTree.ParseText(tree.ToString().Replace(before, after), UserProject.ParseOptions, tree.FilePath)
        );
    }
}
