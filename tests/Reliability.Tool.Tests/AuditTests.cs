using System.Text.Json.Nodes;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tool.Tests;

public sealed class AuditTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void A_number_names_its_file_or_the_row_of_its_table_with_the_source_given_there()
    {
        var table = _desk.Write(
            "site.csv",
            "Name,Probability,Failures,Exposure,Source\nPower,0.002,,,Grid study 7\nPump-A,,3,70000,"
        );
        var json = Desk.Run(
            _desk.Write("cooling.xml", Models.Cooling),
            "--time",
            "100",
            "--data",
            table,
            "--format",
            "json"
        ).Json;
        Assert.Equal("site.csv, row 2; Grid study 7", (string?)FirstNumber(json, "Power")["source"]);
        Assert.Equal(1e-4, (double)FirstNumber(json, "Power")["declared"]!);

        var observed = FirstNumber(json, "Pump-A");
        Assert.Equal(
            "site.csv, row 3; Failures 3 in Exposure 70000, with Jeffreys' prior",
            (string?)observed["source"]
        );
        Assert.StartsWith("Gamma, StandardDeviation", (string?)observed["uncertainty"]);
        Near.Equal(5e-5, (double)observed["value"]!);

        var declared = FirstNumber(json, "Pump-B");
        Assert.Equal(
            ("cooling.xml", "PumpRate", 2e-5),
            ((string?)declared["source"], (string?)declared["formula"], (double)declared["value"]!)
        );
        Assert.DoesNotContain(_desk.Folder, json.ToJsonString());
    }

    [Fact]
    public void The_text_gives_the_inputs_assumptions_and_findings_when_they_are_named()
    {
        string[] call = [_desk.Write("cooling.xml", Models.Cooling), "--time", "100"];
        var text = Desk.Run([.. call, "--only", "inputs,assumptions,findings,sensitivity"]).Text;
        Assert.Matches(@"Power +Fixed probability +Probability = 1e-4 +cooling.xml; room: B12 +Loss of", text);
        Assert.Contains("Repair: Nothing is repaired", text);
        Assert.Contains("info REL003: Power is a single point of failure", text);
        Assert.Matches(@"\n  PumpRate +2e-5 +0\.076", text);
        Assert.Matches("\n  Data +[0-9a-f]{32}\n", text);
        Assert.DoesNotContain("Fingerprints", Desk.Run(call).Text);
    }

    [Fact]
    public void A_tested_model_gets_its_bands()
    {
        var text = Desk.Run(_desk.Write("valve.xml", Models.Tested), "--time", "4000", "--time-unit", "h").Text;
        Assert.Matches(@"PFDavg +0\.00498\d* +SIL 2 band", text);
        Assert.Matches(@"PFH +9\.95\d*e-6 +SIL 1 band", text);
    }

    [Fact]
    public void A_warning_of_the_reader_is_kept_and_marked_once_the_numbers_have_changed()
    {
        var path = _desk.Write(
            "cooling.xml",
            Models.Cooling.Replace("name=\"PumpRate\"><float", "name=\"PumpRate\" unit=\"years-1\"><float")
        );
        var warnings = new List<ModelProblem>();
        var model = ModelFile.Load(path, new() { MissionTime = 100, OnWarning = warnings.Add });
        var warning = Assert.Single(warnings);
        string Message(CompiledModel of) =>
            (string)Rows(Json(of), "findings").Single(row => (string?)row["id"] == warning.Id)["message"]!;
        Assert.Equal($"cooling.xml, line {warning.Line}: {warning.Message}", Message(model));

        var parameters = model.CreateParameters();
        parameters.Set("PumpRate", 1e-6);
        Assert.EndsWith("some of which have been changed since.", Message(model.With(parameters)));
    }

    [Fact]
    public void Bounds_can_be_written_as_a_report()
    {
        var events = string.Concat("ABCDEF".Select(name => $"{name} prob=0.1;"));
        var tree = _desk.Write("vote.dft", "toplevel T; T 3of6 A B C D E F;" + events);
        Assert.Contains(
            "does not fit",
            Desk.Run("bounds", tree, "--max-nodes", "3", "--report", _desk.PathOf("a.html")).Text
        );
        Assert.Contains("certain to lie between these bounds", File.ReadAllText(_desk.PathOf("a.html")));
    }

    [Fact]
    public void A_builder_s_label_and_source_reach_the_report_and_both_exports()
    {
        var design = new ModelBuilder("One");
        var draft = design.Draft(
            design.Component("Pump", availability: 0.9).Describe("The \"big\"\n pump", "C:\\data\u2028")
        );
        Assert.Contains("Pump<small>The &quot;big&quot; pump</small>", draft.Compile().CreateReport().ToHtml());
        Assert.Contains("""Label = "The \"big\" pump", Source = "C:\\data\u2028")]""", draft.ToCSharp());

        var again = ModelFile.Load(_desk.Write("one.xml", draft.ToOpenPsa())).Component("Pump");
        Assert.Equal("The \"big\" pump", again.Label);
        Assert.StartsWith("C:\\data", again.Attributes["Source"]);
    }

    [Fact]
    public void Findings_and_verdicts_are_those_of_the_build_for_random_models()
    {
        var random = new Random(17);
        var seen = new HashSet<string>();
        for (var round = 0; round < 150; round++)
        {
            var seed = random.Next();
            var (design, top) = RandomDesign(seed, availability: null);
            var expected = design.Draft(top).Check().Select(problem => problem.Id).Distinct().Order().ToList();
            var model = design.Build(top, new() { OnWarning = _ => { } });
            var found = Rows(Json(model), "findings").Select(row => (string)row["id"]!).Distinct().Order();
            Assert.Equal(expected, found);
            seen.UnionWith(expected);

            // A design that meets its requirement exactly passes the build, and so it must in the report.
            (design, top) = RandomDesign(seed, model.Availability());
            var verdict = Rows(Json(design.Build(top, new() { OnWarning = _ => { } })), "requirements").Single();
            Assert.True((bool)verdict["met"]!);
        }

        Assert.Superset(new HashSet<string> { "REL001", "REL002", "REL003", "REL023" }, seen);
    }

    [Fact]
    public void Two_truth_tables_share_a_fingerprint_only_if_they_are_equal()
    {
        var random = new Random(3);
        var byFingerprint = new Dictionary<string, string>();
        for (var round = 0; round < 60; round++)
        {
            int[] values = [.. Enumerable.Range(0, 12).Select(_ => random.Next(2 + (round % 3)))];
            var fingerprint = FingerprintOf(values, ["A", "B", "C"]);
            Assert.Equal(fingerprint, FingerprintOf(values, ["C", "A", "B"]));
            byFingerprint.TryAdd(fingerprint, string.Concat(values));
            Assert.Equal(string.Concat(values), byFingerprint[fingerprint]);
        }
    }

    private static string FingerprintOf(int[] values, string[] order)
    {
        var design = new ModelBuilder("Table");
        ModelNode[] inputs = [design.Component("A"), design.Component("B"), design.Component("C", states: 3)];
        var model = design.Build(design.TruthVector(inputs, values), new() { Order = order, OnWarning = _ => { } });
        return (string)Json(model)["identity"]!["modelFingerprint"]!;
    }

    private static (ModelBuilder Design, ModelNode Top) RandomDesign(int seed, double? availability)
    {
        var random = new Random(seed);
        var design = new ModelBuilder("Random");
        List<ModelNode> nodes =
        [
            .. Enumerable.Range(0, 5).Select(index => design.Component($"C{index}", unavailability: 0.05)),
        ];
        if (random.Next(2) == 0)
        {
            design.CommonCause(nodes[..2], beta: 0.3);
        }

        // Each block takes the last one in, so none is left unused.
        for (var count = 0; count < 3; count++)
        {
            var others = nodes.SkipLast(1).OrderBy(_ => random.Next()).ToList();
            var last = random.Next(8) == 0 ? design.Not(nodes[^1]) : nodes[^1];
            nodes.Add(design.KOutOfN(random.Next(1, 4), last, others[0], others[1]));
        }

        if (availability is not null)
        {
            design.Require(availability);
        }

        return (design, design.Structure(nodes[^1]));
    }

    private static JsonNode Json(CompiledModel model) =>
        JsonNode.Parse(model.CreateReport(new() { Trials = 2 }).ToJson())!;

    private static JsonNode[] Rows(JsonNode json, string section) => [.. json[section]!["rows"]!.AsArray()!];

    private static JsonNode FirstNumber(JsonNode json, string name) =>
        Rows(json, "inputs").Single(row => (string?)row["name"] == name)["numbers"]![0]!;
}
