using System.Collections.Concurrent;
using Reliability.Analysis;

namespace Reliability;

public sealed partial class CompiledModel
{
    private readonly ConcurrentDictionary<int, Flip[]> _structuralImportance = new(concurrencyLevel: 1, capacity: 1);

    /// <summary>The importance of every component: a row for each state but its worst, in declaration order and then by state.</summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <param name="level">The level that counts as working.</param>
    public IReadOnlyList<ComponentImportance> Importance(ProbabilitySet? p = null, SystemLevel level = default)
    {
        var slots = SlotsOf(p);
        var index = LevelIndex(level);
        var view = Evaluator.View(index);
        var structural = StructuralFlips(index);
        var birnbaum = FlipsOf(slots, index);
        var given = new double[slots.Length];
        var down = ConditionalPass<Likelihood>.Run(view, slots, 0, given);
        var up = ByInput.Probabilities(view, slots)[view.InputCount - 1][1];

        // Dividing first keeps a product of two rare events from underflowing.
        static double Share(double given, double state, double system) =>
            given == 0 ? 0 / system : state / system * given;
        var rows = new List<ComponentImportance>(GradientLength);
        foreach (var component in Components)
        {
            for (var state = 1; state < component.States; state++)
            {
                var slot = Structure.Offsets[component.Variable] + state;
                var (flip, lower, upper) = (birnbaum[slot], slots[slot - 1], slots[slot]);
                rows.Add(
                    new(component, state, structural[slot], flip)
                    {
                        FailureCriticality = Share(flip.Rise, lower, down),
                        RepairCriticality = Share(flip.Fall, upper, down),
                        SuccessCriticality = Share(flip.Rise, upper, up) + Share(flip.Fall, lower, up),
                        Diagnostic = Math.Min(1, Share(given[slot - 1], lower, down)),
                        Raw = given[slot - 1] / down,
                        Rrw = down / given[slot],
                    }
                );
            }
        }

        return rows.AsReadOnly();
    }

    /// <summary>The <see cref="ComponentImportance.Structural"/> of each row of <see cref="Importance"/>. It needs no data.</summary>
    /// <param name="level">The level that counts as working.</param>
    public IReadOnlyList<double> StructuralImportance(SystemLevel level = default)
    {
        var flips = StructuralFlips(LevelIndex(level));
        return Array.AsReadOnly([.. RowSlots().Select(slot => flips[slot].Rise + flips[slot].Fall)]);
    }

    /// <summary>The slot of the upper state of each row of a gradient.</summary>
    internal IEnumerable<int> RowSlots() =>
        Components.SelectMany(component =>
            Enumerable.Range(Structure.Offsets[component.Variable] + 1, component.States - 1)
        );

    private Flip[] StructuralFlips(int level) =>
        _structuralImportance.GetOrAdd(level, _ => FlipsOf(UniformSlots, level));

    private Flip[] FlipsOf(ReadOnlySpan<double> slots, int level)
    {
        if (!IsCoherent)
        {
            return Flips.Of(Evaluator.View(level), slots);
        }

        var (gradient, results) = (new double[GradientLength], new Flip[slots.Length]);
        GradientEvaluator.Evaluate(slots, level, gradient);
        foreach (var (slot, derivative) in RowSlots().Zip(gradient))
        {
            results[slot] = new(Math.Abs(derivative), 0);
        }

        return results;
    }
}
