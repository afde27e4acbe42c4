using System.Globalization;
using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Data;

/// <summary>What the build says of groups and shared draws, and that its advice works.</summary>
public class CommonCauseFindingTests
{
    private const string Shared = "Uncertain(ErrorFactor = 3, Shared = \"valve\")";
    private const string Across = "Uncertain(ErrorFactor = 3, Shared = \"valve\", AcrossCopies = true)";

    [Fact]
    public async Task A_group_that_makes_the_system_better_is_reported_with_the_cause()
    {
        var found = await Findings(
            Pair("Late", "MissionTime = 1e5", "", "A || B"),
            Pair("Split", "MissionTime = 1e5", ", SplitRate = true", "A || B"),
            Pair("Early", "MissionTime = 100", "", "A || B"),
            Pair("InSeries", "MissionTime = 100", "", "A && B"),
            Pair("Open", "", "", "A || B"),
            Pair("OpenSplit", "", ", SplitRate = true", "A || B")
        );
        Assert.Collection(
            found,
            late => Is(late, "REL023 Warning", "'Late' better", "0.171, against 9.08E-05", "SplitRate = true"),
            series => Is(series, "REL023 Warning", "'InSeries' better", "stand in for each other"),
            open => Is(open, "REL026 Info", "'A' and 'B'", "SplitRate = true")
        );
    }

    [Fact]
    public async Task A_requirement_can_count_independent_failures_only()
    {
        static string Requiring(string name, string arguments) =>
            $"[Require({arguments})]" + Pair(name, "MissionTime = 100", "", "A || B");
        var found = await Findings(
            Requiring("All", "ToleratedFailures = 1"),
            Requiring("One", "ToleratedFailures = 1, IndependentOnly = true"),
            Requiring("Two", "ToleratedFailures = 2, IndependentOnly = true"),
            Requiring("Idle", "Availability = 0.5, IndependentOnly = true")
        );
        Assert.Collection(
            found,
            idle => Is(idle, "REL107 Error", "IndependentOnly"),
            all => Is(all, "REL004 Error", "'All'", "IndependentOnly = true"),
            two => Is(two, "REL004 Error", "'Two'", "{A, B}")
        );
    }

    [Fact]
    public async Task A_probability_for_a_member_stays_its_own_share_and_the_place_says_so()
    {
        var run = new UserProject(
            """
            [ReliabilityModel] public partial class Part
            {
                [BasicEvent(Probability = 1e-3)] public partial bool X { get; set; }
                [TopEvent] public bool Lost => X;
            }
            [ReliabilityModel, CommonCause(nameof(A), nameof(B), Beta = 0.1), CommonCause(nameof(Row), "Parts[1].X", Beta = 0.1)]
            public partial class M
            {
                [BasicEvent(Probability = 1e-3)] public partial bool A { get; set; }
                [BasicEvent(Probability = 1e-3)] public partial bool B { get; set; }
                [BasicEvent(Probability = 1e-3, Count = 2)] public partial bool[] Row { get; }
                [Subsystem(Count = 2)] public partial Part[] Parts { get; }
                [TopEvent] public bool Top => A && B && Row[0] && Row[1] && Parts[0].Lost && Parts[1].Lost;

                public static void Use(int i)
                {
                    var p = new Probabilities { A = 1e-2 };
                    p.Set("B", 1e-2);
                    p.Row[i] = 0.1;
                    p.Row.Fill(0.1);
                    p.Parts[1].X = 0.1;
                    new Batch(1).SetColumn("A", [0.1]);

                    p.Parts[0].X = 0.1;
                    p.Set("CommonCause[A, B]", 0.1);
                    new Part.Probabilities().X = p.A;
                }
            }
            """
        ).Generate();
        var found = (await run.AnalyzeAsync()).Where(one => one.Id == "REL024").ToList();
        Assert.Equal(
            [
                "A = 1e-2",
                "p.Set(\"B\", 1e-2)",
                "p.Row[i] = 0.1",
                "p.Row.Fill(0.1)",
                "p.Parts[1].X = 0.1",
                "new Batch(1).SetColumn(\"A\", [0.1])",
            ],
            found.Select(run.TextAt)
        );
        Is(found[0], "REL024 Info", "'A'", "on its own", "CommonCause[A, B]");
        Near.Equal(1e-4 + ((1 - 1e-4) * 1e-4), EventPair.Unavailability(new() { A = 1e-2, B = 1e-2 }));
    }

    [Fact]
    public async Task A_shared_name_is_one_draw_across_copies_once_any_use_says_so()
    {
        var run = new UserProject(
            Valves("Apart", Shared, Shared),
            Valves("Both", Across, Across),
            Valves("Inner", Across, Shared),
            Valves("Outer", Shared, Across)
        ).Generate();
        var found = Assert.Single(await run.AnalyzeAsync(), one => one.Id == "REL025");
        Is(found, "REL025 Info", "'valve'", "'Part.Valve' and 'Valve'", "AcrossCopies = true");

        var project = run.Load();
        string[] names = ["Apart", "Both", "Inner", "Outer"];
        Near.Equal(
            [1e-6, 1.5622e-6, 1.5622e-6, 1.5622e-6],
            Array.ConvertAll(names, name => Mean(project.Model(name))),
            1e-2
        );
    }

