using Reliability.Testing;
using Reliability.Tests.Analysis;

namespace Reliability.Tests.Variation;

public class SensitivityTests
{
    [Fact]
    public void The_storage_system_follows_from_its_known_importance_by_the_chain_rule()
    {
        double[] lives = [25_359, 6_246, 4_764, 44_360];
        double[] birnbaum = [0.720210052899323, 0.293992568874867, 0.207643486652945, 0.0318862381276161];
        var rows = Storage.Model.Sensitivity(model => model.ReliabilityAt(10_000)).ToDictionary(row => row.Name);
        foreach (var (disk, life) in lives.Index())
        {
            var expected = birnbaum[disk] * Math.Exp(-10_000 / life) * 10_000 / (life * life);
            var row = rows[$"Disk{disk + 1}.Mttf"];
            Check(expected, row);
            Near.Equal(expected * life / 0.765302718699878, row.Elasticity, 1e-8);
        }

        // Scaling every life scales the mean, so the elasticities of the mean sum to 1.
        var ofMean = Storage
            .Model.Sensitivity(model => model.Mttf())
            .Where(row => row.Name.EndsWith("Mttf", StringComparison.Ordinal));
        Near.Equal(1, ofMean.Sum(row => row.Elasticity), 1e-7);
    }

    [Fact]
    public void Probabilities_of_random_models_agree_with_brute_force()
    {
        var cases = Case.All.Take(40).ToList();
        var project = new UserProject([.. cases.Select(one => one.Source)]) { StraightLineTerms = 0 }.Load();
        foreach (var one in cases)
        {
            var p = one.Random.Probabilities;
            var level = one.Levels[0];
            var model = project.Model(one.Random.Name).Model;
            foreach (var row in model.Sensitivity(changed => changed.Availability(level: level)))
            {
                var variable = Case.VariableOf(model.Component(row.Name[..row.Name.IndexOf('.')]));
                var state = row.Name.EndsWith(']') ? int.Parse(row.Name[(row.Name.IndexOf('[') + 1)..^1], null) : 1;
                state = row.Name.EndsWith("Unavailability", StringComparison.Ordinal) ? 0 : state;

                // The other states give up probability in proportion to what they have.
                double Given(int own) => one.Probability(p, x => one.Value(x) >= level, variable, own);
                var others = Enumerable.Range(0, one.States[variable]).Where(other => other != state).ToList();
                var rest =
                    others.Sum(other => p[variable][other] * Given(other)) / others.Sum(other => p[variable][other]);
                Assert.Equal(Given(state) - rest, row.Derivative, tolerance: row.Error + 1e-14);
                Assert.InRange(row.Error, 0, 1e-7);
            }
        }
    }

    [Fact]
    public void The_members_of_a_common_cause_group_move_together()
    {
        // U = bq + (1 - bq)((1 - b)q)^2.
        const double Q = 0.01;
        const double B = 0.1;
        var own = (1 - B) * Q;
        var rows = SharedSupply.Model.Sensitivity(model => model.Unavailability());
        Assert.Equal(["Feeds[0].Unavailability", "Feeds[1].Unavailability"], rows[0].Names);
        Check((B * (1 - (own * own))) + ((1 - (B * Q)) * 2 * own * (1 - B)), rows[0]);
        Check(
            (Q * (1 - (own * own))) - ((1 - (B * Q)) * 2 * own * Q),
            Assert.Single(rows, row => row.Name == "Supply.Beta")
        );
        Assert.Equal(2, rows.Count);
    }

    [Fact]
    public void A_dependent_group_has_derivatives_but_none_by_the_size_of_its_crew()
    {
        // With one repairer, U = 24r^4 / (1 + 4r + 12r^2 + 24r^3 + 24r^4).
        const double R = 0.1;
        var sum = 1 + (4 * R) + (12 * R * R) + (24 * R * R * R) + (24 * R * R * R * R);
        var slope = 4 + (24 * R) + (72 * R * R) + (96 * R * R * R);
        var expected = 24 * R * R * R * ((4 * sum) - (R * slope)) / (sum * sum);
        Check(expected, OneCrew.Model.Sensitivity("Units.FailureRate", model => model.Unavailability()));

        var size = OneCrew
            .Model.CreateParameters()
            .Single(number => number.Key.EndsWith("Size", StringComparison.Ordinal))
            .Key;
        Assert.Contains(
            "whole number",
            Assert.Throws<ArgumentException>(() => OneCrew.Model.Sensitivity(size, _ => 1)).Message
        );
        Assert.Equal(8, OneCrew.Model.Sensitivity(model => model.Unavailability()).Count);

        // Four repairers give 6.8e-5, three 9.1e-5 and two 2.0e-4.
        var fewest = OneCrew.Model.FindLimit(size, from: 4, to: 1, model => model.Unavailability(), atMost: 1e-4);
        Assert.Equal((3, 2), (fewest.Value, fewest.FirstMiss));
    }

