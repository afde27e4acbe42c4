using System.Globalization;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tool.Tests;

public sealed class AnalyzeTests : IDisposable
{
    private readonly Desk _desk = new();
    private readonly string _cooling;

    public AnalyzeTests() => _cooling = _desk.Write("cooling.xml", Models.Cooling);

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void The_time_and_the_top_reach_the_model()
    {
        var pump = Models.FailsBy(2e-5, 8_760);
        string[] call = ["analyze", _cooling, "--time", "8760", "--format", "json"];
        Near.Equal(Models.CoolingFails(1e-4, pump, pump), Desk.Run(call).Figure("unavailability"));
        Near.Equal(pump * pump, Desk.Run(["--top", "NoPump", .. call[1..]]).Figure("unavailability"));
    }

    [Fact]
    public void The_format_follows_from_the_content_and_not_from_the_name()
    {
        var tree = Desk.Run("analyze", _desk.Write("a.xml", Models.ColdSpare), "--time", "1000", "--format", "json");
        Near.Equal(1 - (2 / Math.E), tree.Figure("unavailability"), 1e-9);
        Near.Equal(2_000, tree.Figure("mttf"), 1e-9);

        var circuit = Desk.Run(
            "analyze",
            _desk.Write("b.dft", Models.AndCircuit),
            "--availability",
            "0.9",
            "--format",
            "json"
        );
        Near.Equal(0.25 * (1 - 0.81), circuit.Figure("unavailability"));
    }

    [Fact]
    public void A_graph_takes_its_terminals_and_the_availability_of_links_and_vertices()
    {
        string[] call = [_desk.Write("net.xml", Models.Triangle), "--availability", "0.9", "--format", "json"];
        Near.Equal(0.001 + (3 * 0.01 * 0.9), Desk.Run(call).Figure("unavailability"));
        Near.Equal(0.1 * (1 - 0.81), Desk.Run([.. call, "--terminals", "A, B"]).Figure("unavailability"));

        var withVertices = Desk.Run([.. call, "--terminals", "A,B", "--vertex-availability", "0.5"]);
        Near.Equal(0.25 * (1 - (0.1 * (1 - (0.5 * 0.81)))), withVertices.Figure("availability"));
    }

    [Fact]
    public void The_json_and_the_csv_are_the_report_s()
    {
        var report = ModelFile.Load(_cooling, new() { MissionTime = 100 }).CreateReport();
        Assert.Equal(report.ToJson(), Desk.Run("analyze", _cooling, "--time", "100", "--format", "json").Text);
        Assert.Equal(report.ToCsv(), Desk.Run("analyze", _cooling, "--time", "100", "--format", "csv").Text);
    }

    [Theory]
    [InlineData("summary", "summary")]
    [InlineData("cutSets,importance", "importance cutSets")]
    [InlineData("States, cut-sets", "states cutSets")]
    [InlineData("time,uncertainty", "time uncertainty")]
    public void Only_the_named_sections_are_given_and_they_are_as_in_the_whole(string only, string members)
    {
        string[] call = ["analyze", _cooling, "--time", "100", "--format", "json"];
        var whole = Desk.Run(call).Json;
        var part = Desk.Run([.. call, "--only", only]).Json.AsObject();
        Assert.Equal($"formatVersion title model {members}".Split(' '), part.Select(member => member.Key));
        Assert.All(part, member => Assert.Equal(whole[member.Key]!.ToJsonString(), member.Value!.ToJsonString()));
    }

    [Fact]
    public void The_summary_alone_also_knows_that_nothing_depends_on_time()
    {
        string[] call = ["analyze", _desk.Write("not.xml", Models.WithNot), "--format", "json"];
        var summary = Desk.Run([.. call, "--only", "summary"]).Json["summary"]!;
        Assert.Contains("does not change with time", (string?)summary["mttf"]!["unavailable"]);
        Assert.Equal(Desk.Run(call).Json["summary"]!.ToJsonString(), summary.ToJsonString());
    }

    [Fact]
    public void A_file_alone_gives_the_probability_what_matters_most_and_the_cut_sets()
    {
        var call = Desk.Run(_desk.Write("not.xml", Models.WithNot));
        Assert.Equal("", call.Errors);
        Assert.Contains("  Top event probability  0.453125\n", call.Text);
        Assert.Contains("\nImportance\n", call.Text);
        Assert.Matches(@"Cut sets without successes\n.*2 sets.*\n.*\n +0\.5 +1  A\n +0\.125 +1  C\n", call.Text);
        Assert.DoesNotContain("Prime implicants", call.Text);
        Assert.DoesNotContain("Uncertainty", call.Text);
    }

    [Fact]
    public void Prime_implicants_keep_their_member_of_the_json_and_cut_sets_get_another()
    {
        var tree = _desk.Write("not.xml", Models.WithNot);
        var json = Desk.Run(tree, "--format", "json").Json;
        Assert.Equal("primeImplicants", (string?)json["cutSets"]!["kind"]);
        Assert.Equal(0.375, (double)json["cutSets"]!["leading"]!["rows"]![0]!["probability"]!);
        Assert.Equal(0.5, (double)json["cutSetsWithoutSuccesses"]!["leading"]!["rows"]![0]!["probability"]!);
        Assert.Contains("A, not B", Desk.Run(tree, "--only", "prime-implicants").Text);
    }

