namespace Reliability.Modeling.Tests.Analyses;

/// <summary>The live margins of models that are too large to enumerate.</summary>
public class MarginTests
{
    [Theory]
    [InlineData("random", 2, false)]
    [InlineData("random", 2, true)]
    [InlineData("random", 3, false)]
    [InlineData("nested", 2, false)]
    [InlineData("series", 2, false)]
    [InlineData("parallel", 2, false)]
    public void Margins_agree_with_the_blocks(string shape, int states, bool negates)
    {
        var tree = new BlockTree(shape, 300, states, negates);
        var live = tree.Model.CreateLiveState();
        var now = Enumerable.Repeat(states - 1, tree.Count).ToArray();
        var level = states - 1;
        var found = new ComponentInfo[tree.Count];
        var random = new Random(4);
        for (var round = 0; round < 12; round++)
        {
            var (toFail, _) = tree.FewestFalls(now, level);
            bool WorksWith(IEnumerable<int> changed, int state)
            {
                int[] other = [.. now];
                changed.ToList().ForEach(index => other[index] = state);
                return tree.FewestFalls(other, level).ToFail != 0;
            }

            bool IsCritical(int index) => WorksWith([index], now[index] < level ? level : 0) != (toFail != 0);
            var critical = found.Take(live.CriticalComponents(found, level)).Select(component => component.Index);
            Assert.Equal(Enumerable.Range(0, tree.Count).Where(IsCritical), critical);

            var fewest = live.FewestFailures(found, level);
            Assert.Equal(double.IsFinite(toFail) ? (int)toFail : null, fewest);
            int[] set = [.. found.Take(fewest ?? 0).Select(component => component.Index)];
            Assert.Equal(set.Distinct().Order(), set);
            Assert.Equal(fewest is null, WorksWith(set, 0));

            // All but one of the set, and then any component, so that the system stays near the edge and crosses it.
            foreach (var index in set.Skip(round % 3 == 2 ? 0 : 1))
            {
                now[index] = 0;
                live.Set(index, 0);
            }

            var any = random.Next(tree.Count);
            now[any] = random.Next(states);
            live.Set(any, now[any]);
        }
    }
}
