using System.Globalization;
using System.Text;
using System.Text.Json;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.Bounding;

public class FoldingTests
{
    /// <summary>Off switches off a vote of 100 nodes. What is left is A and On, or else B and C.</summary>
    private static readonly string Tree = $"""
        <opsa-mef><define-fault-tree name="Flags">
        <define-gate name="Top"><or>
          <and><basic-event name="Off"/><gate name="Vote"/></and>
          <and><basic-event name="On"/><basic-event name="A"/></and>
          <and><basic-event name="B"/><basic-event name="C"/></and>
        </or></define-gate>
        <define-gate name="Vote"><atleast min="10">{Many("<basic-event name=\"V#\"/>")}</atleast></define-gate>
        {Many(Event("V#", "0.5"))}
        {Event("Off", "0")}{Event("On", "1")}{Event("A", "0.1")}{Event("B", "0.2")}{Event("C", "0.3")}
        </define-fault-tree></opsa-mef>
        """;

    [Fact]
    public void A_model_that_fits_keeps_every_event()
    {
        var (model, warnings) = Load(maxNodes: 1_000);

        Assert.Empty(warnings);
        Assert.Empty(model.FoldedEvents);
        var p = model.CreateProbabilities();
        p.Set("On", 0.0);
        Near.Equal(0.06, model.Unavailability(p));
    }

    [Fact]
    public void One_that_does_not_is_exact_without_its_flags_and_lists_them()
    {
        var (model, warnings) = Load(maxNodes: 20);

        Near.Equal(1 - (0.9 * 0.94), model.Unavailability());
        Assert.Equal(new Dictionary<string, bool> { ["Off"] = false, ["On"] = true }, model.FoldedEvents);
        var warning = Assert.Single(warnings);
        Assert.Equal("REL075", warning.Id);
        Assert.EndsWith("Occurred: On. Not occurred: Off.", warning.Message);
        Assert.False(model.IsBounded);
    }

    [Fact]
    public void Other_numbers_can_still_change()
    {
        var model = Load(maxNodes: 20).Model;
        var data = model.CreateParameters();
        data.Set("A", 0.5);

        var site = model.With(data);

        Near.Equal(1 - (0.5 * 0.94), site.Unavailability());
        Assert.Equal(model.FoldedEvents, site.FoldedEvents);
    }

    [Fact]
    public void No_analysis_has_a_figure_for_a_flag()
    {
        var model = Load(maxNodes: 20).Model;

        var importance = model.Importance().ToDictionary(row => row.Component.Name);

        Assert.Equal(model.Components.Select(component => component.Name), importance.Keys);
        Assert.DoesNotContain(importance.Keys, model.FoldedEvents.ContainsKey);
        Assert.Equal(22, model.GradientLength);
        Near.Equal(0.94, importance["A"].Birnbaum);
        Assert.Equal(
            ["A", "B C"],
            model
                .MinimalCutSets()
                .Select(set => string.Join(' ', set.Select(member => member.Component.Name).Order()))
                .Order()
        );
        Assert.Equal(22, model.FussellVesely().Count);
    }

    [Theory]
    [InlineData("Off")]
    [InlineData("On")]
    public void Setting_a_flag_is_refused_by_name(string flag)
    {
        var model = Load(maxNodes: 20).Model;
        var inputs = model.Blocks.SelectMany(block => block.Inputs);
        var index = inputs.Select(input => input.Component).First(component => component?.Name == flag)!.Index;
        Action[] attempts =
        [
            () => model.CreateProbabilities().Set(flag, 0.5),
            () => model.CreateProbabilities().Set(index, [0.5, 0.5]),
            () => model.CreateBatch(2).SetColumn(flag, [0.5, 0.5]),
            () => model.CreateLiveState().Set(flag, 0),
            () => model.Derivative(flag, 1, 0),
            () =>
            {
                var data = model.CreateParameters();
                data.Set(flag, 0.5);
                model.With(data);
            },
        ];

        Assert.All(attempts, attempt => AssertRefused(flag, attempt));
    }

    [Fact]
    public void Generated_members_hold_the_flags_too()
    {
        const string Source = """
            [ReliabilityModel(MaxNodes = 20), OpenPsa("flags.xml")]
            public partial class Flags
            {
                public static bool OccursWithA() => new Flags { A = true, On = true }.TopEvent && !new Flags().TopEvent;
                public static bool SetState() => new Flags { Off = true }.TopEvent;
                public static double SetNumber() => Unavailability(new Probabilities { On = 0.5 });
                public static double[] Steps()
                {
                    var steps = new double[Model.GradientLength];
                    Gradient(steps);
                    return steps;
                }
            }
            """;
        var run = new UserProject(Source).WithFile("flags.xml", Tree).Generate();
        Assert.Equal("REL075", Assert.Single(run.Diagnostics).Id);
        var project = run.Load();
        var flags = project.Single();

        Assert.True(project.Call<bool>("Flags", "OccursWithA"));
        AssertRefused("Off", () => project.Call<bool>("Flags", "SetState"));
        AssertRefused("On", () => project.Call<double>("Flags", "SetNumber"));
        Near.Equal(0.94, project.Call<double[]>("Flags", "Steps")[flags.Model.Component("A").Index]);

        var p = flags.NewProbabilities();
        p.SetTime(1);
        var copy = (ProbabilitySet)JsonSerializer.Deserialize(JsonSerializer.Serialize(p, p.GetType()), p.GetType())!;
        Near.Equal(1 - (0.9 * 0.94), flags.Unavailability(copy));
    }

