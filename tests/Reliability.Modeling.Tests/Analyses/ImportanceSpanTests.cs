using Reliability.Analysis;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Analyses;

public class ImportanceSpanTests
{
    private const double Accuracy = 1e-9;

    [Theory]
    [InlineData("random", 2, false)]
    [InlineData("random", 2, true)]
    [InlineData("random", 4, false)]
    [InlineData("nested", 2, false)]
    [InlineData("parallel", 3, false)]
    public void The_worths_keep_their_digits_however_much_one_component_dominates(
        string shape,
        int states,
        bool negates
    )
    {
        for (var seed = 0; seed < 14; seed++)
        {
            var tree = new BlockTree(shape, 20, states, negates, seed);
            var random = new Random(seed);
            var numbers = new double[tree.Count][];
            var p = tree.Model.CreateProbabilities();
            for (var index = 0; index < tree.Count; index++)
            {
                numbers[index] = tree.Draw(random, Math.Pow(10, -seed * random.NextDouble()));
                p.Set(index, numbers[index]);
            }

            var level = random.Next(1, states);
            var down = tree.Oracle(numbers, level).Down;
            var rows = new ImportanceMeasures[tree.Model.GradientLength];
            tree.Model.Importance(p, level, rows);
            foreach (var row in rows)
            {
                double DownGiven(int state)
                {
                    double[][] given = [.. numbers];
                    given[row.ComponentIndex] = new double[states];
                    given[row.ComponentIndex][state] = 1;
                    return tree.Oracle(given, level).Down;
                }

                var raw = DownGiven(row.State - 1) / down;
                double[] expected =
                [
                    raw,
                    down / DownGiven(row.State),
                    raw * numbers[row.ComponentIndex][row.State - 1],
                ];
                Near.Equal(expected, [row.Raw, row.Rrw, row.Diagnostic], Accuracy, $"{row}, seed {seed}");
            }
        }
    }

    [Fact]
    public void A_module_that_is_false_while_the_system_works_keeps_the_digits_of_its_components()
    {
        // A module is 1 when all its variables are at their best. With both conditions true this one has failed, so its 0 is
        // "works", and differences of its nodes are differences of numbers near 1.
        var design = new ModelBuilder("Watch");
        var fog = design.Condition("Fog", probability: 1e-14);
        var rain = design.Condition("Rain", probability: 1e-14);
        var weak = design.Component("Weak", unavailability: 0.5);
        var lamps = design.Component("Lamps", unavailability: 1e-5, count: 19);
        var inFog = design.If(rain, design.Constant(false), design.KOutOfN(18, weak, lamps));
        var sees = design.If(fog, inFog, design.KOutOfN(19, weak, lamps));
        var model = design.Build(design.Structure(design.Parallel(sees, design.Component("Radar", 0.9))));
        var p = model.CreateProbabilities();
        foreach (var row in model.Importance(p))
        {
            var fixedUp = model.CreateProbabilities();
            fixedUp.Set(row.Name, Probability.Working);
            Near.Equal(model.Unavailability(p) / model.Unavailability(fixedUp), row.Rrw, Accuracy);
        }
    }

    [Theory]
    [InlineData("random", false)]
    [InlineData("random", true)]
    [InlineData("parallel", false)]
    public void The_span_has_the_rows_of_the_list_and_allocates_nothing_for_other_numbers(string shape, bool negates)
    {
        var tree = new BlockTree(shape, 30, negates: negates);
        var model = tree.Model;
        var p = model.CreateProbabilities();
        var rows = new ImportanceMeasures[model.GradientLength + 1];
        model.Importance(p, default, rows);

        var random = new Random(1);
        foreach (var rarity in new[] { 1.9, 1e-3, 1e-9 })
        {
            for (var index = 0; index < tree.Count; index++)
            {
                p.Set(index, tree.Draw(random, rarity));
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            model.Importance(p, default, rows);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            Assert.Equal(
                model
                    .Importance(p)
                    .Select(row => (row.Component.Index, row.State, row.Birnbaum, row.Criticality, row.Rrw)),
                rows[..^1].Select(row => (row.ComponentIndex, row.State, row.Birnbaum, row.Criticality, row.Rrw))
            );
        }

        Assert.Equal(0, rows[^1].State);
        var tooShort = Assert.Throws<ArgumentException>(() => model.Importance(p, default, rows.AsSpan(2)));
        Assert.Equal("results", tooShort.ParamName);
    }

    [Fact]
    public void Pairs_that_are_walked_give_what_those_that_are_laid_out_do()
    {
        var design = new ModelBuilder("Band");
        var x = Enumerable.Range(0, 30).Select(index => design.Component($"X{index}", 0.2 + (0.02 * index))).ToArray();
        var inner = design.KOutOfN(3, 6, x[..10]);
        var model = design.Build(design.KOutOfN(8, 14, [inner, .. x[10..]]), new() { Noncoherent = true });
        var view = model.Evaluator.View(1);
        var walked = new RiseAndFall[view.SlotCount];
        NoncoherentBirnbaum.Walk(view, model.SlotsOf(null), walked);
        var laidOut = NoncoherentBirnbaum.Of(view, model.SlotsOf(null));
        Assert.Equal(x.Length, walked.Count(step => step.Rise > 0 && step.Fall > 0));
        Near.Equal(
            [.. walked.SelectMany(step => new[] { step.Rise, step.Fall })],
            [.. laidOut.SelectMany(step => new[] { step.Rise, step.Fall })]
        );
    }

    [Fact]
    public void Dependent_groups_allocate_nothing_for_a_gradient_importance_or_a_live_risk()
    {
        const double Rate = 1e-3;
        var design = new ModelBuilder("Station");
        var main = design.Component("Main", failureRate: Rate, mttr: 10);
        var spare = design.Component("Spare", failureRate: Rate, mttr: 10);
        var valve = design.Component("Valve", failureRate: Rate, mttr: 10);
        var model = design.Build(design.Series(valve, design.Standby([main, spare])));
        var live = model.CreateLiveState();
        live.Set("Valve", 1);
        live.Set("Spare", 1);
        var gradient = new double[3];
        var rows = new ImportanceMeasures[3];
        (double Both, double One, string? Repair) Ask()
        {
            model.Gradient(null, default, gradient);
            model.Importance(null, default, rows);
            live.Set("Main", 1);
            var both = live.SurvivalProbability(100);
            live.Set("Main", 0);
            return (both, live.SurvivalProbability(100), live.BestRepair(100)?.Component.Name);
        }

        Ask();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var (both, one, repair) = Ask();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Near.Equal([1.1 * Math.Exp(-0.2), Math.Exp(-0.2)], [both, one], Accuracy);
        Assert.Equal("Main", repair);
        Assert.Equal(gradient, rows.Select(row => row.Birnbaum));
    }
}
