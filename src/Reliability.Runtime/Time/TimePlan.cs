using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Time;

/// <summary>
/// How the variables that change in time are evaluated, with repair or without: by a table of lifetimes, or else by their laws.
/// </summary>
internal sealed class TimePlan
{
    /// <summary>A block of a model with more states and expressions than this is too large to pay.</summary>
    private const int MostForVectors = 500_000;

    private readonly CompiledStructure _structure;
    private readonly LawSet _data;
    private readonly LawEvaluator _laws;
    private readonly ClosedForm?[] _forms;
    private readonly LifetimeRows _rows;
    private readonly bool _withRepair;

    public TimePlan(
        CompiledStructure structure,
        LawSet data,
        LawEvaluator laws,
        ClosedForm?[] forms,
        double[] steady,
        Regime regime
    )
    {
        _structure = structure;
        _data = data;
        _laws = laws;
        _forms = forms;
        var withRepair = regime != Regime.WithoutRepair;
        _withRepair = withRepair;
        var rows = LifetimeRows.Of(data, forms, regime);
        _rows = rows;
        Lifetimes = new(structure.Offsets, rows.RowOf, rows.Numbers, steady, withRepair);

        var others = new List<int>();
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            if (rows.RowOf[variable] == LifetimeRows.NoRow && data.Depends(data.Laws[variable], ExpressionUses.Time))
            {
                others.Add(variable);
            }

            if (Lacking is null && structure.IsRelevant(variable) && !data.HasValueInTime(variable, withRepair))
            {
                Lacking = variable;
            }
        }

        Others = [.. others];
        Expressions = Others.Length == 0 ? [] : data.Needed(Others, ExpressionUses.Time);
        IsWhollyTabled = Others.Length == 0 && Lacking is null;
    }

    /// <summary>Whether the <see cref="Lifetimes"/> give every slot that matters.</summary>
    public bool IsWhollyTabled { get; }

    /// <summary>For one time.</summary>
    public LifetimeTable Lifetimes { get; }

    /// <summary>The variables that change in time and are not among the <see cref="Lifetimes"/>.</summary>
    public int[] Others { get; }

    /// <summary>What the <see cref="Others"/> need at each new time.</summary>
    public int[] Expressions { get; }

    /// <summary>The first relevant variable that has no value in time, if any.</summary>
    public int? Lacking { get; }

    /// <summary>For many times, the variables with constant rates.</summary>
    public RateTable Rates =>
        field ??= new(
            Variables().Where(HasRates).Select(variable => (_structure.Offsets[variable], _forms[variable]!)),
            _withRepair
        );

    /// <summary>Whether the model is small enough for many times to go in blocks.</summary>
    public bool HasProgram => _structure.SlotCount + Expressions.Length <= MostForVectors;

    /// <summary>Fills in every relevant variable that is not among the <see cref="Rates"/>.</summary>
    public LaneProgram Program => field ??= MakeProgram();

    private IEnumerable<int> Variables() => Enumerable.Range(0, _structure.VariableCount);

    private bool HasRates(int variable)
    {
        var row = _rows.RowOf[variable];
        if (row == LifetimeRows.NoRow || _rows[row, LifetimeRows.Shape] > 0)
        {
            return false;
        }

        return !_withRepair || _rows[row, LifetimeRows.Interval] == 0;
    }

    private LaneProgram MakeProgram()
    {
        int[] relevant = [.. Variables().Where(variable => !HasRates(variable) && _structure.IsRelevant(variable))];
        return new(_structure, _data, _laws, relevant, ExpressionUses.Time);
    }
}