    [Fact]
    public void A_bend_and_a_jump_at_a_test_are_told_from_a_slope()
    {
        // The mission is ten intervals. A longer interval shortens the last stretch as much as it lengthens the others.
        var hazard = 1e-6 * 8_760;
        var mean = OneValve.Model.Sensitivity("Valve.Interval", model => model.AverageUnavailability(0, 87_600));
        Near.Equal((1 - Math.Exp(-hazard)) / 8_760, mean.FromBelow, 1e-6);
        Assert.Equal(0, mean.FromAbove, tolerance: 1e-12);
        Near.Equal(mean.FromBelow / 2, mean.Derivative, 1e-6);
        Assert.InRange(mean.Error, mean.Derivative * 0.99, mean.Derivative * 1.01);

        var instant = OneValve.Model.Sensitivity("Valve.Interval", model => model.Unavailability());
        Assert.Equal(
            (double.NaN, double.NaN, double.PositiveInfinity),
            (instant.Derivative, instant.FromBelow, instant.Error)
        );
        Near.Equal(-9e-6 * Math.Exp(-hazard), instant.FromAbove, 1e-8);
    }

    [Fact]
    public void A_parameter_at_the_edge_of_its_domain_has_one_side()
    {
        var numbers = OneValve.Model.CreateParameters();
        numbers.Set("Valve.FailureRate", 0);
        var row = OneValve.Model.With(numbers).Sensitivity("Valve.FailureRate", model => model.UnreliabilityAt(500));
        Check(500, row);
        Assert.Equal(double.NaN, row.FromBelow);
    }

    [Fact]
    public void Each_level_of_a_lifetime_has_parameters_of_its_own()
    {
        // The reliability at full power is exp(-(t / scale)^2 - t / mttf).
        var model = Data.LevelLives.Model;
        var rows = model
            .Sensitivity(changed => changed.ReliabilityAt(800, Data.Thrust.Full))
            .ToDictionary(row => row.Name);
        Near.Equal(2 * 0.64, rows["Engine.Scale[Full]"].Elasticity, 1e-8);
        Assert.Equal(0, rows["Engine.Scale[Half]"].Elasticity, tolerance: 1e-10);
        Assert.Contains(
            "cross at the mission time",
            Assert
                .Throws<ArgumentException>(() =>
                    model.Sweep("Engine.Scale[Half]", [500], changed => changed.Availability())
                )
                .Message
        );

        var written = Data.WrittenStates.Model;
        Near.Equal(
            [written.AvailabilityAt(300, 3)],
            written.Sweep("MissionTime", [300], changed => changed.Availability(level: 3))
        );
    }

    [Fact]
    public void A_function_that_ignores_its_argument_is_refused()
    {
        var refusal = Assert.Throws<InvalidOperationException>(() =>
            OneValve.Model.Sensitivity(_ => OneValve.Unavailability())
        );
        Assert.Contains("asks the model that it is given", refusal.Message);
    }

    [Fact]
    public void A_sweep_gives_the_result_at_each_value()
    {
        double[] lives = [1e3, 1e6, 1e15];
        var swept = OneValve.Model.Sweep("Valve.Mttf", lives, model => model.Mttf());
        Near.Equal(lives, swept, 1e-9);
        Near.Equal(
            [0.02 + (0.98 * 0.18 * 0.18)],
            SharedSupply.Model.Sweep("Feeds[1].Unavailability", [0.2], model => model.Unavailability())
        );
        Near.Equal(
            [Math.Pow(1 - Math.Exp(-1), 2)],
            TwoValves.Model.Sweep(["A.Mttf", "B.Mttf"], [50], model => model.UnreliabilityAt(50))
        );

        Assert.Contains(
            "Did you mean",
            Assert.Throws<ArgumentException>(() => OneValve.Model.Sweep("Valv.Mttf", lives, _ => 0)).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => OneValve.Model.Sweep("Valve.Mttf", [-1], _ => 0));
        Assert.Throws<OperationCanceledException>(() =>
            OneValve.Model.Sweep("Valve.Mttf", lives, _ => 0, new(canceled: true))
        );
    }

    /// <summary>The stated error has to cover the true one, and to be small.</summary>
    private static void Check(double expected, DerivativeEstimate row)
    {
        Assert.Equal(expected, row.Derivative, tolerance: row.Error + (1e-14 * Math.Abs(expected)));
        Assert.InRange(row.Error, 0, 1e-8 * Math.Abs(expected));
    }
}
