using MathNet.Numerics.Integration;
using Reliability.Testing;

namespace Reliability.Tests.Mixed;

/// <summary>Each analysis of models that have several features at once, against the enumeration of their outcomes.</summary>
public class MixedAnalysisTests
{
    private const double Mission = MixedModel.MissionTime;

    /// <summary>The oracle finds small probabilities by subtraction.</summary>
    private const double Tolerance = 1e-10;

    private static readonly double[] s_times = [11, 95.5, 260, 345, 421];

    [Fact]
    public void The_declared_figures_agree()
    {
        foreach (var (oracle, loaded) in MixedModels.All)
        {
            var model = loaded.Model;
            var expected = oracle.At(Mission, withRepair: true);
            var states = new double[model.States.Count];
            var batch = new double[3];
            model.StateProbabilities(null, states);
            model.Unavailability(model.CreateBatch(3), default, batch);

            Assert.Equal(oracle.Values, model.States);
            Assert.Equal(
                oracle.Causes.Select(one => one.Cause.Name).Order(),
                model.Components.Concat(model.Conditions).Select(one => one.Name).Order()
            );
            Near.Equal(Array.ConvertAll(oracle.Values, value => expected[value]), states, Tolerance, oracle.Source);
            Near.Equal(
                [expected[0], expected[0], expected[1] + (2 * expected[2])],
                [loaded.Unavailability(), batch[2], model.ExpectedPerformance()],
                Tolerance,
                oracle.Source
            );
        }
    }

    [Fact]
    public void The_functions_of_time_agree()
    {
        foreach (var (oracle, model, level) in Levels())
        {
            var withRepair = Array.ConvertAll(s_times, t => oracle.At(t, withRepair: true).Below(level));
            var withoutRepair = Array.ConvertAll(s_times, t => oracle.At(t, withRepair: false).Below(level));
            var p = model.CreateProbabilities();
            double ThroughSetTime(double t)
            {
                p.SetTime(t);
                return model.Unavailability(p, level);
            }

            var curve = new double[s_times.Length];
            model.UnavailabilityAt(s_times, level, curve);
            Near.Equal(withRepair, curve, Tolerance, oracle.Source);
            model.UnreliabilityAt(s_times, level, curve);
            Near.Equal(withoutRepair, curve, Tolerance, oracle.Source);
            Near.Equal(withRepair, Array.ConvertAll(s_times, ThroughSetTime), Tolerance, oracle.Source);
            Near.Equal(1 - withRepair[1], model.AvailabilityAt(s_times[1], level), Tolerance, oracle.Source);
            Near.Equal(1 - withoutRepair[1], model.ReliabilityAt(s_times[1], level), Tolerance, oracle.Source);
        }
    }

    [Fact]
    public void Importance_agrees()
    {
        foreach (var (oracle, model, level) in Levels())
        {
            var down = oracle.At(Mission, withRepair: true).Below(level);
            var causes = oracle.Causes.ToDictionary(one => one.Cause.Name, one => one.Cause);
            foreach (var row in model.Importance(level: level))
            {
                var cause = causes[row.Component.Name];
                var lower = oracle.At(Mission, withRepair: true, cause, row.State - 1).Below(level);
                var upper = oracle.At(Mission, withRepair: true, cause, row.State).Below(level);
                Assert.Equal(lower - upper, row.Birnbaum, 1e-13);
                Near.Equal([lower / down, down / upper], [row.Raw, row.Rrw], 1e-9, oracle.Source);
            }
        }
    }

    [Fact]
    public void Cut_sets_are_minimal_and_leave_out_no_failure()
    {
        var dice = new Random(1);
        foreach (var (oracle, model, level) in Levels())
        {
            var cuts = model.MinimalCutSets(level).ToList();
            var best = oracle.Causes.ToDictionary(one => one.Cause.Name, one => one.Cluster.Law.States - 1);
            bool IsDown(Dictionary<string, int> states) =>
                oracle.ValueOf(oracle.MemberStates(cause => states[cause.Name])) < level;
            bool IsDownAlways(MinimalSet cut, ComponentState? raised)
            {
                var states = new Dictionary<string, int>(best);
                foreach (var part in cut)
                {
                    states[part.Name] = part == raised ? part.State + 1 : part.State;
                }

                int[] peaks = cut.Conditions is [var peak] ? [peak.State] : [0, 1];
                return peaks.All(peak => IsDown(new(states) { ["Peak"] = peak }));
            }

            Assert.All(cuts, cut => Assert.True(IsDownAlways(cut, raised: null), oracle.Source));
            Assert.All(cuts, cut => Assert.DoesNotContain(cut, part => IsDownAlways(cut, part)));
            for (var round = 0; round < 100; round++)
            {
                var states = best.ToDictionary(
                    one => one.Key,
                    one => dice.Next(3) == 0 ? dice.Next(one.Value + 1) : one.Value
                );
                var holdsCut = cuts.Exists(cut =>
                    cut.All(part => states[part.Name] <= part.State)
                    && cut.Conditions.All(part => states[part.Name] == part.State)
                );
                Assert.Equal(IsDown(states), holdsCut);
            }
        }
    }