    [Fact]
    public void A_draw_across_copies_reaches_into_another_assembly_or_a_warning_says_that_it_cannot()
    {
        var library = new UserProject(Valve("Joined", Across), Valve("Silent", Shared)).Generate().Emit();
        var user = new UserProject(Holder("Joined", Shared), Holder("Silent", Across))
        {
            References = [MetadataReference.CreateFromImage(library)],
        };
        var run = user.Generate();
        Is(Assert.Single(run.Diagnostics), "REL118 Warning", "'valve'", "AcrossCopies = true there");
        Near.Equal(1.5622e-6, Mean(run.Load(library).Model("Joined")), 1e-2);
    }

    [Fact]
    public void A_draw_across_copies_needs_a_name_and_one_distribution_and_a_group_across_copies_needs_it()
    {
        const string Group = "[CommonCause(\"Part.Valve\", \"Valve\", Beta = 0.1)]";
        var run = new UserProject(
            Valve("Nameless", "Uncertain(ErrorFactor = 3, AcrossCopies = true)"),
            Valves("Unlike", Across, Shared.Replace('3', '5')),
            Group + Holder("Apart", Shared) + Valve("Apart", Shared),
            Group + Holder("Joined", Shared) + Valve("Joined", Across)
        ).Generate();
        Assert.Collection(
            run.Diagnostics.OrderBy(one => one.Location.GetLineSpan().Path, StringComparer.Ordinal),
            nameless => Is(nameless, "REL104 Error", "Shared"),
            unlike => Is(unlike, "REL104 Error", "'valve'", "another mean or distribution"),
            apart => Is(apart, "REL107 Error", "AcrossCopies = true")
        );
    }

    [Fact]
    public void A_path_in_nameof_names_the_subsystem_s_member_and_not_the_model_s_own()
    {
        var model = new UserProject(
            """
            [ReliabilityModel] public partial class Line
            {
                [Component(Unavailability = 0.1)] public partial bool Valve { get; set; }
                [Structure] public bool Works => Valve;
            }
            [ReliabilityModel, CommonCause(nameof(Left.Valve), nameof(M.Spare), Beta = 0.1)]
            public partial class M
            {
                [Subsystem] public partial Line Left { get; }
                [Component(Unavailability = 0.1)] public partial bool Valve { get; set; }
                [Component(Unavailability = 0.1)] public partial bool Spare { get; set; }
                [Structure] public bool Works => (Left.Works || Spare) && Valve;
            }
            """
        ).Load().Model("M");
        Assert.Equal("CommonCause[Left.Valve, Spare]", model.Model.Components[^1].Name);
        Near.Equal(0.9 * 0.99 * (1 - (0.09 * 0.09)), model.Availability());
    }

    private static string Pair(string name, string options, string more, string structure) =>
        $$"""
            [ReliabilityModel({{options}}), CommonCause(nameof(A), nameof(B), Beta = 0.1{{more}})]
            public partial class {{name}}
            {
                [Component(FailureRate = 1e-4)] public partial bool A { get; set; }
                [Component(FailureRate = 1e-4)] public partial bool B { get; set; }
                [Structure] public bool Works => {{structure}};
            }
            """;

    private static string Valves(string name, string inner, string outer) => Valve(name, inner) + Holder(name, outer);

    private static string Valve(string name, string uncertainty) =>
        $$"""
            [ReliabilityModel] public partial class {{name}}Part
            {
                [BasicEvent(Probability = 1e-3), {{uncertainty}}] public partial bool Valve { get; set; }
                [TopEvent] public bool Lost => Valve;
            }
            """;

    private static string Holder(string name, string uncertainty) =>
        $$"""
            [ReliabilityModel] public partial class {{name}}
            {
                [Subsystem] public partial {{name}}Part Part { get; }
                [BasicEvent(Probability = 1e-3), {{uncertainty}}] public partial bool Valve { get; set; }
                [TopEvent] public bool Top => Part.Lost && Valve;
            }
            """;

    private static double Mean(LoadedModel loaded) =>
        loaded.Model.Uncertainty(new() { Trials = 200_000, Sampling = Sampling.LatinHypercube }).Mean;

    /// <summary>The generator's and then the analyzers', but for single points of failure.</summary>
    private static async Task<List<Diagnostic>> Findings(params string[] sources)
    {
        var run = new UserProject(sources).Generate();
        return [.. run.Diagnostics.Concat(await run.AnalyzeAsync()).Where(one => one.Id != "REL003")];
    }

    private static void Is(Diagnostic diagnostic, string idAndSeverity, params string[] phrases)
    {
        var message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
        Assert.Equal(idAndSeverity, $"{diagnostic.Id} {diagnostic.Severity}");
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }
}
