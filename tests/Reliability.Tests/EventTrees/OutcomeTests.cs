using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.EventTrees;

public class OutcomeTests
{
    private const string Ends = "public enum End { Safe, Damage, Release, Never }";

    private const string Systems = """
        [Component(Availability = 0.99)] public partial bool Power { get; set; }
        [Component(Availability = 0.9)] public partial bool Rods { get; set; }
        [Component(Availability = 0.8)] public partial bool Pump { get; set; }
        public bool Trips => Power && Rods;
        public bool Cooled => Power && Pump;
        """;

    private const string Leak = """
        [Outcome(Frequency = 0.1)] public End AfterLeak => !Trips ? End.Release : Cooled ? End.Safe : End.Damage;
        """;

    private const string Tree = """
        <opsa-mef>
        <define-initiating-event name="Leak" event-tree="T"/>
        <define-event-tree name="T"><define-functional-event name="F"/><define-sequence name="OK"/><define-sequence name="Hot"/>
        <initial-state><fork functional-event="F">
        <path state="works"><collect-formula><not><gate name="G"/></not></collect-formula><sequence name="OK"/></path>
        <path state="fails"><collect-formula><gate name="G"/></collect-formula><sequence name="Hot"/></path>
        </fork></initial-state></define-event-tree>
        <define-alignment name="Mode">
        <define-phase name="Run" time-fraction="0.5"/><define-phase name="Test" time-fraction="0.25"/>
        <define-phase name="Out" time-fraction="0.25"><set-house-event name="H"><constant value="true"/></set-house-event></define-phase>
        </define-alignment>
        <define-gate name="G"><or><event name="A"/><event name="H"/></or></define-gate><define-house-event name="H"/>
        <define-basic-event name="A"><float value="0.1"/></define-basic-event>
        </opsa-mef>
        """;

    [Fact]
    public async Task An_outcome_gives_a_sequence_for_each_member_with_the_support_system_shared()
    {
        var plant = await LoadCleanAsync(Plant(Systems + Leak));
        var model = plant.Model;
        Assert.Equal(
            ["AfterLeak: Safe", "AfterLeak: Damage", "AfterLeak: Release", "AfterLeak: Never"],
            model.Sequences.Select(sequence => sequence.ToString())
        );
        double[] expected = [0.99 * 0.9 * 0.8, 0.99 * 0.9 * 0.2, 0.109, 0];
        Near.Equal(expected, [.. model.Sequences.Select(sequence => sequence.Probability())]);
        Near.Equal(expected, [.. model.Sequences.Select(sequence => sequence.Model.Unavailability())]);
        Near.Equal(0.0109, model.Sequences[2].Frequency());
        Assert.Equal(
            "{Power} {Pump} {Rods}",
            Sorted(model.Union(model.Sequences[1], model.Sequences[2]).Model.MinimalCutSets())
        );

        var p = plant.NewProbabilities();
        p.Set("Power", 1);
        Near.Equal(0.1, model.Sequences[2].Probability(p));

        var data = model.CreateParameters();
        data.Set("AfterLeak.Frequency", 3);
        data.Set("Rods.Availability", 1);
        Near.Equal(0.03, model.With(data).Sequences[2].Frequency());
    }

    [Fact]
    public async Task The_ends_have_no_order_so_there_is_no_availability()
    {
        var caller = "class Caller { double Life() => Plant.Model.Mttf(); }";
        var run = new UserProject(Plant(Systems + Leak) + caller).Generate();
        Assert.Contains("only event trees", Assert.Single(await run.AnalyzeAsync(), IsWarning).GetMessage(null));

        var plant = run.Load().Single();
        Assert.DoesNotContain(plant.Type.GetMethods(), method => method.Name is "Availability" or "Gradient");
        Assert.Contains(
            "event tree",
            Assert.Throws<InvalidOperationException>(() => plant.Model.Availability()).Message
        );
        Assert.Equal("Safe", plant.Model.StateName(plant.Model.StateOf(plant.NewState())));
    }

