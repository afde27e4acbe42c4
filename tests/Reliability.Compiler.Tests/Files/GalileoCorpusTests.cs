using System.Globalization;
using Reliability.Testing;

namespace Reliability.Compiler.Tests.Files;

/// <summary>The trees of Storm, DFTCalc and the Quantitative Verification Benchmark Set.</summary>
public class GalileoCorpusTests
{
    /// <summary>What a chain or an integral promises.</summary>
    private const double Accuracy = 1e-9;

    /// <summary>The fault-tolerant parallel processors, which have the largest chains.</summary>
    private const string Large = "dftcalc/ftpp";

    [CorpusFact]
    public void Every_known_value_is_met() => CheckAll(large: false, count: 105);

    [CorpusFact]
    [Trait("Category", "Slow")]
    public void The_largest_trees_meet_their_values() => CheckAll(large: true, count: 3);

    [CorpusFact]
    public void Inspections_are_refused_by_name() =>
        Assert.Contains("'2insp4' is an inspection", Open("qcomp/cabinets.2-1-true.dft").Error().Message);

    private static FileSet Open(string file) => FileSet.Galileo(File.ReadAllText(Corpus.PathOf("galileo", file)));

    private static void CheckAll(bool large, int count)
    {
        var rows = Corpus
            .Rows("galileo", "expected.tsv")
            .Where(row => row["file"].StartsWith(Large, StringComparison.Ordinal) == large)
            .ToList();
        Assert.Equal(count, rows.Count);
        Assert.All(rows.GroupBy(row => row["file"]), Check);
    }

    private static void Check(IGrouping<string, Dictionary<string, string>> rows)
    {
        var model = Open(rows.Key).LoadDespiteWarnings();
        foreach (var orders in rows.GroupBy(row => (Measure: row["measure"], Time: row["time"])))
        {
            // Where a probability is listed for two orders of dependencies, the greater is the worse.
            var row = orders.MaxBy(row => Number(row["value"]))!;
            var expected = Number(row["value"]);
            var actual = orders.Key.Measure switch
            {
                "mttf" => model.Mttf(),
                "unreliability" => model.UnreliabilityAt(Number(orders.Key.Time)),
                _ => model.UnavailabilityAt(Number(orders.Key.Time)),
            };
            var allowed = row["tolerance"].Split(' ') switch
            {
                ["abs", var bound] => Math.Max(Number(bound), Accuracy * expected),
                ["rel", var bound] => Math.Max(Number(bound), Accuracy) * expected,
                _ => Accuracy * expected,
            };
            var isMet = double.IsInfinity(expected) ? actual == expected : Math.Abs(actual - expected) <= allowed;
            Assert.True(isMet, $"{rows.Key}, {orders.Key}: {actual:R}, not {expected:R}");
        }
    }

    private static double Number(string text) =>
        text.Split('/') switch
        {
            ["inf"] => double.PositiveInfinity,
            [var numerator, var denominator] => Number(numerator) / Number(denominator),
            _ => double.Parse(text, CultureInfo.InvariantCulture),
        };
}
