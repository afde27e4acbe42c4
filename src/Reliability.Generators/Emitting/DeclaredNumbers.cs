using Reliability.Compiler.Definitions;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Generators.Emitting;

/// <summary>
/// What the build can know of a small model's data, by the runtime's own arithmetic. Whatever the runtime might refuse is left
/// out, so that it still does.
/// </summary>
internal sealed class DeclaredNumbers
{
    /// <summary>As a latest time: the rows of lifetimes hold at none.</summary>
    public const double Never = -1;

    /// <summary>The runtime examines a common-cause share once its member's survival is below a half. This stays clear of that.</summary>
    private const double SafeSurvival = 0.51;

    private readonly LawSet _data;
    private readonly CompiledStructure _structure;
    private readonly ClosedForm?[] _forms;

    private DeclaredNumbers(LawSet data, CompiledStructure structure, double[] slots)
    {
        _data = data;
        _structure = structure;
        _forms = LifetimeRows.FormsOf(data);
        Slots = slots;
        Lifetimes = LifetimeRows.Of(data, _forms, Regime.WithoutRepair);
        LatestWithoutRepair = Latest(Lifetimes, withRepair: false);

        // A variable with a row with repair has the same one without, so the same rows serve once all have one.
        LatestWithRepair = Latest(LifetimeRows.Of(data, _forms, Regime.WithRepair), withRepair: true);
    }

    /// <summary>The declared probabilities; NaN for a variable that has none.</summary>
    public double[] Slots { get; }

    public bool IsComplete => !Array.Exists(Slots, double.IsNaN);

    public LifetimeRows Lifetimes { get; }

    /// <summary>The time up to which <see cref="Lifetimes"/> and <see cref="Slots"/> give every variable's reliability.</summary>
    public double LatestWithoutRepair { get; }

    /// <summary>The same for the availability.</summary>
    public double LatestWithRepair { get; }

    /// <summary>Null if a number comes from the user's method or is no probability, or if event trees read the variables too.</summary>
    public static DeclaredNumbers? Of(SystemDefinition system, CompiledStructure structure)
    {
        var data = system.Data;
        if (system.Sequences is not null || Enumerable.Range(0, data.Laws.Count).Any(data.NeedsMethod))
        {
            return null;
        }

        var slots = new double[structure.SlotCount];
        data.FillDeclared(structure.Offsets, slots);
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            var law = data.Laws[variable];
            var isSteady = law.Kind != LawKind.None && !data.Depends(law, ExpressionUses.Time);
            var isExpected = isSteady || data.HasDeclaredValue(variable);
            var states = new ArraySegment<double>(
                slots,
                structure.Offsets[variable],
                structure.VariableStates[variable]
            );
            if (isExpected && !states.All(probability => probability >= 0))
            {
                return null;
            }
        }

        return new(data, structure, slots);
    }

    /// <summary>Until this time, a member with this lifetime is likelier to work than not.</summary>
    /// <param name="form">The member's lifetime.</param>
    /// <param name="withRepair">Whether its repair rate counts.</param>
    /// <param name="longestUntested">The longest time for which a failure can stay hidden; infinite without tests.</param>
    private static double MostlyWorksUntil(ClosedForm form, bool withRepair, double longestUntested)
    {
        var survivalAtStart = 1 - form.Initial;
        if (survivalAtStart <= SafeSurvival)
        {
            return Never;
        }

        var hazard = Math.Log(survivalAtStart / SafeSurvival);
        if (form.Kind == ExpressionKind.Weibull)
        {
            return form.Location + (form.A * Math.Pow(hazard, 1 / form.B));
        }

        // With repair, the probability moves one way only, to that of the long run. It is never worse than without.
        var settlesUp = withRepair && form.RepairRate / (form.A + form.RepairRate) >= SafeSurvival;
        var staysUp = settlesUp || form.A * longestUntested <= hazard;
        return staysUp ? double.PositiveInfinity : hazard / form.A;
    }

    private double Latest(LifetimeRows rows, bool withRepair)
    {
        var latest = double.PositiveInfinity;
        for (var variable = 0; variable < _structure.VariableCount; variable++)
        {
            var law = _data.Laws[variable];
            var hasRow = rows.RowOf[variable] != LifetimeRows.NoRow;
            var isLacking = _structure.IsRelevant(variable) && !_data.HasValueInTime(variable, withRepair);
            var needsRow = law.IsShare || _data.Depends(law, ExpressionUses.Time);
            if (isLacking || (needsRow && !hasRow))
            {
                return Never;
            }

            var row = rows.RowOf[variable];
            var longestUntested = double.PositiveInfinity;
            if (withRepair && hasRow && rows[row, LifetimeRows.Interval] > 0)
            {
                // An infinite time has no place among tests.
                latest = Math.Min(latest, double.MaxValue);
                longestUntested = Math.Max(rows[row, LifetimeRows.Interval], rows[row, LifetimeRows.FirstTest]);
            }

            if (law.IsShare)
            {
                latest = Math.Min(latest, MostlyWorksUntil(_forms[variable]!, withRepair, longestUntested));
            }
        }

        return latest;
    }
}