    [Fact]
    public void Measures_of_life_agree_or_name_the_shared_probability()
    {
        var (answered, refused) = (0, 0);
        foreach (var (oracle, model, level) in Levels())
        {
            var relevant = oracle.Clusters.FindAll(cluster =>
                cluster.Causes.Any(cause => model.Component(cause.Name).IsRelevant)
            );
            if (relevant.Exists(cluster => cluster.SharesLifetime))
            {
                Func<double>[] measures =
                [
                    () => model.Mttf(level),
                    () => model.TimeToReliability(0.5, level),
                    () => model.HazardRateAt(100, level),
                    () => model.FailureDensityAt(100, level),
                ];
                Assert.All(measures, measure =>
                    Assert.Contains("SplitRate", Assert.Throws<InvalidOperationException>(() => measure()).Message)
                );
                refused++;
                continue;
            }

            double Reliability(double t) => oracle.At(t, withRepair: false)[level..].Sum();
            var density = Flow(oracle, 95.5, withRepair: false, level);
            Near.Equal(density, model.FailureDensityAt(95.5, level), 1e-6, oracle.Source);
            Near.Equal(density / Reliability(95.5), model.HazardRateAt(95.5, level), 1e-6, oracle.Source);
            var reached = (Reliability(0) + Reliability(260)) / 2;
            if (Reliability(260) < 0.999 * Reliability(0))
            {
                Near.Equal(reached, Reliability(model.TimeToReliability(reached, level)), 1e-10, oracle.Source);
            }

            if (relevant.TrueForAll(cluster => cluster.Law.Kind == MixedKind.Condition || !cluster.Law.IsFixed))
            {
                Near.Equal(
                    Flow(oracle, 260, withRepair: true, level),
                    model.FailureFrequencyAt(260, level),
                    1e-6,
                    oracle.Source
                );
                double[] ends = [0, .. Enumerable.Range(0, 9).Select(power => 400 * Math.Pow(2, power))];
                var mean = ends.Zip(ends.Skip(1), (from, to) => GaussLegendreRule.Integrate(Reliability, from, to, 10))
                    .Sum();
                Near.Equal(mean, model.Mttf(level), 1e-8, oracle.Source);
                answered++;
            }
        }

        Assert.True(answered > 0 && refused > 0);
    }

    [Fact]
    public void A_draw_across_copies_gives_the_mean_of_one_parameter()
    {
        foreach (var (oracle, loaded) in MixedModels.All.Where(one => one.Oracle.Uncertain is not null))
        {
            var law = oracle.Uncertain!;
            double Down(double factor) =>
                oracle.Distribution(cluster =>
                {
                    var drawn = cluster.Law == law ? cluster with { Law = law with { A = law.A * factor } } : cluster;
                    return drawn.Distribution(cause => drawn.CauseAt(cause, Mission, withRepair: true));
                })[0];
            var integral = GaussLegendreRule.Integrate(Down, 1 - MixedModel.Spread, 1 + MixedModel.Spread, 10);

            // With one parameter, a Latin hypercube is a quadrature.
            var result = loaded.Model.Uncertainty(new() { Trials = 20_000, Sampling = Sampling.LatinHypercube });
            Near.Equal(integral / (2 * MixedModel.Spread), result.Mean, 1e-5, oracle.Source);
        }
    }

    [Fact]
    public void A_part_of_the_probabilities_keeps_its_shares_and_is_not_evaluated_without_them()
    {
        foreach (var (oracle, loaded) in MixedModels.All)
        {
            var p = loaded.NewProbabilities();
            var left = (ProbabilitySet)p.GetType().GetProperty("Left")!.GetValue(p)!;
            p.SetTime(95.5);
            left.SetTime(95.5);
            Near.Equal(oracle.At(95.5, withRepair: true)[0], loaded.Unavailability(p), Tolerance, oracle.Source);

            var train = new LoadedModel(left.GetType().DeclaringType!);
            var isGrouped = oracle.Clusters.Exists(cluster => cluster.IsGroup && cluster.Members.Contains("Left.Pump"));
            if (isGrouped && train.Model.Component("Pump").IsRelevant)
            {
                Assert.Contains(
                    "'Left.Pump'",
                    Assert.Throws<InvalidOperationException>(() => train.Unavailability(left)).Message
                );
            }
            else
            {
                Near.Equal(train.Model.UnavailabilityAt(95.5), train.Unavailability(left), context: oracle.Source);
            }
        }
    }

    private static IEnumerable<(MixedModel Oracle, CompiledModel Model, int Level)> Levels() =>
        MixedModels.All.SelectMany(
            one => one.Oracle.Values.Skip(1),
            (one, level) => (one.Oracle, one.Loaded.Model, level)
        );

    /// <summary>How often a cause's step down takes the system below the level.</summary>
    private static double Flow(MixedModel oracle, double t, bool withRepair, int level)
    {
        var flow = 0.0;
        foreach (var (cluster, cause) in oracle.Causes)
        {
            for (var from = 1; from < cluster.Law.States; from++)
            {
                var rate = cluster.CauseAt(cause, t, withRepair)[from] * cause.Share * cluster.Law.DropRate(from, t);
                var before = oracle.At(t, withRepair, cause, from).Below(level);
                var rise = oracle.At(t, withRepair, cause, from - 1).Below(level) - before;

                // What is left of a cause that makes no difference is rounding.
                flow += Math.Abs(rise) < 1e-14 ? 0 : rate * rise;
            }
        }

        return flow;
    }
}
