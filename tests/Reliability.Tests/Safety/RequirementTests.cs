using Reliability.Testing;

namespace Reliability.Tests.Safety;

public class RequirementTests
{
    private const string Tested =
        "[Component(FailureRate = 1e-6), PeriodicTest(Interval = 8_760)] public partial bool A { get; set; }";
    private const string Plain = "[Component(Availability = 0.9)] public partial bool A { get; set; }";
    private const string Direct = "[Structure] public bool W => A;";
    private const string Grade = "public enum Grade { Dead = 1, Poor, Good }";

    private const string Backwards = """
        [Component(FailureRate = 1e-3, Mttr = 10), Link("t", "s", Directed = true)] public partial bool A { get; set; }
        [Structure, MaxFlow("s", "t")] public partial int W { get; }
        """;

    [Fact]
    public async Task A_requirement_holds_at_the_mission_time_and_in_the_mean()
    {
        const string Pair = "[Structure] public bool W => A && B;";
        static string Fixed(string name, string value) =>
            $"[Component(Availability = {value})] public partial bool {name} {{ get; set; }}";
        await AssertFindings(
            new(
                "8_761",
                "Availability = 0.9999",
                Tested + Direct,
                "mean availability of 'M0' over the mission of 8761 is 0.99563"
            ),
            new("8_761", "Availability = 0.995", Tested + Direct, null),
            new("8_760", "Availability = 0.995", Tested + Direct, "The availability of 'M2' is 0.99127"),
            new("0", "Availability = 1", Tested + Direct, null),
            new(
                "8_761",
                "Availability = 0.9999",
                "[Subsystem] public partial M0 S { get; } [Structure] public bool W => S.W;",
                "'S.A' adds most"
            ),
            new(
                "8_761",
                "Availability = 0.9999, Level = 2",
                Tested + "[Structure] public int W => A ? 2 : 1;",
                "at level 2 over"
            ),
            new("8_761", "Availability = 0.9999, Level = 1", Tested + "[Structure] public int W => A ? 2 : 1;", null),
            new(
                "1e6 + 0.001",
                "Availability = 0.9999996",
                Tested.Replace("8_760", "1", StringComparison.Ordinal) + Direct,
                "(unavailability 5E-07)"
            ),
            new("8_761", "PfdAverage = 4.367e-3", Tested + Direct, null),
            new(
                "8_761",
                "PfdAverage = 4.366e-3",
                Tested + Direct,
                "is 0.00436674, above the required PfdAverage of 0.004366"
            ),
            new("8_760", "Pfh = 1e-6", Tested + Direct, null),
            new("8_760", "Pfh = 9.9e-7", Tested + Direct, "is 9.95633E-07, above the required Pfh"),
            new(null, "PfdAverage = 0.5", Tested + Direct, "Declare the MissionTime"),
            new("10", "PfdAverage = 0.1", Plain + Direct, null),
            new("10", "Pfh = 1", Plain + Direct, "'A' has a fixed probability"),
            new("10", "Pfh = 1", Tested + "[Structure] public bool W => !A;", "coherent"),
            new(
                "10",
                "PfdAverage = 1",
                "[Component] public partial bool A { get; set; }" + Direct,
                "'A' has no probability"
            ),
            new(
                "10",
                "PfdAverage = 1",
                "[Component, Lifetime(nameof(R))] public partial bool A { get; set; } static double R(double t) => 1;"
                    + Direct,
                "method"
            ),
            new(null, "Availability = 0.999998000001", Fixed("A", "0.999999") + Fixed("B", "0.999999") + Pair, null),
            new(
                null,
                "Availability = 0.99999 * 0.9999999",
                Fixed("A", "0.99999") + Fixed("B", "0.9999999") + Pair,
                null
            ),
            new(
                null,
                "Availability = 0.999998000002",
                Fixed("A", "0.999999") + Fixed("B", "0.999999") + Pair,
                "below the required"
            ),
            new(null, "Availability = 0.5", Backwards, "is 0 (unavailability 1)"),
            new(null, "ToleratedFailures = 0", Backwards, "down with every component working"),
            new("10", "PfdAverage = 0.5", Backwards, "is 1, above"),
            new(
                null,
                "Availability = 0.5",
                Grade + Plain + "[Structure] public Grade W => Grade.Dead;",
                "is 0 (unavailability 1)"
            ),
            new(null, "Availability = 1", Grade + Plain + "[Structure] public Grade W => Grade.Poor;", null)
        );
    }

