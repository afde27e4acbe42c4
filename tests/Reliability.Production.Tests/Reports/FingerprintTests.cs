using Report;

namespace Reliability.Production.Tests.Reports;

public class FingerprintTests
{
    [Fact]
    public void They_are_the_same_on_every_machine() =>
        Assert.Equal(("b17c9a21d1698d8482e10e490b7ed9cf", "a04be9a7b53face6fe7dafb2beee0985"), Of(Cooling.Model));

    [Fact]
    public void Only_the_logic_changes_that_of_the_model()
    {
        var parallel = Of(RequiredPair.Model);
        var series = Of(ChainedPair.Model);
        Assert.Equal(parallel, Of(ReorderedPair.Model));
        Assert.NotEqual(parallel.Model, series.Model);
        Assert.Equal(parallel.Data, series.Data);
    }

    [Fact]
    public void The_last_bit_of_any_number_changes_that_of_the_data()
    {
        foreach (var model in new[] { ColdStandby.Model, MendedPair.Model, Worn.Model, Rare.Model })
        {
            var declared = Of(model);
            var seen = new HashSet<string> { declared.Data };
            foreach (var (name, value) in model.CreateParameters())
            {
                var other = name.EndsWith(".Size", StringComparison.Ordinal) ? value + 1 : Math.BitDecrement(value);
                var changed = Of(model.With(name, value == 0 ? 0.5 : other));
                Assert.Equal(declared.Model, changed.Model);
                Assert.True(seen.Add(changed.Data), name);
            }

            Assert.Equal(declared, Of(model.With(model.CreateParameters())));
        }
    }

    [Fact]
    public void A_what_if_counts_as_data_if_it_changes_anything()
    {
        var declared = Of(RequiredPair.Model);
        Assert.Equal(declared, Of(RequiredPair.Model, new RequiredPair.Probabilities()));
        Assert.NotEqual(declared.Data, Of(RequiredPair.Model, new RequiredPair.Probabilities { Left = 0.8 }).Data);
    }

    [Fact]
    public void The_page_and_the_csv_show_them_with_the_version()
    {
        var (model, data) = Of(Cooling.Model);
        var version = typeof(CompiledModel).Assembly.GetName().Version!.ToString(3);
        var report = Examples.Of("Cooling");
        Assert.All([model, data, version], text =>
            Assert.All([report.ToHtml(), report.ToCsv()], file => Assert.Contains(text, file))
        );
    }

    private static (string Model, string Data) Of(CompiledModel model, ProbabilitySet? p = null)
    {
        var identity = model.Json(new() { Probabilities = p })["identity"]!;
        return (identity.Text("modelFingerprint"), identity.Text("dataFingerprint"));
    }
}
