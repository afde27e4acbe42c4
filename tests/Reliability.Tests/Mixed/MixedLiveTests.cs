using Reliability.Testing;

namespace Reliability.Tests.Mixed;

/// <summary>Each figure of a live state, on models that have several features at once, against enumeration.</summary>
public class MixedLiveTests
{
    private const int Rounds = 6;

    [Fact]
    public void The_probabilities_and_the_best_repair_agree()
    {
        foreach (var (oracle, live, seen, level, dice) in Situations())
        {
            // Without ages, the observed and the unobserved members of a group would wear differently.
            double? DrawAge(Cluster cluster)
            {
                var wearsInGroup = cluster is { IsGroup: true, Law.Kind: MixedKind.Weibull or MixedKind.Method };
                return wearsInGroup || dice.Next(2) == 0 ? 10 + (400 * dice.NextDouble()) : null;
            }

            var ages = oracle.Clusters.ToDictionary(cluster => cluster, DrawAge);
            foreach (var (cluster, age) in ages.Where(one => one.Value is not null))
            {
                Array.ForEach(cluster.Members, member => live.SetAge(member, age!.Value));
            }

            double Down(double t) =>
                oracle
                    .Distribution(cluster => cluster.Live(seen, ages[cluster], MixedModel.MissionTime, t))
                    .Below(level);
            var context = $"{string.Join(", ", seen)} {oracle.SubsystemSource} {oracle.Source}";
            var horizon = 1 + (50 * dice.NextDouble());
            Near.Equal(Down(0), live.FailureProbability(0, level), 1e-10, context);
            Near.Equal(Down(horizon), live.FailureProbability(horizon, level), 1e-9, context);
            Assert.Equal(1 - Down(horizon), live.SurvivalProbability(horizon, level), 1e-12);

            if (live.BestRepair(horizon, level) is { } advice)
            {
                var renewed = live.Model.CreateLiveState();
                double After(ComponentInfo component)
                {
                    live.CopyTo(renewed);
                    renewed.Set(component.Index, component.States - 1);
                    if (ages.Any(one => one.Value is not null && one.Key.Members.Contains(component.Name)))
                    {
                        renewed.SetAge(component.Index, 0);
                    }

                    return renewed.FailureProbability(horizon, level);
                }

                // An irrelevant member can be evidence, but its repair is no help.
                var candidates = live.Model.Components.Where(one => live.Get(one.Index) < one.States - 1).ToList();
                Near.Equal(After(advice.Component), advice.FailureProbability, 1e-10, context);
                Assert.Contains(advice.Component, candidates);
                var mattering = live.Model.Importance(level: level).Where(row => row.Structural > 0);
                Assert.DoesNotContain(candidates.Intersect(mattering.Select(row => row.Component)), one =>
                    After(one) < advice.FailureProbability * (1 - 1e-9)
                );
            }
        }
    }

    [Fact]
    public void The_figures_that_need_no_data_agree()
    {
        foreach (var (oracle, live, seen, level, _) in Situations())
        {
            var possible = oracle.Distribution(cluster => cluster.Live(seen, null, MixedModel.MissionTime, 0));
            Assert.Equal(
                (Array.FindIndex(possible, p => p > 0), Array.FindLastIndex(possible, p => p > 0)),
                live.PossibleStates
            );

            var components = oracle.Causes.Where(one => one.Cause.Name != "Peak").ToList();
            var now = components.ToDictionary(
                one => one.Cause.Name,
                one => seen.GetValueOrDefault(one.Cause.Name, one.Cluster.Law.States - 1)
            );
            int[] peaks = seen.TryGetValue("Peak", out var peak) ? [peak] : [0, 1];
            int Value(Func<string, int> state) =>
                peaks.Min(peak =>
                    oracle.ValueOf(oracle.MemberStates(cause => cause.Name == "Peak" ? peak : state(cause.Name)))
                );
            var works = Value(name => now[name]) >= level;
            Assert.Equal((Value(name => now[name]), works), (live.State, live.Works(level)));

            var found = new ComponentInfo[components.Count];
            var critical = components.Where(one =>
                Enumerable
                    .Range(0, one.Cluster.Law.States)
                    .Any(state => Value(name => name == one.Cause.Name ? state : now[name]) >= level != works)
            );
            Assert.Equal(
                critical.Select(one => one.Cause.Name).Order(),
                found.Take(live.CriticalComponents(found, level)).Select(one => one.Name).Order()
            );

            bool FailsWith(IEnumerable<string> failed) => Value(name => failed.Contains(name) ? 0 : now[name]) < level;
            void CheckFewest(int count, string[] candidates)
            {
                var chosen = found.Take(count).Select(one => one.Name).ToList();
                Assert.Subset(candidates.ToHashSet(), chosen.ToHashSet());
                Assert.True(FailsWith(chosen));

                // All smaller sets are tried, as far as there are few enough of them.
                Assert.DoesNotContain(Subsets(candidates, Math.Min(count - 1, 2)), FailsWith);
            }

            CheckFewest(live.FewestFailures(found, level)!.Value, [.. now.Keys]);
            string[] independent = [.. components.Where(one => !one.Cause.IsEvent).Select(one => one.Cause.Name)];
            CheckFewest(live.FewestIndependentFailures(found, level)!.Value, independent);
        }
    }

    private static IEnumerable<string[]> Subsets(string[] names, int size) =>
        size switch
        {
            < 0 => [],
            0 =>
            [
                [],
            ],
            _ => names.SelectMany(
                (name, index) => Subsets(names[(index + 1)..], size - 1).Select(rest => (string[])[name, .. rest])
            ),
        };

    /// <summary>Draws what has really happened, and observes some members and, seldom, an event.</summary>
    private static IEnumerable<(MixedModel, LiveState, Dictionary<string, int>, int, Random)> Situations()
    {
        var dice = new Random(2);
        foreach (var (oracle, loaded) in MixedModels.All)
        {
            for (var round = 0; round < Rounds; round++)
            {
                var truth = oracle.Causes.ToDictionary(
                    one => one.Cause,
                    one =>
                        dice.Next(one.Cause.IsEvent ? 8 : 3) == 0
                            ? dice.Next(one.Cluster.Law.States - 1)
                            : one.Cluster.Law.States - 1
                );
                var members = oracle.MemberStates(cause => truth[cause]).Where(_ => dice.Next(2) == 0);
                var events = truth.Where(one => one.Key.IsEvent && dice.Next(8) == 0);
                var seen = members
                    .Concat(events.Select(one => KeyValuePair.Create(one.Key.Name, one.Value)))
                    .ToDictionary();
                var live = loaded.Model.CreateLiveState();

                // What an instance leaves behind must not count once its members are forgotten.
                if (round % 2 == 0)
                {
                    live.Set(loaded.NewState());
                    oracle
                        .Clusters.SelectMany(cluster => cluster.Members)
                        .ToList()
                        .ForEach(member => live.Set(member, null));
                }

                foreach (var (name, state) in seen)
                {
                    live.Set(name, state);
                }

                yield return (oracle, live, seen, oracle.Values[1 + dice.Next(oracle.Values.Length - 1)], dice);
            }
        }
    }
}