    [Fact]
    public async Task The_tests_of_a_file_are_held_to_their_mean_too()
    {
        const string T = "<system-mission-time/>";
        var rate = KnifeEdgeTests.F(1e-6);
        var year = KnifeEdgeTests.F(8_760);
        string[] laws =
        [
            $"<periodic-test>{rate}{year}{year}{T}</periodic-test>",
            $"<exponential>{rate}<sub>{T}<mul>{year}<floor><div>{T}{year}</div></floor></mul></sub></exponential>",
        ];
        foreach (var law in laws)
        {
            var run = new UserProject(
                "[ReliabilityModel(MissionTime = 8_761), OpenPsa(\"f.xml\"), Require(Availability = 0.9999)] partial class M;"
            )
                .WithFile("/p/f.xml", KnifeEdgeTests.Tree(law))
                .Generate();
            var miss = Assert.Single(await run.AnalyzeAsync(), finding => finding.Id == "REL004");
            Assert.Contains("is 0.99563", miss.GetMessage(null));
        }
    }

    [Fact]
    public void A_structure_that_is_always_at_its_worst_never_works_in_any_analysis()
    {
        const string Repaired = "[Component(FailureRate = 1e-3, Mttr = 10)] public partial bool A { get; set; }";
        (string Body, bool Works)[] cases =
        [
            (Backwards, false),
            (Repaired + "[Structure] public int W => A ? 0 : 0;", false),
            (Repaired + "[Structure] public int W => -3;", false),
            (Repaired + "[Structure] public bool W => A && !A;", false),
            (Grade + Repaired + "[Structure] public Grade W => Grade.Dead;", false),
            (Grade + Repaired + "[Structure] public Grade W => Grade.Good;", true),
            (Repaired + "[Structure] public int W => 7;", true),
        ];
        var project = new UserProject([
            .. cases.Select((one, i) => $"[ReliabilityModel] public partial class M{i} {{ {one.Body} }}"),
        ]).Load();
        for (var index = 0; index < cases.Length; index++)
        {
            var generated = project.Model($"M{index}");
            var model = generated.Model;
            var works = cases[index].Works;
            var up = works ? 1.0 : 0;
            var many = new double[2];
            model.Availability(model.CreateBatch(1), default, many);
            model.AvailabilityAt([5], default, many.AsSpan(1));
            var formula = Analysis.FormulaReader.Text(model.Formula().ToString(), []);
            double[] ups =
            [
                generated.Availability(),
                model.Availability(),
                model.ReliabilityAt(5),
                model.StateFrequency(),
                formula,
                .. many,
            ];
            Assert.All(ups, value => Assert.Equal(up, value));

            var live = model.CreateLiveState();
            double[] downs =
            [
                generated.Unavailability(),
                model.UnavailabilityAt(5),
                model.AverageUnavailability(0, 5),
                live.FailureProbability(5),
            ];
            Assert.All(downs, value => Assert.Equal(1 - up, value, 1e-15));
            Assert.Equal(works, live.Works());
            Assert.Equal(works ? null : 0, live.FewestFailures());
            Assert.Equal(works ? double.PositiveInfinity : 0, model.Mttf());
            Assert.Equal(works ? double.PositiveInfinity : 0, model.TimeToReliability(0.5));
            Assert.Equal(works ? 0 : 1, model.MinimalCutSets().Count);
            Assert.Equal(works ? 1 : 0, model.MinimalPathSets().Count);
            Assert.All(model.MinimalCutSets(), cut => Assert.Empty(cut));
            Assert.Equal(0, Assert.Single(model.Importance()).Birnbaum);
            Assert.Equal(0, model.CriticalComponents(generated.NewState(), default, []));
            Assert.Equal(1, model.Availability(null, model.States[0]));
        }

        Assert.Equal([0], project.Model("M0").Model.States);
    }

    /// <summary>All cases go into one project, as the classes M0, M1 and so on.</summary>
    private static async Task AssertFindings(params Design[] designs)
    {
        var sources = designs.Select(
            (design, index) =>
            {
                var mission = design.Mission is null ? "" : $"MissionTime = {design.Mission}";
                return $"[ReliabilityModel({mission}), Require({design.Requirement})] public partial class M{index} {{ {design.Body} }}";
            }
        );
        var run = new UserProject([.. sources]).Generate();
        Assert.Empty(run.Diagnostics);
        var misses = (await run.AnalyzeAsync())
            .Where(finding => finding.Id is "REL004" or "REL199")
            .ToLookup(miss => miss.Location.SourceTree!.FilePath);
        for (var index = 0; index < designs.Length; index++)
        {
            var found = string.Join('\n', misses[$"Source{index}.cs"].Select(miss => miss.GetMessage(null)));
            var isRight = designs[index].Miss is { } expected
                ? found.Contains(expected, StringComparison.Ordinal)
                : found.Length == 0;
            Assert.True(isRight, $"M{index}: {found}");
        }
    }

    private sealed record Design(string? Mission, string Requirement, string Body, string? Miss);
}
