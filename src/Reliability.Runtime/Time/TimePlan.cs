using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Time;

/// <summary>
/// How the variables that change in time are evaluated, with repair or without: by the table of rates, or else by their laws.
/// </summary>
internal sealed class TimePlan
{
    /// <summary>A block of a model with more states and expressions than this is too large to pay.</summary>
    private const int MostForVectors = 500_000;

    public TimePlan(CompiledStructure structure, LawSet data, LawEvaluator laws, ClosedForm?[] forms, bool withRepair)
    {
        bool HasRates(int variable)
        {
            // Periodic tests repair without a repair rate, so their form holds only when repair is ignored.
            var form = forms[variable];
            return RateTable.Takes(form) && !(withRepair && data.HasRepair(variable) && form!.RepairRate == 0);
        }

        var variables = Enumerable.Range(0, structure.VariableCount).ToList();
        var tabled = variables.Where(HasRates);
        var untabled = variables.Where(variable => !HasRates(variable)).ToList();
        Rates = new(tabled.Select(variable => (structure.Offsets[variable], forms[variable]!)), withRepair);
        Others = [.. untabled.Where(variable => data.Depends(data.Laws[variable], ExpressionUses.Time))];
        Expressions = data.Needed(Others, ExpressionUses.Time);

        foreach (var variable in variables)
        {
            if (structure.IsRelevant(variable) && !data.HasValueInTime(variable, withRepair))
            {
                Lacking = variable;
                break;
            }
        }

        if (structure.SlotCount + Expressions.Length <= MostForVectors)
        {
            int[] relevant = [.. untabled.Where(variable => structure.IsRelevant(variable))];
            Program = new(structure, data, laws, relevant, ExpressionUses.Time);
        }
    }

    public RateTable Rates { get; }

    /// <summary>The variables that change in time and are not among the <see cref="Rates"/>.</summary>
    public int[] Others { get; }

    /// <summary>What the <see cref="Others"/> need at each new time.</summary>
    public int[] Expressions { get; }

    /// <summary>The first relevant variable that has no value in time, if any.</summary>
    public int? Lacking { get; }

    /// <summary>
    /// Fills in every relevant variable that is not among the <see cref="Rates"/>; null for a model too large for blocks.
    /// </summary>
    public LaneProgram? Program { get; }
}
