using MathNet.Numerics;
using Reliability.Testing;
using Reliability.Tests.Dependence;

namespace Reliability.Tests.Repair;

public class MaintainabilityTests
{
    private const double Accuracy = 1e-9;

    private static readonly Lazy<LoadedProject> s_models = new(() =>
        new UserProject(
            """
            [ReliabilityModel]
            public partial class Pair
            {
                [Component(Mttf = 1e9, Mttr = 10)] public partial bool A { get; set; }
                [Component(Mttf = 1e12, Mttr = 40)] public partial bool B { get; set; }
                [Structure] public bool Works => A || B;
            }

            [ReliabilityModel]
            public partial class Graded
            {
                [Component(States = 3), Transition(2, 1, 0.1), Transition(1, 0, 0.5), Transition(0, 2, 2), Transition(1, 2, 1.5)]
                public partial int Unit { get; set; }
                [Condition(Probability = 0.3)] public partial bool Peak { get; set; }
                [Structure] public bool Works => Peak ? Unit == 2 : Unit >= 1;
            }

            [ReliabilityModel(MissionTime = 10)]
            public partial class Awkward
            {
                [Component(Mttr = 5), Weibull(Scale = 100, Shape = 2)] public partial bool Worn { get; set; }
                [Component(Mttf = 100)] public partial bool Lost { get; set; }
                [Component(Mttf = 100, Mttr = 1), PeriodicTest(Interval = 5)] public partial bool Tested { get; set; }
                [Component(Availability = 0.9)] public partial bool Fixed { get; set; }
                [Structure] public bool Works => Worn && Lost && Tested && Fixed;
            }

            [ReliabilityModel]
            public partial class Wearing
            {
                [Structure, Component(Mttr = 5), Weibull(Scale = 100, Shape = 2)] public partial bool Worn { get; set; }
            }
            """
        ).Load()
    );

    [Fact]
    public void Random_plants_and_their_members_agree_with_the_whole_chain()
    {
        var plants = Enumerable.Range(0, 12).Select(seed => new RandomPlant(2 * seed)).ToList();
        var project = new UserProject([.. plants.Select((plant, seed) => plant.Source($"Plant{seed}"))]).Load();
        foreach (var (seed, plant) in plants.Index())
        {
            var model = project.Model($"Plant{seed}").Model;
            var chain = new WholeChain(plant, 1);
            var context = plant.Source($"Plant{seed}");
            var unit = plant.Crew[0];
            Near.Equal(chain.Maintainability(0.7), model.MaintainabilityAt(0.7), Accuracy, context);
            Near.Equal(chain.Maintainability(0.7, unit), model.MaintainabilityAt($"S{unit}", 0.7), Accuracy, context);

            // A mean is the integral of the probability of lasting longer.
            Near.Equal(MeanOf(t => model.MaintainabilityAt(t)), model.MeanDownTime(), 1e-8, context);
            Near.Equal(
                MeanOf(t => model.MaintainabilityAt($"S{unit}", t)),
                model.MeanTimeToRestore($"S{unit}"),
                1e-8,
                context
            );
        }
    }

    [Fact]
    public void A_parallel_pair_is_restored_by_the_first_repair_however_rarely_it_fails()
    {
        var model = Model("Pair");
        Near.Equal(1 - Math.Exp(-0.125 * 6), model.MaintainabilityAt(6), Accuracy);
        Near.Equal(0.125e-20, model.MaintainabilityAt(1e-20), Accuracy);
        Assert.Equal(0, model.MaintainabilityAt(0));
        Assert.Equal(1, model.MaintainabilityAt(double.PositiveInfinity));
        Near.Equal(8, model.MeanDownTime(), Accuracy);
        Near.Equal(1 - Math.Exp(-0.5), model.MaintainabilityAt("B", 20), Accuracy);
        Near.Equal(40, model.MeanTimeToRestore("B"), Accuracy);
    }

    [Fact]
    public void A_component_of_several_states_has_a_time_for_each_level()
    {
        // Below its best state it stays in state 1 for a mean of 0.5, and one time in four goes on to state 0 for another 0.5.
        var model = Model("Graded");
        var belowBest = 1 - (Math.Exp(-2) * (1 + 0.5));
        Near.Equal(0.625, model.MeanTimeToRestore("Unit", state: 2), Accuracy);
        Near.Equal(belowBest, model.MaintainabilityAt("Unit", 1, state: 2), Accuracy);
        Near.Equal(1 - Math.Exp(-2), model.MaintainabilityAt("Unit", 1), Accuracy);

        // Off peak, only one of those four is an outage.
        var expected = ((0.3 * belowBest) + (0.7 * 0.25 * (1 - Math.Exp(-2)))) / (0.3 + (0.7 * 0.25));
        Near.Equal(expected, model.MaintainabilityAt(1), Accuracy);
    }

