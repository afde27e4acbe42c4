using Reliability.Testing;

namespace Reliability.Tool.Tests;

public sealed class BoundsTests : IDisposable
{
    private const int Side = 5;

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void A_model_that_fits_has_both_bounds_at_its_probability()
    {
        var tree = _desk.Write("not.xml", Models.WithNot);
        var json = Desk.Run("bounds", tree, "--format", "json").Json;
        Assert.Equal(["lower", "upper"], json.AsObject().Select(member => member.Key));
        Near.Equal([0.453125, 0.453125], [(double)json["lower"]!, (double)json["upper"]!]);
        Assert.StartsWith("lower,upper\r\n0.4531", Desk.Run("bounds", tree, "--format", "csv").Text);
        Assert.Contains("bounds on the probability of Top\n", Desk.Run("bounds", tree).Text);
    }

    [Fact]
    public void A_model_past_its_budget_is_sent_to_the_bounds_which_hold_its_probability_also_with_a_table()
    {
        string[] model =
        [
            _desk.Write("grid.dft", NeighboursInGrid()),
            "--data",
            _desk.Write("site.csv", "Name,Probability\nE7,0.5"),
        ];
        var exact = Desk.Run(["analyze", .. model, "--only", "summary", "--format", "json"]).Figure("unavailability");
        Desk.Run(["analyze", .. model, "--max-nodes", "60"]).AssertFails(1, "'reliability bounds'");

        var json = Desk.Run(["bounds", .. model, "--max-nodes", "60", "--format", "json"]).Json;
        Assert.InRange(exact, (double)json["lower"]!, (double)json["upper"]!);
        Assert.True((double)json["lower"]! < (double)json["upper"]!);
        Assert.Contains("does not fit", Desk.Run(["bounds", .. model, "--max-nodes", "60"]).Text);
    }

    [Fact]
    public void Bounds_for_the_long_run_say_so()
    {
        var repaired = _desk.Write("a.dft", "toplevel T; T and A B; A lambda=1 repair=9; B lambda=1 repair=9;");
        Assert.Contains("for the long run", Desk.Run("bounds", repaired).Text);
        Assert.DoesNotContain("for the long run", Desk.Run("bounds", repaired, "--time", "1").Text);
    }

    /// <summary>The top event is that two neighbours in a grid have failed.</summary>
    private static string NeighboursInGrid()
    {
        var cells = Enumerable.Range(0, Side * Side).ToList();
        var across = cells.Where(cell => cell % Side < Side - 1).Select(cell => (First: cell, Second: cell + 1));
        var down = cells.SkipLast(Side).Select(cell => (First: cell, Second: cell + Side));
        var pairs = across.Concat(down).ToList();
        var gates = pairs.Select((pair, index) => $"G{index} and E{pair.First} E{pair.Second};");
        var top = $"toplevel T; T or {string.Join(' ', pairs.Select((_, index) => $"G{index}"))};";
        return string.Join('\n', [top, .. gates, .. cells.Select(cell => $"E{cell} prob=0.01;")]);
    }
}
