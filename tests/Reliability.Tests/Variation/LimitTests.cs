using Reliability.Testing;
using Reliability.Tests.Files;

namespace Reliability.Tests.Variation;

public class LimitTests
{
    private const double Mission = 87_600;

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-3)]
    [InlineData(1e-2)]
    public void The_longest_interval_is_just_short_of_where_the_closed_form_meets_the_target(double target)
    {
        static double Mean(double interval)
        {
            // The integral of 1 - exp(-rate t), as a series.
            static double Integral(double t) =>
                Enumerable
                    .Range(1, 12)
                    .Sum(k => -t * Math.Pow(-1e-6 * t, k) / MathNet.Numerics.SpecialFunctions.Factorial(k + 1));

            var whole = Math.Floor(Mission / interval);
            return ((whole * Integral(interval)) + Integral(Mission - (whole * interval))) / Mission;
        }

        var limit = OneValve.Model.FindLimit(
            "Valve.Interval",
            100,
            Mission,
            model => model.AverageUnavailability(0, Mission),
            atMost: target
        );
        Assert.InRange(Mean(limit.Value), 0, target);
        Assert.InRange(Mean(limit.Value * (1 + 2e-6)), target, 1);
        Assert.InRange(limit.FirstMiss!.Value, limit.Value, limit.Value * (1 + 2e-6));
        Near.Equal(Mean(limit.Value), limit.Result, 1e-9);
    }

    [Fact]
    public void A_sawtooth_ends_at_its_first_tooth_above_the_target_however_narrow()
    {
        // At a time T the result peaks at the intervals T / k. Only the mission time is known to the search.
        var dice = new Random(1);
        for (var round = 0; round < 30; round++)
        {
            var t = round % 2 == 0 ? Mission : 20_000 + (50_000 * dice.NextDouble());
            var tooth = t / dice.Next(2, 120);
            var target = (1 - Math.Exp(-1e-6 * tooth)) * (1 - Math.Pow(10, -3 - (2 * dice.NextDouble())));
            var limit = OneValve.Model.FindLimit(
                "Valve.Interval",
                100,
                Mission,
                model => model.UnavailabilityAt(t),
                atMost: target
            );
            Assert.InRange(limit.Value, tooth * (1 - 2e-6), tooth * (1 - 1e-12));
        }
    }

    [Fact]
    public void Tests_that_fall_together_end_the_range_though_longer_intervals_meet_the_target()
    {
        // Tested together, the pair has a mean of a third of the product of the hazards. Out of step it has a quarter.
        const double Target = 0.33e-6;
        static double Mean(CompiledModel model) => model.AverageUnavailability(0, 100_000);
        var limit = TwoValves.Model.FindLimit("A.Interval", 700, 2_000, Mean, atMost: Target);
        Assert.InRange(limit.Value, 995, 1_000);
        Assert.InRange(TwoValves.Model.Sweep("A.Interval", [1_130], Mean)[0], 0, Target);

        var both = TwoValves.Model.FindLimit(["A.Interval", "B.Interval"], 700, 2_000, Mean, atMost: Target);
        Near.Equal(Math.Sqrt(3 * Target) / 1e-6, both.Value, 3e-3);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Tests_that_take_time_make_short_intervals_miss_too()
    {
        var interval = "<parameter name='period'/>";
        var test =
            $"{FileModels.Floats("1e-5 1e-5 1")}{interval}{interval}{FileModels.Floats("0 2")}"
            + $"<bool value='false'/>{FileModels.Floats("1 0 t")}";
        var tree = FileModels.Single(
            $"<periodic-test>{test}</periodic-test>",
            $"<define-parameter name='period'>{FileModels.Floats("500")}</define-parameter>"
        );
        var model = new UserProject(
            "[ReliabilityModel(MissionTime = 20000), OpenPsa(\"t.xml\")] public partial class Tree;"
        )
            .WithFile("t.xml", tree)
            .Load()
            .Single()
            .Model;
        static double Mean(CompiledModel model) => model.AverageUnavailability(0, 20_000);

        // The mean is about 2 / interval + 5e-6 interval, which is 0.01 at 225 and at 1,775.
        var refusal = Assert.Throws<InvalidOperationException>(() =>
            model.FindLimit("period", 100, 5_000, Mean, atMost: 0.01)
        );
        Assert.Contains("It is first met at about 22", refusal.Message);
        Assert.InRange(model.FindLimit("period", 300, 5_000, Mean, atMost: 0.01).Value, 1_750, 1_900);
    }

    [Fact]
    public void A_search_may_go_down_and_keep_a_result_high()
    {
        var exact = -100 / Math.Log(0.999);
        var least = OneValve.Model.FindLimit(
            "Valve.Mttf",
            from: 1e9,
            to: 1,
            model => model.ReliabilityAt(100),
            atLeast: 0.999
        );
        Assert.InRange(least.Value, exact, exact * (1 + 2e-6));

        var worst = OneValve.Model.FindLimit(
            "Valve.Availability",
            from: 1,
            to: 0,
            model => model.Unavailability(),
            atMost: 3e-8
        );
        Assert.InRange(1 - worst.Value, 3e-8 * (1 - 2e-6), 3e-8);

        var all = OneValve.Model.FindLimit(
            "Valve.Mttf",
            from: 1e9,
            to: 1e8,
            model => model.ReliabilityAt(100),
            atLeast: 0.999
        );
        Assert.Equal((1e8, null), (all.Value, all.FirstMiss));
    }

    [Fact]
    public void A_search_that_could_mislead_is_refused()
    {
        static string Refusal(Func<CompiledModel, double> result) =>
            Assert
                .Throws<InvalidOperationException>(() =>
                    OneValve.Model.FindLimit("Valve.Interval", 100, 200, result, atMost: 0.5)
                )
                .Message;

        Assert.Contains("asks the model that it is given", Refusal(_ => OneValve.Unavailability()));
        Assert.Contains("No other value", Refusal(model => model.Availability()));
        Assert.Contains("NaN", Refusal(_ => double.NaN));
        Assert.Contains("With 'Valve.Interval' at 100: ", Refusal(model => model.Mtbf()));
        Assert.Throws<ArgumentException>(() =>
            OneValve.Model.FindLimit("Valve.Interval", 100, 200, model => model.Unavailability())
        );
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            OneValve.Model.FindLimit("Valve.Interval", 0, 200, _ => 0, atMost: 1)
        );
    }
}
