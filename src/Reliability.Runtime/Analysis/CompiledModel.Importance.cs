using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Analysis;
using Reliability.Dependence;
using Reliability.Evaluation;

namespace Reliability;

// What is kept here depends on no number, so only the origin keeps it. Threads that race make equal copies.
public sealed partial class CompiledModel
{
    private RowComponent[]? _rowComponents;

    // By level.
    private RiseAndFall[]?[]? _structuralParts;
    private CoherentImportance?[]? _coherentImportance;

    /// <summary>One for each of <see cref="Components"/>.</summary>
    internal RowComponent[] RowComponents => Origin._rowComponents ??= FindRowComponents();

    /// <summary>
    /// The importance of every component: a row for each state but its worst, in declaration order and then by state.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <param name="level">The level that counts as working.</param>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public IReadOnlyList<ComponentImportance> Importance(ProbabilitySet? p = null, SystemLevel level = default)
    {
        RequireExact();
        using var scratch = Scratch.Rent(GradientLength * (Unsafe.SizeOf<ImportanceMeasures>() / sizeof(double)));
        var measures = MemoryMarshal.Cast<double, ImportanceMeasures>(scratch.Span);
        Importance(p, level, measures);
        var structural =
            Joint is null || _changeOfLogic is null
                ? StructuralParts(LevelIndex(level))
                : [.. Enumerable.Repeat(new RiseAndFall(double.NaN, double.NaN), Structure.SlotCount)];
        return Rows(structural, measures);
    }

    /// <summary>
    /// The rows of <see cref="Importance(ProbabilitySet, SystemLevel)"/> without their structural measures, for a loop
    /// that should not allocate.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if null.</param>
    /// <param name="level">The level that counts as working.</param>
    /// <param name="results">Takes <see cref="GradientLength"/> rows, by component and then by state.</param>
    public void Importance(ProbabilitySet? p, SystemLevel level, Span<ImportanceMeasures> results)
    {
        RequireExact();
        var index = LevelIndex(level);
        results = Check.Room(results, GradientLength);
        if (Joint is null && Origin.IsCoherent)
        {
            var byLevel = Origin._coherentImportance ??= new CoherentImportance?[Structure.LevelCount];
            var coherent = byLevel[index] ??= new(Origin, index);
            coherent.Run(this, p, level, results);
            return;
        }

        using var scratch = Scratch.Rent(ImportanceParts.Length(JointEvaluator.Structure.SlotCount));
        var parts = new ImportanceParts(scratch.Span);
        var down = FindImportanceParts(p, index, parts);
        parts.WriteRows(this, new(down, Availability(p, level)), results);
    }

    /// <summary>
    /// The <see cref="ComponentImportance.Structural"/> of each row of <see cref="Importance(ProbabilitySet, SystemLevel)"/>.
    /// It needs no data.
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
        RowComponents.SelectMany(component => Enumerable.Range(component.FirstSlot + 1, component.States - 1));

    private RowComponent[] FindRowComponents()
    {
        var components = new RowComponent[Components.Count];
        var row = 0;
        foreach (var component in Components)
        {
            components[component.Index] = new(Structure.Offsets[component.Variable], component.States, row);
            row += component.States - 1;
        }

        return components;
    }

    /// <summary>Fills the parts, for a model of any kind, and returns the unavailability.</summary>
    private double FindImportanceParts(ProbabilitySet? p, int level, ImportanceParts parts)
    {
        if (Joint is { } joint)
        {
            return new MemberImportance(joint, p ?? Declared, level, parts).Find();
        }

        var slots = SlotsOf(p);
        slots.CopyTo(parts.Slots);
        FindBirnbaumParts(slots, level, parts.Birnbaum);
        return ConditionalPass<Likelihood>.Run(Evaluator.CompactView(level), slots, 0, parts.DownGiven);
    }

    private ReadOnlyCollection<ComponentImportance> Rows(
        RiseAndFall[] structural,
        ReadOnlySpan<ImportanceMeasures> measures
    )
    {
        var components = RowComponents;
        var rows = new ComponentImportance[measures.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            ref readonly var own = ref measures[row];
            var slot = components[own.ComponentIndex].FirstSlot + own.State;
            rows[row] = new(_byIndex[own.ComponentIndex], structural[slot], own);
        }

        return new(rows);
    }

    /// <summary>Structural importance is Birnbaum importance when all states are equally likely.</summary>
    private RiseAndFall[] StructuralParts(int level)
    {
        var byLevel = Origin._structuralParts ??= new RiseAndFall[]?[Structure.LevelCount];
        if (Volatile.Read(ref byLevel[level]) is not { } parts)
        {
            parts = new RiseAndFall[Structure.SlotCount];
            FindBirnbaumParts(UniformSlots, level, parts);
            Volatile.Write(ref byLevel[level], parts);
        }

        return parts;
    }

    private void FindBirnbaumParts(ReadOnlySpan<double> slots, int level, Span<RiseAndFall> results)
    {
        if (!Origin.IsCoherent)
        {
            NoncoherentBirnbaum.Fill(Evaluator.View(level), slots, results);
            return;
        }

        // A coherent system never falls on a step up, so the gradient, which is far cheaper, is the rise alone.
        var gradient = new double[GradientLength];
        GradientEvaluator.Evaluate(slots, level, gradient);
        results.Clear();
        foreach (var (slot, derivative) in RowSlots().Zip(gradient))
        {
            results[slot] = new(Math.Abs(derivative), 0);
        }
    }
}
