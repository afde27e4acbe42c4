using System.Globalization;
using System.Text.Json.Nodes;
using Reliability.Testing;

namespace Reliability.Tool.Tests;

public sealed class SequenceTests : IDisposable
{
    /// <summary>After a leak, cooling fails with the pump or, in maintenance, for certain.</summary>
    internal const string Plant = """
        <opsa-mef>
          <define-initiating-event name="Leak" event-tree="AfterLeak"><parameter name="LeakRate"/></define-initiating-event>
          <define-parameter name="LeakRate"><float value="0.01"/></define-parameter>
          <define-event-tree name="AfterLeak">
            <define-functional-event name="Cooling"/>
            <define-sequence name="Safe"/>
            <define-sequence name="Damage"><label>Core damage</label></define-sequence>
            <initial-state>
              <fork functional-event="Cooling">
                <path state="works"><collect-formula><not><gate name="NoCooling"/></not></collect-formula><sequence name="Safe"/></path>
                <path state="fails"><collect-formula><gate name="NoCooling"/></collect-formula><sequence name="Damage"/></path>
              </fork>
            </initial-state>
          </define-event-tree>
          <define-gate name="NoCooling"><or><basic-event name="Pump"/><house-event name="Out"/></or></define-gate>
          <define-house-event name="Out"><constant value="false"/></define-house-event>
          <define-basic-event name="Pump"><float value="0.25"/></define-basic-event>
        </opsa-mef>
        """;

    private const string Phases = """
        <opsa-mef>
          <define-alignment name="Year">
            <define-phase name="Normal" time-fraction="0.9"/>
            <define-phase name="Maintenance" time-fraction="0.1">
              <set-house-event name="Out"><constant value="true"/></set-house-event>
            </define-phase>
          </define-alignment>
        </opsa-mef>
        """;

    private readonly Desk _desk = new();
    private readonly string _plant;

    public SequenceTests() => _plant = _desk.Write("plant.xml", Plant);

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void Each_phase_has_a_record_and_so_has_the_total()
    {
        var records = Desk.Run("sequences", _plant, _desk.Write("phases.xml", Phases), "--format", "json")
            .Json.AsArray();
        Assert.Equal(
            ["initiatingEvent", "sequence", "phase", "probability", "frequency"],
            records[0]!.AsObject().Select(member => member.Key)
        );
        var damage = records.Where(record => (string?)record!["sequence"] == "Damage").ToList();
        Assert.Equal(["Year.Normal", "Year.Maintenance", null], damage.Select(record => (string?)record!["phase"]));
        Near.Equal([0.25, 1, 0.325], damage.ConvertAll(record => (double)record!["probability"]!));
        Near.Equal(0.00325, (double)damage[2]!["frequency"]!);
    }

    [Fact]
    public void A_table_changes_events_and_frequencies()
    {
        var table = _desk.Write("site.csv", "Name,Value\nPump,0.5\nLeakRate,0.25");
        var csv = Desk.Run("sequences", _plant, "--data", table, "--format", "csv").Text;
        Assert.EndsWith("\"Leak\",\"Damage\",,0.5,0.125\r\n", csv);
    }

    [Fact]
    public void A_table_sets_a_house_event_that_is_kept_as_a_switch()
    {
        string[] call =
        [
            "sequences",
            _plant,
            "--data",
            _desk.Write("site.csv", "Name,Value\nOut,TRUE"),
            "--format",
            "json",
        ];
        Assert.Equal(1, (double)Desk.Run([.. call, "--switches", "Out"]).Json[1]!["probability"]!);
        Desk.Run(call).AssertFails(1, "'Out'");
    }

    [Fact]
    public void An_initiating_event_without_a_frequency_gives_null()
    {
        var plant = _desk.Write("bare.xml", Plant.Replace("<parameter name=\"LeakRate\"/>", ""));
        Assert.Null(Desk.Run("sequences", plant, "--format", "json").Json[0]!["frequency"]);
        Assert.DoesNotContain("Frequency", Desk.Run("sequences", plant).Text);
    }

    [Fact]
    public void A_file_of_event_trees_is_about_its_sequences_unless_a_top_is_named()
    {
        var page = _desk.PathOf("plant.html");
        Assert.Matches(@"\n  Leak +Damage +0\.25 +0\.0025  Core damage\n", Desk.Run(_plant, "--report", page).Text);
        Assert.Contains("Damage <small>Core damage</small></td><td>Leak</td><td>0.25</td>", File.ReadAllText(page));
        Assert.Equal(
            0.75,
            (double)
                Desk.Run(_plant, "--only", "summary", "--format", "json").Json["sequences"]!["rows"]![0]![
                    "probability"
                ]!
        );
        Assert.Contains("sequences,\"Leak: Safe\",,probability,0.75\r\n", Desk.Run(_plant, "--format", "csv").Text);
        Assert.Equal(0.25, Desk.Run(_plant, "--top", "NoCooling", "--format", "json").Figure("unavailability"));
        Desk.Run(_plant, "--only", "cut-sets").AssertFails(2, "--sequence");
        Desk.Run(_plant, "--max-order", "2").AssertFails(2, "--sequence");
        Desk.Run(_plant, "--gates").AssertFails(2, "--top");
    }

    [Fact]
    public void A_sequence_is_analysed_like_a_fault_tree()
    {
        Assert.Equal(0.75, Desk.Run(_plant, "--sequence", "Leak:Safe", "--format", "json").Figure("unavailability"));
        Assert.Matches(
            @"0\.25 +1  Pump\n",
            Desk.Run(_plant, "--sequence", "Damage", "--report", _desk.PathOf("a.html")).Text
        );
        Desk.Run(_plant, "--sequence", "Melt").AssertFails(2, "Leak:Safe, Leak:Damage");
    }

    [Fact]
    public void A_fault_tree_has_no_sequences() =>
        Desk.Run("sequences", _desk.Write("cooling.xml", Models.Cooling)).AssertFails(2, "has no sequences");

    [CorpusFact]
    public void A_plant_s_sequences_have_their_published_values()
    {
        const string Name = "ISL-RHR-HL-1.xml";
        var records = Desk.Run("sequences", Corpus.PathOf("plant", Name), "--format", "json").Json.AsArray();
        var expected = Corpus
            .Rows("plant", "expected.tsv")
            .Where(row => row["file"] == Name && row["sequence"].StartsWith('S'))
            .ToList();
        Assert.NotEmpty(expected);
        foreach (var row in expected)
        {
            bool IsIt(JsonNode? record) => (string?)record!["sequence"] == row["sequence"];
            Near.Equal(
                double.Parse(row["value"], CultureInfo.InvariantCulture),
                (double)records.Single(IsIt)!["probability"]!,
                1e-9
            );
        }
    }
}
