using Reliability.Testing;

namespace Reliability.Production.Tests.Reports;

public class VerdictTests
{
    [Fact]
    public void Each_requirement_has_its_margin()
    {
        var rows = RequiredPair.Model.Json().Rows("requirements");
        Assert.Equal([true, true], rows.Select(row => (bool)row["met"]!));
        Near.Equal([0.005, 1], [.. rows.Select(row => row.Number("value"))]);
        Near.Equal([2, 0], [.. rows.Select(row => row.Number("margin"))]);
    }

    [Theory]
    [InlineData(0.2, true)]
    [InlineData(0.2000001, false)]
    public void A_requirement_is_judged_again_on_other_numbers(double left, bool isMet)
    {
        var changed = RequiredPair.Model.With("Left.Unavailability", left);
        var given = new RequiredPair.Probabilities { Left = Probability.OfFailure(left) };
        Assert.Equal(isMet, (bool)changed.Json().Rows("requirements")[0]["met"]!);
        Assert.Equal(
            isMet,
            (bool)RequiredPair.Model.Json(new() { Probabilities = given }).Rows("requirements")[0]["met"]!
        );

        // Four digits would show a figure that equals its limit.
        var html = changed.CreateReport().ToHtml();
        Assert.Equal(!isMet, html.Contains(">missed</mark>", StringComparison.Ordinal));
        Assert.Equal(!isMet, html.Contains(">0.010000005<", StringComparison.Ordinal));
    }

    [Fact]
    public void With_tests_an_availability_has_to_hold_in_the_mean_too()
    {
        // The mission ends just after a test, where the worse valve does not show.
        var worse = TripLoop.Model.With("Valve.FailureRate", 1e-5).With("MissionTime", 17_521);
        var rows = worse.Json().Rows("requirements");
        Assert.Equal(
            ["averageUnavailability", "pfh", "unavailability", "averageUnavailability"],
            rows.Select(row => row.Text("measure"))
        );
        Assert.Equal([false, true, true, false], rows.Select(row => (bool)row["met"]!));
    }

    [Fact]
    public void A_mean_is_not_judged_on_a_what_if()
    {
        var given = new TripLoop.Probabilities { Valve = Probability.Failed };
        var rows = TripLoop.Model.Json(new() { Probabilities = given }).Rows("requirements");
        Assert.Equal([null, null, false, null], rows.Select(row => (bool?)row["met"]));
    }

    [Fact]
    public void A_safety_function_has_its_means_and_their_bands()
    {
        var model = TripLoop.Model;
        var safety = model.Json(new() { TimeUnit = "h" })["safety"]!;
        string[] keys = ["averageUnavailability", "pfh", "undetectedPfh", "spuriousTripRate"];
        Assert.Equal(
            [
                model.AverageUnavailability(0, 17_520),
                model.AverageFailureFrequency(0, 17_520),
                model.AverageUndetectedFailureFrequency(0, 17_520),
                model.SpuriousTripRate(),
            ],
            keys.Select(key => safety[key]!.Number("value"))
        );

        // The valve alone gives 8e-7 × 8,760 / 2 and 8e-7.
        Assert.Equal([2, 2, 2, null], keys.Select(key => (int?)safety[key]!["silBand"]));
        Assert.Null(model.Json(new() { TimeUnit = "years" })["safety"]!["pfh"]!["silBand"]);
        Assert.Null(MendedPair.Model.Json()["safety"]);
    }

    [Fact]
    public void A_bounded_model_has_its_bounds_and_is_judged_on_the_worse()
    {
        var bounds = RequiredVote.Model.UnavailabilityBounds();
        var json = RequiredVote.Model.Json();
        var figure = json["summary"]!["unavailability"]!;
        Assert.Null(figure["value"]);
        Assert.Equal(bounds, new(figure.Number("lower"), figure.Number("upper")));
        Assert.Equal(bounds.Upper, json.Rows("requirements").Single().Number("value"));
        Assert.Equal(12, json.Rows("inputs").Length);

        var report = RequiredVote.Model.CreateReport();
        Assert.Contains("Not checked for coherence, single points of failure", report.ToHtml());
        Assert.Contains(Csv.Read(report.ToCsv()), row => row is ["summary", "unavailability", "", "upper", _]);
    }

    [Fact]
    public void Findings_follow_the_report_s_numbers_and_level()
    {
        static string[] Ids(CompiledModel model, SystemLevel level = default) =>
            [.. model.Json(new() { Level = level }).Rows("findings").Select(row => row.Text("id"))];

        Assert.Empty(Ids(ColdStandby.Model));
        Assert.Contains("REL038", Ids(ColdStandby.Model.With("Main.FailureRate", 0)));
        Assert.Empty(Ids(Farm.Model));
        Assert.Equal(["REL003"], Ids(Farm.Model, level: 100));
        Assert.Contains("REL075", Ids(FlaggedTree.Model));
        Assert.Contains("The checks found nothing.", RequiredPair.Model.CreateReport().ToHtml());
        Assert.Contains("The model declares no requirement.", ChainedPair.Model.CreateReport().ToHtml());
    }

    [Fact]
    public void Sensitivities_agree_with_hand_formulas()
    {
        // The unavailability is 0.1 + 0.05 - 0.1 × 0.05.
        var rows = ChainedPair.Model.Json().Rows("sensitivity");
        Assert.Equal(["Left.Unavailability", "Right.Unavailability"], rows.Select(row => row.Text("name")));
        Near.Equal([0.95, 0.9], [.. rows.Select(row => row.Number("derivative"))], 1e-9);
        Near.Equal(0.095 / 0.145, rows[0].Number("elasticity"), 1e-9);
        Assert.Equal("averageUnavailability", TripLoop.Model.Json()["sensitivity"]!.Text("measure"));

        // The mission ends at a test. With a longer interval it would end before that, so the slope differs.
        Assert.Matches(
            @"Valve\.Interval</td><td>8,760</td><td>[^<]+ below, [^<]+ above",
            TripLoop.Model.CreateReport().ToHtml()
        );
        Assert.Contains("were varied, those of the most critical", Examples.Of("Hall").ToHtml());
    }

    [Fact]
    public void Every_figure_says_which_question_it_answers()
    {
        var report = MendedPair.Model.CreateReport();
        var questions = MendedPair.Model.Json()["summary"]!
            .AsObject()
            .Select(figure => figure.Value!.Text("question"))
            .ToList();
        Assert.Equal(9, questions.Distinct().Count());
        Assert.All(questions, question =>
            Assert.All([report.ToHtml(), report.ToCsv()], file => Assert.Contains(question, file))
        );
    }
}