    [Fact]
    public void Every_gate_gets_its_probability_when_that_is_asked_for()
    {
        var pump = Models.FailsBy(2e-5, 100);
        string[] call = [_cooling, "--time", "100", "--only", "summary", "--gates"];
        var rows = Desk.Run([.. call, "--format", "json"]).Json["blocks"]!["rows"]!.AsArray();
        Near.Equal(pump * pump, (double)rows.Single(row => (string?)row!["name"] == "NoPump")!["probability"]!);
        Assert.Matches(
            @"\nGates\n(.*\n)*  NoPump +3\.992e-6\n",
            Desk.Run([.. call, "--report", _desk.PathOf("a.html")]).Text
        );
        Assert.Contains("<td>NoPump</td><td>3.992e-6</td>", File.ReadAllText(_desk.PathOf("a.html")));
    }

    [Theory]
    [InlineData("--max-order 1", "Power", "up to order 1")]
    [InlineData("--cutoff 1e-3", "Pump-A Pump-B", "down to a probability of 0.001")]
    public void Limits_choose_the_cut_sets_that_are_listed_and_change_no_figure(
        string limit,
        string members,
        string words
    )
    {
        string[] call = [_cooling, "--time", "8760"];
        var json = Desk.Run([.. call, .. limit.Split(' '), "--format", "json"]).Json;
        var set = Assert.Single(json["cutSets"]!["leading"]!["rows"]!.AsArray())!;
        Assert.Equal(members.Split(' '), set["members"]!.AsArray().Select(member => (string?)member!["name"]));
        Assert.Equal(
            Desk.Run([.. call, "--format", "json"]).Json["summary"]!.ToJsonString(),
            json["summary"]!.ToJsonString()
        );
        Assert.Contains(words, Desk.Run([.. call, .. limit.Split(' ')]).Text);
    }

    [Fact]
    public void A_circuit_without_data_names_the_option_that_gives_them() =>
        Assert.Contains(
            "'Row1' and 1 more have no probability. Give numbers with --availability",
            Desk.Run(_desk.Write("a.pla", Models.AndCircuit)).Text
        );

    [Fact]
    public void Without_a_time_the_text_says_so_and_shows_the_course()
    {
        var call = Desk.Run(_desk.Write("spare.dft", Models.ColdSpare));
        Assert.Contains("--time", call.Output + call.Errors);
        Assert.Contains("\nOver time\n", call.Text);
        Assert.Matches("MTTF without repair +2,000\n", call.Text);
    }

    [Fact]
    public void A_mission_that_ends_just_after_a_test_also_gets_the_average()
    {
        var call = Desk.Run(_desk.Write("valve.xml", Models.Tested), "--time", "4001", "--format", "json");
        Near.Equal(Models.FailsBy(1e-5, 1), call.Figure("unavailability"), 1e-9);
        static double Integral(double length) => length - (Models.FailsBy(1e-5, length) / 1e-5);
        Near.Equal(((4 * Integral(1_000)) + Integral(1)) / 4_001, call.Figure("averageUnavailability"), 1e-9);
    }

    [Fact]
    public void Labels_reach_every_format_as_text()
    {
        var page = _desk.PathOf("page.html");
        var text = Desk.Run(_cooling, "--time", "100", "--report", page).Text;
        Assert.Contains("No water reaches the core", text);
        Assert.Matches("\n  Power .*  Loss of <offsite> power\n", text);
        Assert.Contains("Power <small>Loss of &lt;offsite&gt; power</small>", File.ReadAllText(page));

        var power = Desk.Run(_cooling, "--time", "100", "--format", "json").Json["model"]!["components"]![0]!;
        Assert.Equal("Loss of <offsite> power", (string?)power["label"]);
        Assert.Equal("B12", (string?)power["attributes"]!["room"]);
        Assert.Contains(
            ",label,\"Loss of <offsite> power\"",
            Desk.Run(_cooling, "--time", "100", "--format", "csv").Text
        );
    }

    [Fact]
    public void A_faulty_model_gives_its_place_and_the_code_1()
    {
        var faulty = _desk.Write(
            "faulty.xml",
            Models.Cooling.Replace("<gate name=\"NoPump\"", "<gate name=\"NoPunp\"")
        );
        var call = Desk.Run("analyze", faulty);
        call.AssertFails(1, "error REL102");
        Assert.StartsWith(faulty + "(5,", call.Errors);
    }

    [Fact]
    public void A_model_past_its_budget_names_the_option()
    {
        var tree = _desk.Write(
            "vote.dft",
            "toplevel T; T 3of6 A B C D E F;" + string.Concat("ABCDEF".Select(name => $"{name} prob=0.1;"))
        );
        Desk.Run(tree, "--max-nodes", "3").AssertFails(1, "MaxNodes is --max-nodes");
    }

    [CorpusTheory]
    [InlineData("chinese")]
    [InlineData("das9601")]
    public void Aralia_trees_have_their_published_probabilities(string name)
    {
        var row = Corpus.Rows("aralia", "expected.tsv").Single(row => row["model"] == name);
        var call = Desk.Run(Corpus.PathOf("aralia", name + ".xml"), "--only", "summary", "--format", "json");
        Near.Equal(
            double.Parse(row["top_probability"], CultureInfo.InvariantCulture),
            call.Figure("unavailability"),
            1e-9
        );
    }
}
