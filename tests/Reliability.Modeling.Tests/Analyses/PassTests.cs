using Reliability.Analysis;
using Reliability.Core.Structure;
using Reliability.Live;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Analyses;

/// <summary>Forms of diagrams that only large models get, and that random small ones therefore do not test.</summary>
public class PassTests
{
    [Fact]
    public void A_long_thin_module_with_edges_that_skip_has_its_conditional_probabilities()
    {
        // No three neighbours in a ring have failed, and neither have two components that lie far apart.
        const int Count = 90;
        var design = new ModelBuilder("Ring");
        var x = Enumerable
            .Range(0, Count)
            .Select(index => design.Component($"X{index}", 0.7 + (0.003 * index)))
            .ToArray();
        var neighbours = x.Select((own, index) => design.Parallel(own, x[(index + 1) % Count], x[(index + 2) % Count]));
        var ring = design.Series([.. neighbours, design.Parallel(x[5], x[70])]);
        var model = design.Build(design.Parallel(ring, design.Series(x[1], x[40], x[88])));
        AssertConditionals(model, model.Evaluator.View(1));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void Modules_of_many_states_have_their_conditional_probabilities_and_their_margins(int members)
    {
        // Three banks supply what their working members do. The system needs more than half of all.
        var design = new ModelBuilder("Banks");
        var banks = "ABC".Select(name => design.Sum(design.Component($"{name}", 0.8, count: members))).ToArray();
        var needed = (3 * members / 2) + 1;
        var table = Enumerable
            .Range(0, (members + 1) * (members + 1) * (members + 1))
            .Select(row => SumOfDigits(row) >= needed);
        int SumOfDigits(int row) => row == 0 ? 0 : (row % (members + 1)) + SumOfDigits(row / (members + 1));
        var model = design.Build(design.TruthVector(banks, table));
        var view = model.Structure.Unspliced(1);
        Assert.False(view.HasOnlyBooleanModules);
        AssertConditionals(model, view);

        var program = CostProgram.Of(view)!;
        var costs = new StateCosts(model, Moves.Any);
        var cells = new int[program.CellCount];
        var found = new ComponentInfo[3 * members];
        for (var vector = 0; vector < 1 << found.Length; vector++)
        {
            int[] states = [.. Enumerable.Range(0, found.Length).Select(index => (vector >> index) & 1)];
            var spare = states.Sum() - needed;
            Assert.Equal((Math.Max(0, spare + 1), Math.Max(0, -spare)), program.Run(costs, states, cells));
            if (spare < 0)
            {
                continue;
            }

            // Any working members will do, and with none to spare each is critical.
            var marks = new VariableMarks(new int[VariableMarks.Length(found.Length)]);
            program.MarkOneWay(value: 0, cells, new int[cells.Length], marks);
            if (spare == 0)
            {
                program.MarkSingleChanges(value: 0, cells, new int[cells.Length], marks);
            }

            var count = marks.List([.. model.Components], found);
            Assert.Equal(spare == 0 ? needed : spare + 1, count);
            Assert.All(found[..count], component => Assert.Equal(1, states[component.Index]));
        }
    }

    private static void AssertConditionals(CompiledModel model, CompiledStructure view)
    {
        var given = new double[view.SlotCount];
        Near.Equal(model.Unavailability(), ConditionalPass<Likelihood>.Run(view, model.SlotsOf(null), 0, given));
        for (var slot = 0; slot < given.Length; slot++)
        {
            var p = model.CreateProbabilities();
            p.Set(slot / 2, slot % 2 == 0 ? Probability.Failed : Probability.Working);
            Near.Equal(model.Unavailability(p), given[slot], context: $"At slot {slot}.");
        }
    }
}
