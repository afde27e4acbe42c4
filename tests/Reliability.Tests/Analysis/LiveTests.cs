using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class LiveTests
{
    [Fact]
    public void The_figures_of_the_moment_agree_with_brute_force()
    {
        foreach (var one in Case.All)
        {
            var dice = new Random(one.Source.Length);
            foreach (var (p, set) in one.Scenarios())
            {
                var (live, level) = (one.Model.CreateLiveState(set), one.Levels[dice.Next(one.Levels.Length)]);
                var seen = Observe(one.States, live, dice);
                var allowed = Array.FindAll(one.Vectors, x =>
                    one.Variables.All(variable => seen[variable] is null || x[variable] == seen[variable])
                );
                int Assumed(int variable) => seen[variable] ?? one.States[variable] - 1;
                var now = Array.FindAll(allowed, x => one.Components.All(variable => x[variable] == Assumed(variable)));
                var works = now.Min(x => one.Value(x)) >= level;
                Assert.Equal((now.Min(x => one.Value(x)), works), (live.State, live.Works(level)));
                Assert.Equal((allowed.Min(x => one.Value(x)), allowed.Max(x => one.Value(x))), live.PossibleStates);

                var found = new ComponentInfo[one.States.Length];
                var critical = one.Components.Where(variable =>
                    Enumerable
                        .Range(0, one.States[variable])
                        .Any(state => now.Min(x => one.Value(x, variable, state)) >= level != works)
                );
                Assert.Equal(critical, found.Take(live.CriticalComponents(found, level)).Select(Case.VariableOf));

                var outages = one
                    .Vectors.Where(x =>
                        one.Value(x) < level
                        && one.Variables.All(variable =>
                            one.IsCondition[variable]
                                ? x[variable] == (seen[variable] ?? x[variable])
                                : x[variable] <= Assumed(variable)
                        )
                    )
                    .Select(x => Array.FindAll(one.Components, variable => x[variable] < Assumed(variable)))
                    .ToList();
                var fewest = live.FewestFailures(found, level);
                Assert.Equal(outages.Min(failed => (int?)failed.Length), fewest);
                Assert.True(
                    fewest is null || outages.Exists(found.Take(fewest.Value).Select(Case.VariableOf).SequenceEqual),
                    one.Source
                );

                double[] Given(int variable, int? state) =>
                    state is null
                        ? p[variable]
                        : [.. Enumerable.Range(0, one.States[variable]).Select(other => other == state ? 1.0 : 0)];
                double Down(int repaired) =>
                    one.Probability(
                        [
                            .. one.Variables.Select(variable =>
                                Given(variable, variable == repaired ? one.States[variable] - 1 : seen[variable])
                            ),
                        ],
                        x => one.Value(x) < level
                    );
                Near.Equal(Down(-1), live.FailureProbability(0, level));
                CheckAdvice(
                    live.BestRepair(0, level),
                    one.Components.Where(variable => seen[variable] < one.States[variable] - 1),
                    Down
                );
            }
        }
    }

    [Fact]
    public void Critical_components_of_a_state_vector_agree_with_brute_force()
    {
        foreach (var one in Case.All)
        {
            var (x, level, found) = (
                one.Vectors[one.Source.Length % one.Vectors.Length],
                one.Levels[0],
                new ComponentInfo[one.States.Length]
            );
            var expected = one.Components.Where(variable =>
                Enumerable
                    .Range(0, one.States[variable])
                    .Any(state => one.Value(x, variable, state) >= level != one.Value(x) >= level)
            );
            Assert.Equal(
                expected,
                found.Take(one.Model.CriticalComponents(one.Instance(x), level, found)).Select(Case.VariableOf)
            );
        }
    }

    [Fact]
    public void Survival_and_the_best_repair_agree_with_brute_force_on_ageing_models()
    {
        // Two-state components wear out. The others step down at one constant rate, so their losses are Poisson.
        const double Rate = 0.02;
        static double Scale(int variable) => 50 + (30 * variable);
        static string Law(RandomModel model, int variable) =>
            model.States[variable] == 2
                ? FormattableString.Invariant(
                    $"[Component(States = 2), Weibull(Scale = {Scale(variable)}, Shape = 1.7)]"
                )
                : $"[Component(States = {model.States[variable]}){string.Concat(Enumerable.Range(1, model.States[variable] - 1).Select(state => $", Transition({state}, {state - 1}, 0.02)"))}]";
        RandomModel[] models =
        [
            .. Enumerable.Range(0, 50).Select(seed => new RandomModel(seed, multiState: seed % 2 == 1, monotone: true)),
        ];
        var project = new UserProject([
            .. models.Select(model =>
                Regex.Replace(model.Source, @"\[Component.*\]( public partial (\w+) X(\d+))", match =>
                    Law(model, int.Parse(match.Groups[3].Value, CultureInfo.InvariantCulture))
                        .Replace(match.Groups[2].Value == "bool" ? "(States = 2)" : "\n", "", StringComparison.Ordinal)
                    + match.Groups[1].Value
                )
            ),
        ])
        {
            StraightLineTerms = 0,
        }.Load();
        foreach (var (model, seed) in models.SelectMany(model => Enumerable.Range(0, 3).Select(seed => (model, seed))))
        {
            var (dice, live) = (
                new Random(model.Source.Length + seed),
                project.Model(model.Name).Model.CreateLiveState()
            );
            var (seen, ages, t, level) = (
                Observe(model.States, live, dice),
                Array.ConvertAll(model.States, _ => 100 * dice.NextDouble()),
                1 + (20 * dice.NextDouble()),
                model.Values[^1]
            );
            double[] After(int variable, int state, double age, double time)
            {
                var kept = Math.Exp(
                    Math.Pow(age / Scale(variable), 1.7) - Math.Pow((age + time) / Scale(variable), 1.7)
                );
                double Loses(int steps) => Poisson.PMF(Rate * time, steps);
                return model.States[variable] == 2
                    ? [1 - (kept * state), kept * state]
                    :
                    [
                        Enumerable.Range(state, 60).Sum(Loses),
                        .. Enumerable
                            .Range(1, model.States[variable] - 1)
                            .Select(to => to > state ? 0 : Loses(state - to)),
                    ];
            }

            double Down(int repaired) =>
                model.Probability(
                    [
                        .. model.States.Select(
                            (states, variable) =>
                                variable == repaired ? After(variable, states - 1, 0, t)
                                : seen[variable] is { } state ? After(variable, state, ages[variable], t)
                                : After(variable, states - 1, 0, ages[variable] + t)
                        ),
                    ],
                    x => model.StateAt(x) < level
                );
            for (var variable = 0; variable < ages.Length; variable++)
            {
                live.SetAge(variable, ages[variable]);
            }

            Near.Equal(Down(-1), live.FailureProbability(t, level), 1e-10, model.Source);
            Assert.Equal(1 - Down(-1), live.SurvivalProbability(t, level), 1e-12);
            CheckAdvice(
                live.BestRepair(t, level),
                Enumerable.Range(0, seen.Length).Where(variable => seen[variable] < model.States[variable] - 1),
                Down
            );
        }
    }

    [Fact]
    public void A_new_system_survives_as_its_reliability_says()
    {
        var live = Ageing.Model.CreateLiveState();
        live.Set(new Ageing());
        Near.Equal(
            [1, Ageing.ReliabilityAt(300), Ageing.UnreliabilityAt(1e-6)],
            [live.SurvivalProbability(0), live.SurvivalProbability(300), live.FailureProbability(1e-6)]
        );
    }

    [Fact]
    public void With_nothing_observed_the_declared_data_hold()
    {
        var live = Storage.Model.CreateLiveState();
        Near.Equal(
            [Storage.Availability(), Storage.ReliabilityAt(10_500)],
            [live.SurvivalProbability(0), live.SurvivalProbability(500)]
        );
        live.SetAge(1_000);
        Near.Equal(0.998813518912608, live.SurvivalProbability(0));
    }

    [Fact]
    public void When_several_repairs_are_needed_the_first_of_the_fewest_is_advised()
    {
        var live = Bridge.Model.CreateLiveState();
        live.Set(
            new Bridge
            {
                Sa = false,
                Sb = false,
                Ab = false,
                At = false,
                Bt = false,
            }
        );
        var advice = live.BestRepair(0)!.Value;
        Assert.Equal(1, advice.FailureProbability);
        live.Set(advice.Component.Index, 1);
        Assert.Equal(0, live.BestRepair(0)!.Value.FailureProbability);
    }

    [Fact]
    public void No_figure_allocates()
    {
        var (live, copy, found, state) = (
            Ageing.Model.CreateLiveState(),
            Ageing.Model.CreateLiveState(),
            new ComponentInfo[7],
            new Ageing { Worn = false }
        );
        double Ask()
        {
            live.Set(state);
            live.Set(nameof(Ageing.Graded), null);
            live.Set(0, null);
            live.SetAge(200);
            live.CopyTo(copy);
            return copy.State
                + copy.PossibleStates.Worst
                + copy.CriticalComponents(found)
                + copy.FewestFailures(found)!.Value
                + copy.SurvivalProbability(24)
                + copy.FailureProbability(24)
                + copy.BestRepair(24)!.Value.FailureProbability;
        }

        Ask();
        var first = Ask();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var again = Ask();
        Assert.Equal((first, before), (again, GC.GetAllocatedBytesForCurrentThread()));
    }

    [Fact]
    public async Task A_reader_never_sees_half_of_an_update()
    {
        var live = Storage.Model.CreateLiveState();
        Storage[] working =
        [
            new()
            {
                Disk2 = false,
                Disk3 = false,
                Disk4 = false,
            },
            new() { Disk1 = false, Disk2 = false },
        ];
        live.Set(working[0]);
        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(thread =>
                    Task.Run(() =>
                    {
                        for (var round = 0; round < 20_000; round++)
                        {
                            live.Set(working[(round + thread) % 2]);
                            Assert.Equal(1, live.FewestFailures());
                        }
                    })
                )
        );
    }

    [Fact]
    public void What_cannot_be_answered_is_refused_with_the_cause()
    {
        var live = TwoToThreeOfFive.Model.CreateLiveState();
        live.Set("X[0]", 0);
        Assert.Equal((0, 0, null), (live.State, live.Get(0), live.Get("X[1]")));
        Assert.Contains(
            "'X[1]'",
            Assert.Throws<InvalidOperationException>(() => live.SurvivalProbability(0)).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "coherent",
            Assert.Throws<InvalidOperationException>(() => live.SurvivalProbability(1)).Message,
            StringComparison.Ordinal
        );
        Assert.All(
            new Action[]
            {
                () => live.Set(0, 2),
                () => live.Set(0, -1),
                () => live.Set(5, 0),
                () => live.Set("Y", 0),
                () => live.SetAge(-1),
                () => live.SetAge(0, double.NaN),
                () => live.FailureProbability(double.NaN),
                () => live.Set(new Storage()),
                () => live.CopyTo(Storage.Model.CreateLiveState()),
            },
            call => Assert.ThrowsAny<ArgumentException>(call)
        );
    }

    private static int?[] Observe(int[] states, LiveState live, Random dice)
    {
        var seen = Array.ConvertAll(states, count => dice.Next(4) switch
            {
                0 => (int?)null,
                1 => count - 1,
                _ => dice.Next(count),
            });
        for (var variable = 0; variable < seen.Length; variable++)
        {
            live.Set($"X{variable}", seen[variable]);
        }

        return seen;
    }

    private static void CheckAdvice(RepairAdvice? advice, IEnumerable<int> candidates, Func<int, double> downAfter)
    {
        Near.Equal(candidates.Append(-1).Min(downAfter), advice?.FailureProbability ?? downAfter(-1), 1e-10);
        if (advice is { Component: var component, FailureProbability: var left })
        {
            Assert.Contains(Case.VariableOf(component), candidates);
            Near.Equal(downAfter(Case.VariableOf(component)), left, 1e-10);
        }
    }
}
