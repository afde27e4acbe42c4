using Reliability.Testing;
using Reliability.Tests.Files;

namespace Reliability.Tests.Analysis;

public class CutSetsWithoutSuccessesTests
{
    [Fact]
    public void Under_each_value_of_the_conditions_they_are_the_best_vectors_that_fail()
    {
        var noncoherent = Case.All.Where(one => !one.IsCoherent).ToList();
        Assert.Contains(noncoherent, one => one.IsCondition.Contains(true));
        Assert.Contains(noncoherent, one => !one.IsCondition.Contains(true) && one.States.Max() == 2);
        foreach (var one in noncoherent)
        {
            foreach (var level in one.Levels)
            {
                var sets = one.Model.CutSetsWithoutSuccesses(level).ToList();
                var failing = one.Vectors.Where(vector => one.Value(vector) < level).ToList();
                var covered = one.Vectors.Where(vector => failing.Exists(other => IsNoBetter(one, vector, other)));
                Assert.Equal(covered, one.Vectors.Where(vector => sets.Exists(set => Holds(set, vector))));
                Assert.All(sets, set => Assert.DoesNotContain(sets, other => other != set && Absorbs(other, set)));
            }
        }
    }

    [Fact]
    public void Limits_keep_exactly_the_sets_within_them()
    {
        foreach (var one in Case.All.Where((_, index) => index % 4 == 0))
        {
            var family = one.Model.CutSetsWithoutSuccesses(one.Levels[0]);
            var all = family.ToList();

            // Each limit is one that a set meets exactly.
            foreach (var edge in all.Take(1).Concat(all.TakeLast(1)).Where(set => set.Probability() > 0))
            {
                var small = all.FindAll(set => set.Order <= edge.Order);
                var likely = small.FindAll(set => set.Probability() >= edge.Probability() * (1 - 1e-14));
                var listed = family.Within(edge.Order, edge.Probability()).ToList();
                Assert.Equal(Texts(small), Texts(family.Within(maxOrder: edge.Order)));
                Assert.Equal(Texts(likely), Texts(listed));
                Assert.All(listed.Zip(listed.Skip(1)), pair =>
                    Assert.True(pair.Second.Probability() <= pair.First.Probability() * (1 + 1e-12))
                );
            }
        }
    }

    [Fact]
    public void A_set_that_holds_another_is_dropped_with_the_successes()
    {
        var aAlone = "<and><event name='a'/><not><event name='b'/></not></and>";
        var model = FileModels.Of(FileModels.Tree($"<or>{aAlone}<and>{FileModels.Refs("a b c")}</and></or>")).Load();

        Assert.Equal(["{a, c}", "{a, not b}"], Texts(model.PrimeImplicants()));
        var only = Assert.Single(model.CutSetsWithoutSuccesses());
        Assert.Equal(("{a}", 0.1, 1), (only.ToString(), only.Probability(), only.LowestLevel));
        var refusal = Assert.Throws<InvalidOperationException>(() => model.MinimalCutSets());
        Assert.Contains("CutSetsWithoutSuccesses", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(1, -0.1)]
    [InlineData(1, 1.5)]
    [InlineData(1, double.NaN)]
    public void A_limit_out_of_range_is_refused_at_the_call(int order, double probability)
    {
        var family = FileModels.Of(FileModels.Tree("<event name='a'/>")).Load().MinimalCutSets();
        Assert.Throws<ArgumentOutOfRangeException>(() => family.Within(order, probability));
    }

    /// <summary>The counts are SCRAM's.</summary>
    [CorpusTheory]
    [InlineData("pwr", "LSSB.xml", "FT62.TOP", 13)]
    [InlineData("aralia", "das9601.xml", null, 4_259)]
    public void Public_trees_with_not_gates_have_the_known_number(string folder, string file, string? top, int count)
    {
        var model = (FileModels.OnDisk(Corpus.PathOf(folder, file)) with { Top = top }).Load();
        Assert.False(model.IsCoherent);
        Assert.Equal(count, model.CutSetsWithoutSuccesses().Count);
    }

    [CorpusFact]
    [Trait("Category", "Slow")]
    public void A_large_tree_with_not_gates_has_its_published_number()
    {
        var model = FileModels.OnDisk(Corpus.PathOf("aralia", "cea9601.xml")).Load();
        Assert.Equal(130_281_976, model.CutSetsWithoutSuccesses().Count);
    }

    private static string[] Texts(IEnumerable<MinimalSet> sets) =>
        [.. sets.Select(set => set.ToString()).Order(StringComparer.Ordinal)];

    private static bool IsNoBetter(Case one, int[] vector, int[] other) =>
        one.Variables.All(i => one.IsCondition[i] ? vector[i] == other[i] : vector[i] <= other[i]);

    private static bool Holds(MinimalSet set, int[] vector) =>
        set.All(member => vector[Case.VariableOf(member.Component)] <= member.State)
        && set.Conditions.All(member => vector[Case.VariableOf(member.Component)] == member.State);

    private static bool Absorbs(MinimalSet weaker, MinimalSet set) =>
        weaker.All(member => set.Any(own => own.Component == member.Component && own.State <= member.State))
        && weaker.Conditions.All(set.Conditions.Contains);
}