    [Theory]
    [InlineData(12, 100)]
    [InlineData(20, 1_000_000)]
    public void A_long_series_agrees_with_its_renewal_equation_whole_or_cut(int count, int mttf) =>
        Near.Equal(OfSeries(count, mttf, 5), Series(count, mttf).MaintainabilityAt(5), 1e-7);

    [Fact]
    [Trait("Category", "Slow")]
    public void A_chain_that_is_too_large_gives_bounds()
    {
        var model = Series(24, 300);
        var (lower, upper) = model.MaintainabilityBoundsAt(5);
        Assert.InRange(OfSeries(24, 300, 5), lower, upper);
        Assert.InRange(upper - lower, 1e-9, 0.05);
        Assert.Contains(
            "MaintainabilityBoundsAt",
            Assert.Throws<InvalidOperationException>(() => model.MaintainabilityAt(5)).Message
        );
    }

    [Fact]
    public void What_has_no_time_to_restore_is_refused_by_name()
    {
        static void Refused(string message, Func<double> measure) =>
            Assert.Contains(message, Assert.Throws<InvalidOperationException>(() => measure()).Message);

        var awkward = Model("Awkward");
        Near.Equal(1 - Math.Exp(-1), awkward.MaintainabilityAt("Worn", 5), Accuracy);
        Refused("'Lost' of Awkward has no time to restore: it is never repaired", () =>
            awkward.MeanTimeToRestore("Lost")
        );
        Refused("wait for a test", () => awkward.MaintainabilityAt("Tested", 1));
        Refused("failure and repair rates", () => awkward.MeanTimeToRestore("Fixed"));
        Refused("is a condition", () => Model("Graded").MeanTimeToRestore("Peak"));
        Refused("no maintainability in the long run: 'Lost'", () => awkward.MaintainabilityAt(1));
        Refused("'Worn' of Wearing has a Weibull lifetime", () => Model("Wearing").MaintainabilityAt(1));
        Near.Equal(5, Model("Wearing").MeanDownTime(), Accuracy);
        Assert.Throws<ArgumentOutOfRangeException>(() => awkward.MeanTimeToRestore("Worn", state: 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => awkward.MaintainabilityAt("Worn", -1));
    }

    private static CompiledModel Model(string name) => s_models.Value.Model(name).Model;

    /// <summary>Component i has the mean repair time i.</summary>
    private static CompiledModel Series(int count, int mttf)
    {
        var units = Enumerable.Range(1, count).ToList();
        var members = string.Concat(
            units.Select(i => $"[Component(Mttf = {mttf}, Mttr = {i})] public partial bool U{i} {{ get; }}")
        );
        var all = string.Join(" && ", units.Select(i => $"U{i}"));
        var source =
            $"[ReliabilityModel] public partial class Line {{ {members} [Structure] public bool Works => {all}; }}";
        return new UserProject(source).Load().Single().Model;
    }

    /// <summary>
    /// A series has one up state. If P(t) is the probability of being in it after starting there, and G(t) after a failure,
    /// then G = M + the convolution of M and P'. This solves that by the trapezoidal rule.
    /// </summary>
    private static double OfSeries(int count, int mttf, double end)
    {
        const int Steps = 4_000;
        var step = end / Steps;
        var units = Enumerable.Range(1, count).ToList();
        double Unsettled(int i, double t) => Math.Exp(-t * ((1.0 / mttf) + (1.0 / i)));
        double FromUp(int i, double t) => (mttf + (i * Unsettled(i, t))) / (mttf + i);
        double FromDown(int i, double t) => mttf * (1 - Unsettled(i, t)) / (mttf + i);

        var slopes = new double[Steps + 1];
        var restored = new double[Steps + 1];
        for (var k = 0; k <= Steps; k++)
        {
            var t = k * step;
            var allUp = units.Aggregate(1.0, (product, i) => product * FromUp(i, t));
            slopes[k] = -allUp * units.Sum(i => Unsettled(i, t) / mttf / FromUp(i, t));
            var rest = allUp * units.Average(i => FromDown(i, t) / FromUp(i, t));
            for (var earlier = 1; earlier < k; earlier++)
            {
                rest -= step * restored[earlier] * slopes[k - earlier];
            }

            restored[k] = rest / (1 + (step * slopes[0] / 2));
        }

        return restored[Steps];
    }

    private static double MeanOf(Func<double, double> maintainability)
    {
        double[] cuts = [0, 0.25, 1, 4, 16, 64, 256];
        return cuts.Zip(cuts[1..])
            .Sum(part => Integrate.GaussLegendre(t => 1 - maintainability(t), part.First, part.Second, 16));
    }
}