    [Fact]
    public async Task In_a_class_a_flag_is_not_called_irrelevant_and_failures_are_not_counted()
    {
        const string Source = """
            [ReliabilityModel(MaxNodes = 20), Require(ToleratedFailures = 1)]
            public partial class Plant
            {
                [BasicEvent(Probability = 0)] public partial bool Flag { get; set; }
                [BasicEvent(Probability = 0.1, Count = 19)] public partial bool[] Events { get; }
                [KOutOfN(10, nameof(Events))] public partial bool Many { get; }
                [TopEvent] public bool Top => (Flag && Many) || (Events[0] && Events[1]);
            }
            """;
        var run = new UserProject(Source).Generate();

        var finding = Assert.Single(await run.AnalyzeAsync());

        Assert.Equal("REL004", finding.Id);
        Assert.Contains("'Flag' were folded", finding.GetMessage(CultureInfo.InvariantCulture));
        var plant = run.Load().Single();
        var state = plant.NewState();
        plant.Type.GetProperty("Flag")!.SetValue(state, true);
        AssertRefused("Flag", () => plant.Model.StateOf(state));
        AssertRefused("Flag", () => plant.Model.CreateLiveState().Set(state));
    }

    [Fact]
    public void The_sequences_of_an_event_tree_have_the_same_flags_folded()
    {
        const string EventTree = """
            <opsa-mef><define-initiating-event name="Leak" event-tree="AfterLeak"/>
            <define-event-tree name="AfterLeak">
            <define-functional-event name="Cooling"/><define-sequence name="Safe"/><define-sequence name="Damage"/>
            <initial-state><fork functional-event="Cooling">
            <path state="works"><collect-formula><not><gate name="Top"/></not></collect-formula><sequence name="Safe"/></path>
            <path state="fails"><collect-formula><gate name="Top"/></collect-formula><sequence name="Damage"/></path>
            </fork></initial-state></define-event-tree>
            """;
        CompiledModel LoadTrees(int maxNodes)
        {
            using var file = new MemoryStream(Encoding.UTF8.GetBytes(Tree.Replace("<opsa-mef>", EventTree)));
            return ModelFile.Load(
                file,
                new()
                {
                    EventTrees = true,
                    MaxNodes = maxNodes,
                    Bounds = true,
                    OnWarning = _ => { },
                }
            );
        }

        var model = LoadTrees(maxNodes: 30);

        var damage = model.Sequences.Single(sequence => sequence.Name == "Damage");
        Near.Equal(1 - (0.9 * 0.94), damage.Probability());
        Assert.Equal(["Off", "On"], model.FoldedEvents.Keys.Order());
        Assert.DoesNotContain(damage.Importance(), row => model.FoldedEvents.ContainsKey(row.Component.Name));
        AssertRefused("Off", () => damage.Model.CreateProbabilities().Set("Off", 0.5));
        Assert.Empty(LoadTrees(maxNodes: 10_000).FoldedEvents);
        Assert.Contains(
            "Bounds are not given for event trees",
            Assert.Throws<ModelException>(() => LoadTrees(1)).Message
        );
    }

    [Fact]
    public void Bounds_keep_the_flags_when_folding_is_not_enough()
    {
        var model = Load(maxNodes: 1, bounds: true).Model;

        Assert.True(model.IsBounded);
        Assert.Empty(model.FoldedEvents);
        Assert.Equal("REL005", Assert.Throws<ModelException>(() => Load(maxNodes: 1)).Problems[0].Id);
    }

    [CorpusTheory]
    [Trait("Category", "Slow")]
    [InlineData("SGTR-1")]
    [InlineData("LOMFW-1")]
    [InlineData("TRANS-1")]
    public void The_plant_files_with_flags_as_events_have_their_values(string name)
    {
        var row = Corpus.Rows("plant", "expected.tsv").Single(row => row["file"] == $"flags-as-events/{name}.xml");
        var options = new ModelFileOptions { Top = "T", OnWarning = _ => { } };

        var model = ModelFile.Load(Corpus.PathOf("plant", "flags-as-events", $"{name}.xml"), options);

        Near.Equal(double.Parse(row["value"], CultureInfo.InvariantCulture), model.Unavailability(), 1e-9);
        Assert.NotEmpty(model.FoldedEvents);
    }

    private static void AssertRefused(string flag, Action attempt) =>
        Assert.Matches(
            $"^'{flag}' has probability [01] and was folded",
            Assert.Throws<ArgumentException>(attempt).Message
        );

    private static (CompiledModel Model, List<ModelProblem> Warnings) Load(int maxNodes, bool bounds = false)
    {
        var warnings = new List<ModelProblem>();
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(Tree));
        var options = new ModelFileOptions
        {
            MaxNodes = maxNodes,
            Bounds = bounds,
            OnWarning = warnings.Add,
        };
        return (ModelFile.Load(file, options), warnings);
    }

    private static string Event(string name, string probability) =>
        $"<define-basic-event name=\"{name}\"><float value=\"{probability}\"/></define-basic-event>";

    private static string Many(string text) =>
        string.Concat(Enumerable.Range(0, 19).Select(index => text.Replace("#", $"{index}")));
}
