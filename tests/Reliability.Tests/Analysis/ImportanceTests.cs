using System.Numerics;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class ImportanceTests
{
    private const double Accuracy = 1e-9;

    /// <summary>As <see cref="Near.Equal(double, double, double, string?)"/>, but a ratio that is undefined must be NaN.</summary>
    internal static void Same(double expected, double actual, string context)
    {
        if (!double.IsNaN(expected) || !double.IsNaN(actual))
        {
            Near.Equal(expected, actual, Accuracy, context);
        }
    }

    internal static ProbabilitySet Falling(CompiledModel model)
    {
        var p = model.CreateProbabilities();
        foreach (var (index, availability) in new[] { 0.9, 0.8, 0.7, 0.6, 0.5 }.Index())
        {
            p.Set(index, availability);
        }

        return p;
    }

    [Fact]
    public void Every_measure_agrees_with_brute_force()
    {
        foreach (var (one, level) in Case.All.SelectMany(one => one.Levels.Take(2).Select(level => (one, level))))
        {
            foreach (var (p, set) in one.Scenarios())
            {
                var (down, up) = (
                    one.Probability(p, x => one.Value(x) < level),
                    one.Probability(p, x => one.Value(x) >= level)
                );
                var rows = one.Model.Importance(set, level);
                Assert.Equal(
                    one.Rows.Select(row => ($"X{row.Variable}", row.State)),
                    rows.Select(row => (row.Name, row.State))
                );
                Assert.Equal(rows.Select(row => row.Structural), one.Model.StructuralImportance(level));
                foreach (var ((variable, state), row) in one.Rows.Zip(rows))
                {
                    double Fails(double[][] weights, int from, int to) =>
                        one.Probability(
                            weights,
                            x => one.Value(x) >= level && one.Value(x, variable, to) < level,
                            variable,
                            from
                        );
                    double DownGiven(int own) => one.Probability(p, x => one.Value(x) < level, variable, own);
                    var (failure, repair, lower, upper) = (
                        Fails(p, state, state - 1),
                        Fails(p, state - 1, state),
                        p[variable][state - 1],
                        p[variable][state]
                    );
                    (double Expected, double Actual)[] measures =
                    [
                        (Fails(one.Uniform, state, state - 1), row.FailureStructural),
                        (Fails(one.Uniform, state - 1, state), row.RepairStructural),
                        (failure, row.FailureBirnbaum),
                        (repair, row.RepairBirnbaum),
                        (failure + repair, row.Birnbaum),
                        (failure * lower / down, row.FailureCriticality),
                        (repair * upper / down, row.RepairCriticality),
                        (((failure * lower) + (repair * upper)) / down, row.Criticality),
                        (((failure * upper) + (repair * lower)) / up, row.SuccessCriticality),
                        (lower * DownGiven(state - 1) / down, row.Diagnostic),
                        (DownGiven(state - 1) / down, row.Raw),
                        (down / DownGiven(state), row.Rrw),
                    ];
                    foreach (var (index, (expected, actual)) in measures.Index())
                    {
                        Same(expected, actual, $"Measure {index} of {row} at level {level} in\n{one}");
                    }
                }
            }
        }
    }

    [Fact]
    public void Frequencies_and_counts_agree_with_brute_force()
    {
        foreach (var one in Case.All)
        {
            var counts = Array.ConvertAll(one.Random.Values, value => one.Vectors.Count(x => one.Value(x) == value));
            Assert.Equal(counts.Select(count => new BigInteger(count)), one.Model.StateVectorCounts());
            Near.Equal([.. counts.Select(count => (double)count / one.Vectors.Length)], one.Model.StateFrequencies());
            Near.Equal(
                one.Probability(one.Uniform, x => one.Value(x) >= one.Levels[0]),
                one.Model.StateFrequency(one.Levels[0])
            );
        }
    }

    [Fact]
    public void Storage_has_the_figures_of_the_thesis()
    {
        var rows = Storage.Model.Importance();
        Assert.Equal(0.8125, Storage.Model.StateFrequency());
        Assert.Equal([0.375, 0.375, 0.125, 0.125], rows.Select(row => row.Structural));
        Near.Equal(
            [0.720210052899323, 0.293992568874867, 0.207643486652945, 0.0318862381276161],
            [.. rows.Select(row => row.Birnbaum)]
        );
    }

    [Fact]
    public void The_double_threshold_splits_into_failure_and_repair()
    {
        var rows = DoubleThreshold.Model.Importance(Falling(DoubleThreshold.Model));
        Near.Equal([0.046, 0.023, 0.202, 0.154, 0.1292], [.. rows.Select(row => row.FailureBirnbaum)]);
        Near.Equal([0.046, 0.233, 0.442, 0.434, 0.5348], [.. rows.Select(row => row.RepairBirnbaum)]);
        Near.Equal(0.092, rows[0].Birnbaum);
    }

    [Fact]
    public void Two_to_three_out_of_five_splits_into_failure_and_repair()
    {
        var rows = TwoToThreeOfFive.Model.Importance(Falling(TwoToThreeOfFive.Model));
        Assert.All(rows, row => Assert.Equal((0.25, 0.25), (row.FailureStructural, row.RepairStructural)));
        Near.Equal([0.106, 0.083, 0.062, 0.049, 0.0404], [.. rows.Select(row => row.FailureBirnbaum)]);
        Near.Equal([0.394, 0.417, 0.438, 0.451, 0.4404], [.. rows.Select(row => row.RepairBirnbaum)]);
        Near.Equal([0.0194424064563463, 0.650403521643434], [rows[0].FailureCriticality, rows[0].RepairCriticality]);
    }

    [Fact]
    public void The_closed_forms_of_k_to_l_out_of_n_hold_at_200_components()
    {
        static BigInteger Binomial(int n, int k) =>
            Enumerable.Range(1, k).Aggregate(BigInteger.One, (product, i) => product * (n - i + 1) / i);
        foreach (var row in WideBand.Model.Importance())
        {
            Near.Equal(
                [Math.ScaleB((double)Binomial(199, 6), -199), Math.ScaleB((double)Binomial(199, 120), -199)],
                [row.FailureStructural, row.RepairStructural]
            );
        }

        var working = Enumerable.Range(7, 114).Aggregate(BigInteger.Zero, (sum, k) => sum + Binomial(200, k));
        Assert.Equal([BigInteger.Pow(2, 200) - working, working], WideBand.Model.StateVectorCounts());
        Assert.Equal(Binomial(199, 120), WideBand.Model.Derivative("X[77]", 0, 1).StateVectorCount());
    }

    [Fact]
    public void The_cut_vector_paper_has_its_importance_by_state()
    {
        var model = CutVectorPaper.Model;
        Near.Equal([0, 0.56, 0.42, 0, 0.48], [.. model.Importance(null, 3).Select(row => row.Birnbaum)]);
        Near.Equal([0, 0.602409638554217, 0.301204819277108, 0, 0.451807228915663], model.FussellVesely(null, 3));
        Near.Equal(
            [0, 0.451807228915663, 0.301204819277108, 0, 0.376506024096386],
            model.FussellVesely(null, 3, FussellVeselyKind.CutSetsExactState)
        );
    }

    [Fact]
    public void The_bridge_has_exact_Fussell_Vesely()
    {
        const double Outer = 0.506505576208178;
        Near.Equal(
            [0.1062, 0.1062, 0.0162, 0.1062, 0.1062],
            [.. Bridge.Model.Importance().Select(row => row.Birnbaum)]
        );
        Near.Equal([Outer, Outer, 0.0924721189591078, Outer, Outer], Bridge.Model.FussellVesely());
        Assert.Throws<OperationCanceledException>(() =>
            Bridge.Model.FussellVesely(cancellationToken: new(canceled: true))
        );
    }

    [Fact]
    public void A_negated_event_has_a_repair_part_only()
    {
        var rows = AAndNotB.Model.Importance();
        Near.Equal(
            [0.8, 0, 0, 0.1],
            [rows[0].FailureBirnbaum, rows[0].RepairBirnbaum, rows[1].FailureBirnbaum, rows[1].RepairBirnbaum]
        );
    }

    [Fact]
    public void Rare_events_keep_their_digits_and_one_in_every_cut_has_infinite_reduction_worth()
    {
        var rows = InEveryCut.Model.Importance();
        Near.Equal([1e-50, 1e-200, 1e-200, 0], [.. rows.Select(row => row.Birnbaum)]);
        Near.Equal([1, 1, 3e-50, 0], [.. rows.Select(row => row.Criticality)]);
        Near.Equal([1e200, 1e50, 1e50, 1], [.. rows.Select(row => row.Raw)]);
        Near.Equal([double.PositiveInfinity, 1e50 / 3, 1, 1], [.. rows.Select(row => row.Rrw)]);
        Near.Equal([1, 1, 3e-50, 0], InEveryCut.Model.FussellVesely());
    }

    [Fact]
    public void A_model_of_one_component_has_importance_one()
    {
        var row = Assert.Single(Alone.Model.Importance());
        Near.Equal(
            [1, 1, 1, 1, 1],
            [row.Structural, row.Birnbaum, row.Criticality, row.SuccessCriticality, row.Diagnostic]
        );
    }

    [Fact]
    public void Structural_importance_needs_no_data()
    {
        var model = TwoToThreeOfFive.Model;
        Assert.Throws<InvalidOperationException>(() => model.Importance());
        Assert.Equal([0.5, 0.5, 0.5, 0.5, 0.5], model.StructuralImportance());
    }
}