    [Fact]
    public async Task Several_outcomes_stand_beside_a_structure()
    {
        const string Further = """
            [Component(Availability = 0.5)] public partial bool Wall { get; set; }
            [Outcome(Frequency = 0.02)] public End AfterFlood => Wall || Cooled ? End.Safe : End.Damage;
            [Structure] public bool Runs => Power;
            """;
        var model = (await LoadCleanAsync(Plant(Systems + Leak + Further))).Model;
        Near.Equal(0.99, model.Availability());
        var damage = model.Union(model.Sequences.Where(sequence => sequence.Name == "Damage"));
        Near.Equal((0.1 * 0.99 * 0.9 * 0.2) + (0.02 * 0.5 * 0.208), damage.Frequency());
    }

    [Fact]
    public async Task A_sequence_follows_standby_common_cause_time_and_uncertainty_as_its_own_fault_tree_would()
    {
        const string Parts = """
            [Component(Mttf = 100, Mttr = 5), Uncertain(ErrorFactor = 2)] public partial bool Main { get; set; }
            [Component(Mttf = 200, Mttr = 5)] public partial bool Spare { get; set; }
            [Component(Mttf = 500, Mttr = 9, Count = 2)] public partial bool[] Valves { get; }
            [Standby(nameof(Main), nameof(Spare))] public partial bool Cooled { get; }
            public bool Isolated => Valves[0] || Valves[1];
            """;
        const string Options =
            "[ReliabilityModel(MissionTime = 50, Noncoherent = true), CommonCause(nameof(Valves), Beta = 0.1)]";
        var source = $$"""
            {{Ends}}
            {{Options}} public partial class Plant
            {
                {{Parts}} [Outcome(Frequency = 2)] public End Leak => Cooled ? End.Safe : Isolated ? End.Damage : End.Release;
            }
            {{Options}} public partial class Alone { {{Parts}} [Structure] public bool Works => Cooled || !Isolated; }
            """;
        var run = new UserProject(source).Generate();
        Assert.DoesNotContain(await run.AnalyzeAsync(), finding =>
            IsWarning(finding) && finding.GetMessage(null).Contains("Plant")
        );
        var project = run.Load();
        var plant = project.Model("Plant").Model;
        var alone = project.Model("Alone").Model;
        var damage = plant.Sequences[1];
        var p = plant.CreateProbabilities();
        p.SetTime(7);

        Near.Equal(alone.Unavailability(), damage.Probability());
        Near.Equal(alone.UnavailabilityAt(7), damage.Probability(p));
        Near.Equal(alone.UnavailabilityAt(7), damage.Model.UnavailabilityAt(7));
        Near.Equal(
            [.. alone.Importance().Select(row => 2 * row.Birnbaum)],
            [.. damage.Importance().Select(row => row.Birnbaum)],
            1e-9
        );
        Near.Equal(
            2 * alone.Uncertainty(new() { Trials = 50 }).Mean,
            damage.Uncertainty(new() { Trials = 50 }).Mean,
            1e-9
        );
        Near.Equal(WithSlowRepair(alone).Unavailability(), WithSlowRepair(damage.Model).Unavailability());
        Near.Equal(WithSlowRepair(alone).Unavailability(), WithSlowRepair(plant).Sequences[1].Probability());
        Assert.Equal("{Main, Spare}", Sorted(damage.Model.CutSetsWithoutSuccesses()));
    }

    [Fact]
    public void An_outcome_of_a_subsystem_leads_on_to_a_further_tree()
    {
        const string Site = """
            [ReliabilityModel] public partial class Site
            {
                [Subsystem] public partial Plant Core { get; }
                [Component(Availability = 0.75)] public partial bool Dome { get; set; }
                [Outcome] public End Outside => Core.AfterLeak == End.Damage && !Dome ? End.Release : Core.AfterLeak;
            }
            """;
        var model = new UserProject(Plant(Systems + Leak) + Site).Load().Model("Site").Model;
        Assert.Equal(4, model.Sequences.Count);
        Near.Equal(0.109 + (0.25 * 0.99 * 0.9 * 0.2), model.Sequences[2].Probability());
    }

