using System.Globalization;
using System.Numerics;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class CorpusTests
{
    /// <summary>The trees whose diagrams in SCRAM are larger than this are left to the slow test.</summary>
    private const int MostQuickNodes = 25_000;

    [CorpusFact]
    public void Cut_set_counts_of_the_smaller_Aralia_trees_are_the_known_ones() => CheckAralia(quick: true);

    [CorpusFact]
    [Trait("Category", "Slow")]
    public void Cut_set_counts_of_the_larger_Aralia_trees_are_the_known_ones() => CheckAralia(quick: false);

    [CorpusFact]
    public void Cut_set_counts_of_the_Open_PSA_examples_are_those_of_SCRAM()
    {
        var rows = Corpus.Rows("open-psa", "expected.tsv").Where(row => row["minimal_cut_sets"] != "").ToList();
        var models = Load("open-psa", [.. rows.Select(row => (row["files"], row["top"]))]);
        Assert.Equal(
            rows.Select(row => $"{row["files"]} {row["minimal_cut_sets"]}"),
            rows.Zip(models, (row, model) => $"{row["files"]} {model.MinimalCutSets().Count}")
        );
    }

    [CorpusFact]
    public void Importance_is_that_of_SCRAM_to_its_six_digits()
    {
        var trees = Corpus.Rows("open-psa", "importance.tsv").GroupBy(row => row["files"]).ToList();
        foreach (var (tree, model) in trees.Zip(Load("open-psa", [.. trees.Select(tree => (tree.Key, ""))])))
        {
            var rows = model.Importance().ToDictionary(row => row.Name);
            foreach (var (expected, row) in tree.Select(expected => (expected, rows[expected["event"]])))
            {
                Near.Equal(
                    [
                        .. new[] { "birnbaum", "criticality", "diagnostic", "raw", "rrw" }.Select(column =>
                            double.Parse(expected[column], CultureInfo.InvariantCulture)
                        ),
                    ],
                    [row.Birnbaum, row.Criticality, row.Diagnostic, row.Raw, row.Rrw],
                    5e-6,
                    $"{row.Name} of {tree.Key}"
                );
            }
        }
    }

    [CorpusFact]
    public void Fussell_Vesely_of_an_industrial_tree_lies_between_its_bounds()
    {
        var model = Load("aralia", [("baobab1.xml", "")])[0];
        var sums = new double[model.Components.Count];
        foreach (var set in model.MinimalCutSets())
        {
            foreach (var member in set)
            {
                sums[member.Component.Index] += set.Probability();
            }
        }

        // A critical failure is in a cut set that has occurred, and a union is no likelier than the sum of its parts.
        foreach (var (row, exact) in model.Importance().Zip(model.FussellVesely()))
        {
            Assert.InRange(
                exact,
                row.Criticality * (1 - 1e-9),
                sums[row.Component.Index] / model.Unavailability() * (1 + 1e-9)
            );
        }
    }

    private static void CheckAralia(bool quick)
    {
        var rows = Corpus
            .Rows("aralia", "expected.tsv")
            .Where(row =>
                row["minimal_cut_sets"] != ""
                && int.Parse(row["scram_nodes"], CultureInfo.InvariantCulture) <= MostQuickNodes == quick
            )
            .ToList();
        Assert.NotEmpty(rows);
        foreach (var (row, model) in rows.Zip(Load("aralia", [.. rows.Select(row => (row["model"] + ".xml", ""))])))
        {
            var (expected, sets) = (
                BigInteger.Parse(row["minimal_cut_sets"], CultureInfo.InvariantCulture),
                model.MinimalCutSets()
            );
            Assert.Equal(
                (row["model"], expected, expected),
                (row["model"], sets.Count, sets.CountByOrder.Aggregate(BigInteger.Add))
            );
        }
    }

    private static CompiledModel[] Load(string folder, (string Files, string Top)[] trees)
    {
        var project = new UserProject([
            .. trees.Select(
                (tree, index) =>
                    $"[ReliabilityModel(MissionTime = 8760), OpenPsa(\"{tree.Files.Replace(" ", "\", \"", StringComparison.Ordinal)}\"{(tree.Top == "" ? "" : $", Top = \"{tree.Top}\"")})] public partial class Tree{index};"
            ),
        ])
        {
            StraightLineTerms = 0,
        };
        var loaded = Directory
            .GetFiles(Corpus.PathOf(folder), "*.xml")
            .Aggregate(project, (sofar, file) => sofar.WithFile(file))
            .Load();
        return [.. trees.Select((_, index) => loaded.Model($"Tree{index}").Model)];
    }
}
