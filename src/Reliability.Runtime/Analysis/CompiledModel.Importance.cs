using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using Reliability.Analysis;
using Reliability.Core.Structure;
using Reliability.Dependence;

namespace Reliability;

public sealed partial class CompiledModel
{
    private readonly ConcurrentDictionary<int, RiseAndFall[]> _structuralImportance = new(
        concurrencyLevel: 1,
        capacity: 1
    );

    /// <summary>
    /// The importance of every component: a row for each state but its worst, in declaration order and then by state.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <param name="level">The level that counts as working.</param>
    public IReadOnlyList<ComponentImportance> Importance(ProbabilitySet? p = null, SystemLevel level = default)
    {
        RequireExact();
        if (Joint is { } joint)
        {
            var parts = new MemberImportance(joint, p ?? Declared, LevelIndex(level));
            var structural = _changeOfLogic is null
                ? StructuralParts(LevelIndex(level))
                : [.. Enumerable.Repeat(new RiseAndFall(double.NaN, double.NaN), Structure.SlotCount)];
            return Rows(structural, parts.Slots, parts.Birnbaum, parts.DownGiven, parts.Down, parts.Up);
        }

        var slots = SlotsOf(p);
        var index = LevelIndex(level);
        var view = Evaluator.CompactView(index);
        var birnbaum = BirnbaumParts(slots, index);
        var downGiven = new double[slots.Length];
        var down = ConditionalPass<Likelihood>.Run(view, slots, 0, downGiven);
        var up = ByInput.Probabilities(view, slots)[view.InputCount - 1][1];
        return Rows(StructuralParts(index), slots, birnbaum, downGiven, down, up);
    }

    private ReadOnlyCollection<ComponentImportance> Rows(
        RiseAndFall[] structural,
        ReadOnlySpan<double> slots,
        RiseAndFall[] birnbaum,
        double[] downGiven,
        double down,
        double up
    )
    {
        // Bayes' rule: given × state / system. Dividing first keeps a product of two rare events from underflowing.
        static double Share(double given, double state, double system) =>
            given == 0 ? 0 / system : state / system * given;
        var rows = new List<ComponentImportance>(GradientLength);
        foreach (var component in Components)
        {
            for (var state = 1; state < component.States; state++)
            {
                var slot = Structure.Offsets[component.Variable] + state;
                var change = birnbaum[slot];
                var lower = slots[slot - 1];
                var upper = slots[slot];
                rows.Add(
                    new(component, state, structural[slot], change)
                    {
                        FailureCriticality = Share(change.Rise, lower, down),
                        RepairCriticality = Share(change.Fall, upper, down),
                        SuccessCriticality = Share(change.Rise, upper, up) + Share(change.Fall, lower, up),
                        Diagnostic = Math.Min(1, Share(downGiven[slot - 1], lower, down)),
                        Raw = downGiven[slot - 1] / down,
                        Rrw = down / downGiven[slot],
                    }
                );
            }
        }

        return rows.AsReadOnly();
    }

    /// <summary>
    /// The <see cref="ComponentImportance.Structural"/> of each row of <see cref="Importance"/>. It needs no data.
    /// </summary>
    /// <param name="level">The level that counts as working.</param>
    public IReadOnlyList<double> StructuralImportance(SystemLevel level = default)
    {
        RequireExact();
        RequireCompiledLogic();
        var parts = StructuralParts(LevelIndex(level));
        return Array.AsReadOnly([.. RowSlots().Select(slot => parts[slot].Rise + parts[slot].Fall)]);
    }

    /// <summary>The slot of the upper state of each row of a gradient.</summary>
    internal IEnumerable<int> RowSlots() =>
        Components.SelectMany(component =>
            Enumerable.Range(Structure.Offsets[component.Variable] + 1, component.States - 1)
        );

    /// <summary>Structural importance is Birnbaum importance when all states are equally likely.</summary>
    private RiseAndFall[] StructuralParts(int level) =>
        _structuralImportance.GetOrAdd(level, _ => BirnbaumParts(UniformSlots, level));

    private RiseAndFall[] BirnbaumParts(ReadOnlySpan<double> slots, int level)
    {
        if (!IsCoherent)
        {
            return NoncoherentBirnbaum.Of(Evaluator.View(level), slots);
        }

        // A coherent system never falls on a step up, so the gradient, which is far cheaper, is the rise alone.
        var gradient = new double[GradientLength];
        var results = new RiseAndFall[slots.Length];
        GradientEvaluator.Evaluate(slots, level, gradient);
        foreach (var (slot, derivative) in RowSlots().Zip(gradient))
        {
            results[slot] = new(Math.Abs(derivative), 0);
        }

        return results;
    }
}
