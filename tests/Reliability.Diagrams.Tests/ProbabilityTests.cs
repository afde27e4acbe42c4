using Reliability.Testing;

namespace Reliability.Diagrams.Tests;

public class ProbabilityTests
{
    [Fact]
    public void Both_directions_agree_with_a_sum_over_all_state_vectors()
    {
        foreach (var space in Space.Many())
        {
            var (diagram, table) = space.Draw(least: -1, most: 3);
            var p = Draw(space);
            double Mean(Func<int, double> worth) =>
                space.Vectors.Select((vector, row) => Chance(p, vector) * worth(table[row])).Sum();

            // The second round runs on the copy from before the reordering.
            for (var round = 0; round < 2; round++)
            {
                var states = diagram.StateProbabilities(p);
                Assert.Equal(table.Distinct().Order(), states.Keys);
                foreach (var value in table.Distinct())
                {
                    var expected = Mean(own => own == value ? 1 : 0);
                    Near.Equal(expected, states[value]);
                    Near.Equal(expected, diagram.Probability(p, value));
                    Near.Equal(Mean(own => own >= value ? 1 : 0), diagram.ProbabilityWhere(p, own => own >= value));
                }

                Assert.Equal(0, diagram.Probability(p, 7));
                Assert.Equal(Mean(own => own), diagram.ExpectedPerformance(p), tolerance: 1e-14);
                Near.Equal(Mean(own => 1 + (own * own)), diagram.ExpectedPerformance(p, own => 1 + (own * own)));
                space.Manager.SwapLevels(0);
            }
        }
    }

    [Fact]
    public void A_node_is_passed_by_the_vectors_whose_cofactors_lead_to_it()
    {
        foreach (var space in Space.Many(30))
        {
            var (diagram, _) = space.Draw(most: 2);
            var p = Draw(space);
            var expected = new Dictionary<Diagram, double>();
            foreach (var vector in space.Vectors)
            {
                var path = new List<Diagram> { diagram };
                space
                    .Manager.Order.ToList()
                    .ForEach(variable => path.Add(path[^1].Cofactor(variable, vector[variable])));
                path.Distinct()
                    .ToList()
                    .ForEach(node => expected[node] = expected.GetValueOrDefault(node) + Chance(p, vector));
            }

            var found = diagram.NodeProbabilities(p);
            Assert.Equal(expected.Count, found.Count);
            Assert.All(expected, entry => Near.Equal(entry.Value, found[entry.Key]));
        }
    }

    [Fact]
    public void The_papers_systems_have_their_known_probabilities()
    {
        var manager = new DiagramManager(4);
        var works = manager.Variable(0) | manager.Variable(1) | (manager.Variable(2) & manager.Variable(3));
        double[] lives = [25_359, 6_246, 4_764, 44_360];
        var at10000 = Array.ConvertAll(lives, life => new[] { 1 - Math.Exp(-10_000 / life), Math.Exp(-10_000 / life) });
        Near.Equal(0.765302718699878, works.Probability(at10000));

        var graded = new DiagramManager([3, 2, 3]).FromTruthVector([
            0,
            0,
            0,
            0,
            1,
            1,
            1,
            1,
            1,
            1,
            2,
            2,
            1,
            1,
            1,
            1,
            2,
            3,
        ]);
        double[][] p =
        [
            [0.1, 0.3, 0.6],
            [0.2, 0.8],
            [0.05, 0.25, 0.7],
        ];
        Near.Equal([0.024, 0.292, 0.348, 0.336], [.. graded.StateProbabilities(p).Values]);
        Near.Equal(1.996, graded.ExpectedPerformance(p));
    }

    [Fact]
    public void A_rare_value_keeps_its_digits_in_a_deep_diagram()
    {
        var manager = new DiagramManager(20_000);
        var all = manager.TreeFold(Operation.And, Enumerable.Range(0, 20_000).Select(manager.Variable));
        double[][] p = [.. Enumerable.Repeat(new[] { 1e-200, 1 }, 20_000)];
        Near.Equal(2e-196, all.Probability(p, 0));
        Near.Equal(2e-196, all.StateProbabilities(p)[0]);
    }

    [Theory]
    [InlineData("2 states, but 3", 0.2, 0.3, 0.5)]
    [InlineData("sum to 0.9", 0.4, 0.5)]
    [InlineData("is -0.5", -0.5, 1.5)]
    [InlineData("is NaN", double.NaN, 1.0)]
    public void Bad_probabilities_are_refused_with_their_variable(string message, params double[] row)
    {
        var diagram = new DiagramManager(2).Variable(0);
        double[][] p =
        [
            [0.5, 0.5],
            row,
        ];
        var refusal = Assert.Throws<ArgumentException>(() => diagram.Probability(p));
        Assert.Contains(message, refusal.Message);
        Assert.Contains("ariable 1", refusal.Message);
        Assert.Throws<ArgumentException>(() => diagram.StateProbabilities(p[..1]));
    }

    private static double Chance(double[][] p, int[] vector) =>
        vector.Index().Aggregate(1.0, (product, each) => product * p[each.Index][each.Item]);

    private static double[][] Draw(Space space) => Array.ConvertAll(space.Domains, domain =>
        {
            double[] weights = [.. Enumerable.Range(0, domain).Select(_ => Math.Pow(space.Random.NextDouble(), 8))];
            return Array.ConvertAll(weights, weight => weight / weights.Sum());
        });
}
