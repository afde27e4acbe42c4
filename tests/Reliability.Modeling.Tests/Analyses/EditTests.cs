using Reliability.Edits;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Analyses;

/// <summary>Large models, which evaluate again only what has changed.</summary>
public class EditTests
{
    private const int Count = 1_500;

    private static readonly Lazy<BlockTree> s_tree = new(() => new("random", Count));

    [Theory]
    [InlineData("random", 2, false, 0.5)]
    [InlineData("random", 2, false, 1e-9)]
    [InlineData("random", 2, true, 0.5)]
    [InlineData("random", 3, false, 0.5)]
    [InlineData("nested", 2, false, 1e-3)]
    [InlineData("nested", 2, true, 0.5)]
    [InlineData("series", 2, false, 1e-200)]
    [InlineData("series", 4, false, 1e-3)]
    public void Any_history_of_edits_gives_the_oracles_result_and_that_of_a_new_set(
        string shape,
        int states,
        bool negates,
        double rarity
    )
    {
        var tree = new BlockTree(shape, Count, states, negates);
        var model = tree.Model;
        Assert.All(PathEvaluator.ForEachLevel(model.Evaluator), Assert.NotNull);
        Assert.NotNull(model.CreateProbabilities().Edits);

        var random = new Random(2);
        var numbers = Enumerable.Range(0, Count).Select(_ => tree.Draw(random, rarity)).ToArray();
        var p = SetOf(model, numbers);
        for (var round = 0; round < 12; round++)
        {
            // Bursts of every length, around that of the log too. Levels see different numbers of them.
            var level = 0;
            for (var burst = 0; burst < 6; burst++)
            {
                for (var edit = random.Next(3) == 0 ? random.Next(24) : 1; edit > 0; edit--)
                {
                    var index = random.Next(Count);
                    numbers[index] = tree.Draw(random, random.Next(4) == 0 ? Math.Sqrt(rarity) : rarity);
                    p.Set(index, numbers[index]);
                }

                level = random.Next(1, states);
                var (down, up) = tree.Oracle(numbers, level);
                Near.Equal([down, up], [model.Unavailability(p, level), model.Availability(p, level)]);
            }

            var edited = (model.Unavailability(p, level), model.Availability(p, level));
            var fresh = SetOf(model, numbers);
            Assert.Equal(edited, (model.Unavailability(fresh, level), model.Availability(fresh, level)));
        }
    }

    [Fact]
    public void An_edit_of_each_component_reaches_the_result()
    {
        var tree = new BlockTree("series", Count);
        var p = SetOf(tree.Model, [.. Enumerable.Repeat<double[]>([0, 1], Count)]);
        for (var index = 0; index < Count; index++)
        {
            p.Set(index, Probability.OfFailure(1e-30));
            Assert.Equal(1e-30, tree.Model.Unavailability(p));
            p.Set(index, Probability.Working);
        }

        Assert.Equal(0, tree.Model.Unavailability(p));
        Assert.Equal(1, tree.Model.Availability(p, level: 0));
    }

    [Fact]
    public void No_edit_is_lost_when_threads_set_different_components()
    {
        const int EditsOfEach = 100_000;
        var p = s_tree.Value.Model.CreateProbabilities();
        var before = p.Edits!.Count;
        void EditOften(int component)
        {
            for (var edit = 0; edit < EditsOfEach; edit++)
            {
                p.Set(component, Probability.Failed);
            }
        }

        p.Set(0, Probability.Working);
        p.Set(1, Probability.Working);
        Parallel.For(0, 2, EditOften);

        Assert.Equal(before + 2 + (2 * EditsOfEach), p.Edits.Count);
    }

    [Fact]
    public void Threads_that_read_one_set_each_see_every_edit()
    {
        var tree = s_tree.Value;
        var random = new Random(3);
        var numbers = Enumerable.Range(0, Count).Select(_ => tree.Draw(random, 0.9)).ToArray();
        var p = SetOf(tree.Model, numbers);
        for (var round = 0; round < 50; round++)
        {
            var index = random.Next(Count);
            numbers[index] = tree.Draw(random, 0.9);
            p.Set(index, numbers[index]);
            var results = new double[8];
            Parallel.For(0, results.Length, reader => results[reader] = tree.Model.Unavailability(p));
            Near.Equal(tree.Oracle(numbers, level: 1).Down, Assert.Single(results.Distinct()));
        }
    }

    [Fact]
    public void A_time_a_part_and_other_numbers_are_followed()
    {
        var unit = new ModelBuilder("Unit");
        var draft = unit.Draft(unit.Component("Pump", failureRate: 1e-6), new() { MissionTime = 1 });
        var design = new ModelBuilder("Line");
        var model = design.Build(design.Series(design.Subsystem("Units", draft, Count)), new() { MissionTime = 1 });
        var p = model.CreateProbabilities();
        Near.Equal(Math.Exp(-1e-6 * Count), model.Availability(p));

        p.SetTime(100);
        Near.Equal(Math.Exp(-1e-4 * Count), model.Availability(p));

        var part = new Part(draft.Compile(), p, firstVariable: 700);
        part.Set(0, 0.5);
        Near.Equal(0.5 * Math.Exp(-1e-4 * (Count - 1)), model.Availability(p));
        part.SetTime(300);
        Near.Equal(Math.Exp(-1e-4 * (Count + 2)), model.Availability(p));

        Assert.Throws<ArgumentOutOfRangeException>(() => p.Set(3, 1.5));
        Near.Equal(Math.Exp(-1e-4 * (Count + 2)), model.Availability(p));

        var parameters = model.CreateParameters();
        parameters.Set("Units[9].Pump.FailureRate", 1e-6 * (1 + Count));
        Near.Equal(Math.Exp(-1e-6 * Count), model.Availability());
        Near.Equal(Math.Exp(-2e-6 * Count), model.With(parameters).Availability());
    }

    [Fact]
    public void Neither_an_edit_nor_another_set_allocates()
    {
        var model = s_tree.Value.Model;
        var p = model.CreateProbabilities();
        var other = model.CreateProbabilities();
        var first = model.Availability(p);

        var before = GC.GetAllocatedBytesForCurrentThread();
        p.Set(7, 0.25);
        model.Unavailability(p);
        var again = model.Availability(other);
        Assert.Equal((first, before), (again, GC.GetAllocatedBytesForCurrentThread()));
    }

    private static ProbabilitySet SetOf(CompiledModel model, double[][] numbers)
    {
        var p = model.CreateProbabilities();
        foreach (var (index, states) in numbers.Index())
        {
            p.Set(index, states);
        }

        return p;
    }

    /// <summary>What generated code makes for a subsystem.</summary>
    private sealed class Part(CompiledModel model, ProbabilitySet whole, int firstVariable)
        : ProbabilitySet(model, whole, firstVariable);
}
