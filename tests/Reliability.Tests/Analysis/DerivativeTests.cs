using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class DerivativeTests
{
    [Fact]
    public void Every_kind_of_derivative_agrees_with_brute_force()
    {
        foreach (var one in Case.All)
        {
            var dice = new Random(one.Source.Length);
            var (p, set) = one.Scenarios().ElementAt(1);
            foreach (var change in Enum.GetValues<SystemChange>())
            {
                var (variable, from, to, level, toLevel) = Draw(one, dice);
                if (change == SystemChange.FromTo && level == toLevel)
                {
                    continue;
                }

                bool Expected(int[] x) =>
                    Holds(change, one.Value(x, variable, from), one.Value(x, variable, to), level, toLevel);
                var derivative = one.Model.Derivative(
                    $"X{variable}",
                    from,
                    to,
                    change,
                    change >= SystemChange.FromTo ? level : default(SystemLevel),
                    change == SystemChange.FromTo ? toLevel : default(SystemLevel)
                );
                var count = one.Vectors.Count(x => x[variable] == from && Expected(x));
                Assert.True(count == derivative.StateVectorCount(), $"{derivative} in\n{one}");
                Near.Equal((double)count * one.States[variable] / one.Vectors.Length, derivative.TruthDensity);
                Near.Equal(one.Probability(p, Expected, variable, from), derivative.Probability(set));
                foreach (
                    var x in one.Vectors.Where(Expected).Take(1).Append(one.Vectors[dice.Next(one.Vectors.Length)])
                )
                {
                    Assert.Equal(Expected(x), derivative.At(one.Instance(x)));
                }
            }
        }
    }

    [Fact]
    public void Derivatives_compiled_at_build_time_agree_with_brute_force()
    {
        var changes = Enum.GetValues<SystemChange>();
        var draws = Case
            .All.Take(72)
            .Select((one, seed) => (Case: one, Change: changes[seed % changes.Length], Step: Draw(one, new(seed))))
            .Where(draw => draw.Change != SystemChange.FromTo || draw.Step.Level != draw.Step.ToLevel)
            .ToList();
        var project = new UserProject([
            .. draws.Select(draw =>
                $$"""
                    {{draw.Case.Source}}
                    public partial class {{draw.Case.Random.Name}}
                    {
                        [Derivative(nameof(X{{draw.Step.Variable}}), From = {{draw.Step.From}}, To = {{draw.Step.To}}, Change = SystemChange.{{draw.Change}}
                            {{(draw.Change >= SystemChange.FromTo ? $", Level = {draw.Step.Level}" : "")}}{{(
                        draw.Change == SystemChange.FromTo ? $", ToLevel = {draw.Step.ToLevel}" : ""
                    )}})]
                        public static partial LogicDerivative Chosen { get; }
                    }
                    """
            ),
        ])
        {
            StraightLineTerms = 0,
        }.Load();
        foreach (var (one, change, (variable, from, to, level, toLevel)) in draws)
        {
            var derivative = (LogicDerivative)
                project.Model(one.Random.Name).Type.GetProperty("Chosen")!.GetValue(null)!;
            bool Expected(int[] x) =>
                Holds(change, one.Value(x, variable, from), one.Value(x, variable, to), level, toLevel);
            Near.Equal(
                [
                    one.Probability(one.Random.Probabilities, Expected, variable, from),
                    one.Probability(one.Uniform, Expected, variable, from),
                ],
                [derivative.Probability(), derivative.TruthDensity],
                context: one.Source
            );
        }
    }

    [Fact]
    public void Compiled_derivatives_have_the_known_figures()
    {
        Near.Equal([0.207643486652945, 0.125], [Storage.Disk3Fails.Probability(), Storage.Disk3Fails.TruthDensity]);
        Near.Equal(0.5348, DoubleThreshold.RepairFails.Probability(ImportanceTests.Falling(DoubleThreshold.Model)));
        Near.Equal(1 - (0.25 * 0.05), Plant.PumpWears.Probability());
        Assert.Same(Plant.PumpWears, Plant.PumpWears);
        Assert.Equal("Pump from Full to Low: FallsBelow Full", Plant.PumpWears.ToString());
    }

    [Theory]
    [InlineData(SystemChange.FallsFrom)]
    [InlineData(SystemChange.FallsTo)]
    [InlineData(SystemChange.FallsBelow)]
    [InlineData(SystemChange.FallsToAtMost)]
    public void Without_a_level_a_change_is_that_between_working_and_failed(SystemChange change) =>
        Assert.Equal(0.375, Storage.Model.Derivative(nameof(Storage.Disk1), 1, 0, change).TruthDensity);

    [Fact]
    public void The_generated_functions_answer_at_a_state_vector_without_allocating()
    {
        var (storage, plant, p) = (
            new Storage { Disk1 = false, Disk2 = false },
            new Plant { Peak = true },
            new Storage.Probabilities()
        );
        var critical = new ComponentInfo[4];
        bool Ask() =>
            storage.DerivativeAt(nameof(Storage.Disk3), 1, 0)
            && !storage.DerivativeAt(nameof(Storage.Disk1), 1, 0)
            && Storage.Disk3Fails.At(storage)
            && plant.DerivativeAt(nameof(Plant.Booster), 1, 0, SystemChange.FromTo, Output.Full, Output.Low)
            && !plant.DerivativeAt(nameof(Plant.Booster), 1, 0, SystemChange.FallsBelow, Output.Low)
            && plant.CriticalComponents(Output.Full, default) == 2
            && storage.CriticalComponents(critical) == 2
            && Storage.Disk3Fails.Probability(p) > Storage.Disk3Fails.TruthDensity;
        Assert.True(Ask());
        var before = GC.GetAllocatedBytesForCurrentThread();
        var again = Ask();
        Assert.Equal((true, before), (again, GC.GetAllocatedBytesForCurrentThread()));
        Assert.Equal(["Disk3", "Disk4"], critical.Take(2).Select(component => component.Name));
    }

    [Fact]
    public void Wrong_arguments_are_refused()
    {
        var model = Storage.Model;
        Assert.All(
            new (Func<object> Call, string Cause)[]
            {
                (() => model.Derivative("Disk5", 1, 0), "Did you mean"),
                (() => model.Derivative("Disk1", 2, 0), "numbered from 0"),
                (() => model.Derivative("Disk1", 1, 1), "two different states"),
                (() => model.Derivative("Disk1", 1, 0, SystemChange.Falls, 1), "takes no level"),
                (() => model.Derivative("Disk1", 1, 0, SystemChange.FromTo, 1), "two different levels"),
                (() => model.Derivative("Disk1", 1, 0, SystemChange.FallsBelow, 2), "from 0 to 1"),
                (() => model.Derivative("Disk1", 1, 0, (SystemChange)40), "no such system change"),
            },
            wrong =>
                Assert.Contains(
                    wrong.Cause,
                    Assert.ThrowsAny<ArgumentException>(wrong.Call).Message,
                    StringComparison.Ordinal
                )
        );
    }

    [Theory]
    [InlineData("[Derivative(\"Pmup\")] public static partial LogicDerivative D { get; }", "REL102", "\"Pmup\"")]
    [InlineData(
        "[Derivative(nameof(Pump), From = 3)] public static partial LogicDerivative D { get; }",
        "REL107",
        "From = 3"
    )]
    [InlineData(
        "[Derivative(nameof(Pump), From = true)] public static partial LogicDerivative D { get; }",
        "REL107",
        "From = true"
    )]
    [InlineData(
        "[Derivative(nameof(Pump), To = DayOfWeek.Sunday)] public static partial LogicDerivative D { get; }",
        "REL107",
        "To = DayOfWeek.Sunday"
    )]
    [InlineData(
        "[Derivative(nameof(Pump), From = 0)] public static partial LogicDerivative D { get; }",
        "REL107",
        "Derivative(nameof(Pump), From = 0)"
    )]
    [InlineData(
        "[Derivative(nameof(Pump), Level = 1)] public static partial LogicDerivative D { get; }",
        "REL107",
        "Derivative(nameof(Pump), Level = 1)"
    )]
    [InlineData("[Derivative(nameof(Pump))] public partial LogicDerivative D { get; }", "REL107", "D")]
    [InlineData("[Derivative(nameof(Pump))] public static partial bool D { get; set; }", "REL107", "D")]
    public void A_wrong_attribute_is_one_error_at_its_place(string declaration, string id, string text)
    {
        var run = new UserProject(
            $$"""
            [ReliabilityModel]
            public partial class Station
            {
                [Component(States = 3)] public partial int Pump { get; set; }
                [Structure] public int Flow => Pump;
                {{declaration}}
            }
            """
        ).Generate();
        var diagnostic = Assert.Single(run.Diagnostics);
        Assert.Equal((id, text), (diagnostic.Id, run.TextAt(diagnostic)));
        Assert.Empty(run.CompilerDiagnostics);
    }

    [Fact]
    public void A_subsystem_s_component_is_named_by_its_path()
    {
        var project = new UserProject(
            """
            [ReliabilityModel]
            public partial class Train
            {
                [Component(Availability = 0.9)] public partial bool Valve { get; set; }
                [Structure] public bool Works => Valve;
            }

            [ReliabilityModel]
            public partial class Station
            {
                [Component(Availability = 0.7)] public partial bool Valve { get; set; }
                [Subsystem] public partial Train Left { get; }
                [Structure] public bool Works => Valve && Left.Works;
                [Derivative(nameof(Left.Valve))] private static partial LogicDerivative @event { get; }
                public static double Ask() => @event.Probability();
            }
            """
        ).Load();
        Near.Equal(0.7, project.Call<double>("Station", "Ask"));
    }

    [Fact]
    public void The_generator_s_copy_of_the_changes_matches_the_public_one() =>
        Assert.Equal(Enum.GetNames<SystemChange>(), Enum.GetNames<ChangeKind>());

    private static (int Variable, int From, int To, int Level, int ToLevel) Draw(Case one, Random dice)
    {
        var variable = dice.Next(one.States.Length);
        var from = dice.Next(one.States[variable]);
        var levels = dice.GetItems(one.Random.Values, 2);
        return (
            variable,
            from,
            (from + dice.Next(1, one.States[variable])) % one.States[variable],
            levels[0],
            levels[1]
        );
    }

    /// <summary>The definitions, with each side of the change named by how it compares with the level.</summary>
    private static bool Holds(SystemChange change, int before, int after, int level, int toLevel) =>
        (change, Math.Sign(before - level), Math.Sign(after - level)) switch
        {
            (SystemChange.Falls, _, _) => before > after,
            (SystemChange.Rises, _, _) => before < after,
            (SystemChange.Any, _, _) => before != after,
            (SystemChange.FromTo, 0, _) => after == toLevel,


            (SystemChange.FallsFrom, 0, -1)
            or
            (SystemChange.RisesTo, -1, 0)
            or
            (SystemChange.FallsTo, 1, 0)
            or (SystemChange.RisesFrom, 0, 1) => true,
            (SystemChange.FallsBelow, 0 or 1, -1) or (SystemChange.RisesToAtLeast, -1, 0 or 1) => true,
            (SystemChange.FallsToAtMost, 1, 0 or -1) or (SystemChange.RisesAbove, 0 or -1, 1) => true,
            _ => false,
        };
}
