using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class StateVectorListTests
{
    [Fact]
    public void A_derivative_lists_exactly_the_vectors_of_brute_force()
    {
        foreach (var one in Case.All)
        {
            var dice = new Random(one.Source.Length);
            var variable = dice.Next(one.States.Length);
            var from = dice.Next(one.States[variable]);
            var to = (from + dice.Next(1, one.States[variable])) % one.States[variable];
            var level = one.Levels[0];
            int[] order = [.. one.Model.Components.Concat(one.Model.Conditions).Select(Case.VariableOf)];

            void Check(LogicDerivative derivative, Func<int, int, bool> holds)
            {
                var expected = one
                    .Vectors.Where(x => x[variable] == from && holds(one.Value(x), one.Value(x, variable, to)))
                    .Select(x => string.Join(' ', order.Select(each => x[each])));
                var found = derivative.StateVectors().ToList().Select(vector => string.Join(' ', vector));
                Assert.Equal(expected.Order(StringComparer.Ordinal), found.Order(StringComparer.Ordinal));
            }

            Check(one.Model.Derivative($"X{variable}", from, to, SystemChange.Any), (before, after) => before != after);
            Check(one.Model.Derivative($"X{variable}", from, to), (before, after) => before > after);
            Check(one.Model.Derivative($"X{variable}", from, to, SystemChange.FallsBelow, level), (before, after) =>
                before >= level && after < level
            );
        }
    }

    [Fact]
    public void The_first_of_astronomically_many_vectors_come_at_once()
    {
        var model = new UserProject(
            """
            [ReliabilityModel]
            public partial class Wide
            {
                [Component(Count = 200)] public partial bool[] Units { get; }
                [Structure, KOutOfN(100, nameof(Units))] public partial bool Works { get; }
                [Derivative("Units[7]")] public static partial LogicDerivative Decides { get; }
            }
            """
        ).Load().Single();
        var derivative = (LogicDerivative)model.Type.GetProperty("Decides")!.GetValue(null)!;
        var first = derivative.StateVectors().Take(500).ToList();
        Assert.Equal(500, first.DistinctBy(vector => string.Concat(vector)).Count());
        Assert.All(first, vector => Assert.Equal((100, 1), (vector.Sum(), vector[7])));
    }
}
