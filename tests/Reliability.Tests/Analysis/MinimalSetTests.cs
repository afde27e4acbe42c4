using System.Numerics;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class MinimalSetTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Sets_and_Fussell_Vesely_agree_with_brute_force(bool cuts)
    {
        foreach (var one in Case.All.Where(one => one.IsCoherent))
        {
            var oracle = new SetOracle(one, cuts);
            foreach (var level in one.Levels)
            {
                var cubes = CheckFamily(
                    one,
                    oracle,
                    level,
                    cuts ? one.Model.MinimalCutSets(level) : one.Model.MinimalPathSets(level)
                );
                CheckFussellVesely(one, oracle, cubes, level, cuts);
            }
        }
    }

    [Fact]
    public void Prime_implicants_agree_with_brute_force()
    {
        foreach (
            var one in Case.All.Where(one =>
                !one.IsCoherent && one.Components.All(variable => one.States[variable] == 2)
            )
        )
        {
            var oracle = new SetOracle(one, cuts: true);
            Assert.All(one.Levels, level => CheckFamily(one, oracle, level, one.Model.PrimeImplicants(level)));
        }
    }

    [Fact]
    public void The_cut_vector_paper_has_its_vectors_and_their_levels()
    {
        static string Vectors(MinimalSetFamily family) =>
            string.Join(' ', family.Select(set => string.Concat(set.Vector)).Order());
        var model = CutVectorPaper.Model;
        Assert.Equal(
            ["002 010", "012 202 210", "112 202 211"],
            Enumerable.Range(1, 3).Select(level => Vectors(model.MinimalCutSets(level)))
        );
        Assert.Equal(
            ["011 100", "111", "212"],
            Enumerable.Range(1, 3).Select(level => Vectors(model.MinimalPathSets(level)))
        );
        var twice = model.MinimalCutSets(3).Single(set => set.Vector is [2, 0, 2]);
        Assert.Equal((2, 3), (twice.LowestLevel, twice.HighestLevel));
    }

    [Fact]
    public void Sets_read_as_the_user_wrote_the_model()
    {
        static string[] Texts(MinimalSetFamily family) =>
            [.. family.Select(set => set.ToString()).Order(StringComparer.Ordinal)];
        Assert.Equal(["{Disk1, Disk2, Disk3}", "{Disk1, Disk2, Disk4}"], Texts(Storage.Model.MinimalCutSets()));
        Assert.Equal(["{Booster, Peak = true}", "{Pump <= Low}"], Texts(Plant.Model.MinimalCutSets(Output.Full)));
        Assert.Equal(
            ["{Pump >= Full, Booster}", "{Pump >= Full, Peak = false}"],
            Texts(Plant.Model.MinimalPathSets(Output.Full))
        );
        Assert.Equal(["{A, not B}"], Texts(AAndNotB.Model.PrimeImplicants()));
    }

    [Fact]
    public void What_is_undefined_for_a_noncoherent_model_is_refused_with_the_cause()
    {
        var model = AAndNotB.Model;
        Assert.All(
            new Func<object>[]
            {
                () => model.MinimalCutSets(),
                () => model.MinimalPathSets(),
                () => model.FussellVesely(),
            },
            call =>
                Assert.Contains(
                    "'B' going from failed to working can lower",
                    Assert.Throws<InvalidOperationException>(call).Message,
                    StringComparison.Ordinal
                )
        );
        var several = Case.All.First(one =>
            !one.IsCoherent && one.Model.Components.Any(component => component.IsRelevant && component.States > 2)
        );
        Assert.Contains(
            "more than two states",
            Assert.Throws<InvalidOperationException>(() => several.Model.PrimeImplicants()).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_huge_family_is_counted_and_listed_lazily()
    {
        static BigInteger Binomial(int n, int k) =>
            Enumerable.Range(1, k).Aggregate(BigInteger.One, (product, i) => product * (n - i + 1) / i);
        var family = WideBand.Model.PrimeImplicants();
        Assert.Equal(Binomial(200, 121) + Binomial(200, 194), family.Count);
        Assert.Equal(Binomial(200, 194), family.CountByOrder[194]);
        Assert.All(family.Take(50).Concat(family.MostProbableFirst().Take(50)), set =>
            Assert.Equal(121, set.Count(member => member.State == 1))
        );
    }

    private static List<int[]> CheckFamily(Case one, SetOracle oracle, int level, MinimalSetFamily family)
    {
        int[] CubeOf(MinimalSet set) =>
            [
                .. one.Variables.Select(variable =>
                    set.Concat(set.Conditions)
                        .Where(part => part.Name == $"X{variable}")
                        .Select(part => part.State)
                        .FirstOrDefault(one.States[variable])
                ),
            ];
        string Text(int[] cube, int lowest, int highest) => $"{string.Concat(cube)} for {lowest} to {highest}";
        IEnumerable<string> Texts(IEnumerable<MinimalSet> sets) =>
            sets.Select(set => Text(CubeOf(set), set.LowestLevel, set.HighestLevel)).Order();

        var expected = oracle.Sets.FindAll(set => set.Levels.Contains(level));
        var listed = family.ToList();
        Assert.True(
            expected.Select(set => Text(set.Cube, set.Levels[0], set.Levels[^1])).Order().SequenceEqual(Texts(listed)),
            $"Level {level} of\n{one}"
        );
        Assert.Equal(expected.Count, family.Count);
        var orders = listed.ConvertAll(set =>
            one.Components.Count(variable => CubeOf(set)[variable] < one.States[variable])
        );
        Assert.Equal(orders.Order(), listed.Select(set => set.Order));
        Assert.Equal(
            Enumerable
                .Range(0, orders.LastOrDefault(-1) + 1)
                .Select(order => new BigInteger(orders.Count(other => other == order))),
            family.CountByOrder
        );
        foreach (var (p, probabilities) in one.Scenarios())
        {
            var likeliest = family.MostProbableFirst(probabilities).ToList();
            Assert.Equal(listed.Select(set => set.ToString()).Order(), likeliest.Select(set => set.ToString()).Order());
            var numbers = likeliest.ConvertAll(set => set.Probability(probabilities));
            Near.Equal([.. numbers.OrderDescending()], numbers);
            Near.Equal(
                [.. likeliest.Take(2).Select(CubeOf).Select(cube => one.Probability(p, x => oracle.Holds(cube, x)))],
                [.. numbers.Take(2)]
            );
        }

        return expected.ConvertAll(set => set.Cube);
    }

    private static void CheckFussellVesely(Case one, SetOracle oracle, List<int[]> cubes, int level, bool cuts)
    {
        var holding = one.Vectors.ToDictionary(x => x, x => cubes.FindAll(cube => oracle.Holds(cube, x)));
        foreach (var (p, set) in one.Scenarios())
        {
            var whole = one.Probability(p, x => one.Value(x) < level == cuts);
            var plain = one.Model.FussellVesely(
                set,
                level,
                cuts ? FussellVeselyKind.CutSets : FussellVeselyKind.PathSets
            );
            var exact = one.Model.FussellVesely(
                set,
                level,
                cuts ? FussellVeselyKind.CutSetsExactState : FussellVeselyKind.PathSetsExactState
            );
            Assert.Equal(one.Rows.Count(), plain.Count);
            foreach (var (row, (variable, upper)) in one.Rows.Index())
            {
                var state = cuts ? upper - 1 : upper;
                bool Contributes(int[] x) => holding[x].Exists(cube => cube[variable] == state);
                ImportanceTests.Same(one.Probability(p, Contributes) / whole, plain[row], one.Source);
                ImportanceTests.Same(
                    one.Probability(p, Contributes, variable, state) * p[variable][state] / whole,
                    exact[row],
                    one.Source
                );
            }
        }
    }
}