    [Theory]
    [InlineData("[Outcome] public bool Bad => Trips;", "", "REL107", "must be an enum")]
    [InlineData("[Outcome, Structure] public End Bad => End.Safe;", "", "REL107", "both")]
    [InlineData("[Outcome(Frequency = -1)] public End Bad => End.Safe;", "", "REL104", "0 or more")]
    [InlineData("[Outcome] public End Bad => Trips ? End.Safe : (End)9;", "", "REL107", "value 9")]
    [InlineData(Leak, ", Require(Availability = 0.5)", "REL107", "only event trees")]
    [InlineData(
        Leak + "[Derivative(nameof(Pump))] static partial LogicDerivative D { get; }",
        "",
        "REL107",
        "only event trees"
    )]
    [InlineData(
        """
            [Component(Mttf = 9, Count = 2)] public partial bool[] Fans { get; }
            [Standby(nameof(Fans))] public partial bool Blows { get; }
            [Structure] public bool Runs => Blows;
            """ + Leak,
        "",
        "REL132",
        "further structure"
    )]
    public void A_mistake_is_named(string members, string attributes, string id, string cause)
    {
        var run = new UserProject(Plant(Systems + members, attributes)).Generate();
        var error = Assert.Single(run.Diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.Equal(id, error.Id);
        Assert.Contains(cause, error.GetMessage(null));
    }

    [Fact]
    public async Task The_event_trees_of_a_file_are_compiled_into_the_class()
    {
        const string Source = """
            [ReliabilityModel, OpenPsa("plant.xml", EventTrees = true)] public partial class Plant;
            public static class Caller
            {
                public static double Hot() => Plant.Model.Sequences[1].Probability(new Plant.Probabilities { A = 0.2 });
            }
            """;
        var run = new UserProject(Source).WithFile("plant.xml", Tree).Generate();
        Assert.DoesNotContain(run.Diagnostics.Concat(await run.AnalyzeAsync()), IsWarning);
        var project = run.Load();
        Near.Equal(0.25 + (0.75 * 0.2), project.Call<double>("Caller", "Hot"));
        Near.Equal([0.1, 0.1, 1], [.. project.Single().Model.Sequences[1].Phases.Select(phase => phase.Probability())]);
        Assert.Null(project.Single().Type.GetProperty("TopEvent"));
    }

    [Fact]
    public void A_top_gate_under_an_alignment_gives_its_time_weighted_total()
    {
        var run = new UserProject("[ReliabilityModel, OpenPsa(\"plant.xml\")] partial class Plant;")
            .WithFile("plant.xml", Tree)
            .Generate();
        Assert.Equal("REL128", Assert.Single(run.Diagnostics).Id);
        Near.Equal(0.25 + (0.75 * 0.1), run.Load().Single().Unavailability());
    }

    private static CompiledModel WithSlowRepair(CompiledModel model)
    {
        var data = model.CreateParameters();
        data.Set("Main.Mttr", 40);
        return model.With(data);
    }

    private static bool IsWarning(Diagnostic diagnostic) => diagnostic.Severity >= DiagnosticSeverity.Warning;

    private static string Sorted(IEnumerable<MinimalSet> sets) =>
        string.Join(" ", sets.Select(set => set.ToString()).Order());

    private static string Plant(string members, string attributes = "") =>
        $"{Ends} [ReliabilityModel{attributes}] public partial class Plant {{ {members} }}";

    private static async Task<LoadedModel> LoadCleanAsync(string source)
    {
        var run = new UserProject(source).Generate();
        Assert.DoesNotContain(run.Diagnostics.Concat(await run.AnalyzeAsync()), IsWarning);
        return run.Load().Single();
    }
}
