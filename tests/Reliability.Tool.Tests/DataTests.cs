using Reliability.Testing;

namespace Reliability.Tool.Tests;

public sealed class DataTests : IDisposable
{
    private readonly Desk _desk = new();
    private readonly string[] _call;

    public DataTests() => _call = [_desk.Write("cooling.xml", Models.Cooling), "--time", "8760", "--format", "json"];

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void The_manual_s_table_gives_its_numbers_and_an_uncertainty()
    {
        var page = File.ReadAllText(Repository.PathOf("docs", "data-tables.md"));
        var call = Run(page.Split("```csv")[1].Split("```")[0]);
        var expected = Models.CoolingFails(
            2e-4,
            Models.FailsBy(1 / 40_000.0, 8_760),
            Models.FailsBy(0.5 / 26_280, 8_760)
        );
        Near.Equal(expected, call.Figure("unavailability"));
        Assert.True((double)call.Json["uncertainty"]!["standardDeviation"]! > 0);
        Assert.Equal("", call.Errors);
    }

    [Fact]
    public void The_last_table_wins_and_the_time_of_the_call_wins_over_both()
    {
        var second = _desk.Write("second.csv", "Name,Value\nPower,0.5");
        var call = Run("Name,Value\nPower,0.25\nPumpRate,1e-4\nMissionTime,5", "--data", second);
        var pump = Models.FailsBy(1e-4, 8_760);
        Near.Equal(Models.CoolingFails(0.5, pump, pump), call.Figure("unavailability"));
    }

    [Fact]
    public void An_ambiguous_number_is_refused_until_the_option_settles_it()
    {
        const string Table = "Name;Mttf\nPump-A;10.000";
        Run(Table).AssertFails(1, "DecimalSeparator is --decimal");
        var expected = Models.CoolingFails(1e-4, Models.FailsBy(1e-4, 8_760), Models.FailsBy(2e-5, 8_760));
        Near.Equal(expected, Run(Table, "--decimal", "comma").Figure("unavailability"));
    }

    [Fact]
    public void A_misspelt_name_gives_the_row_and_the_nearest_name()
    {
        var call = Run("Name,Probability\nPower,0.1\nPumpA,0.1");
        call.AssertFails(1, "site.csv(3,1): error REL102: Row 3:");
        Assert.Contains("Did you mean 'Pump-A'?", call.Errors);
    }

    [Fact]
    public void Numbers_that_do_not_fit_together_name_the_table() =>
        Run("Name,Mttr\nPower,10").AssertFails(1, "site.csv do not fit");

    [Fact]
    public void A_report_never_replaces_the_table() =>
        Run("Name,Probability\nPower,0.1", "--report", _desk.PathOf("site.csv")).AssertFails(2, "also an input");

    private Call Run(string table, params string[] more) =>
        Desk.Run([.. _call, "--data", _desk.Write("site.csv", table), .. more]);
}
