using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Time;

/// <summary>How the variables that change in time are evaluated, with repair or without: by the table of rates, or else by their laws.</summary>
internal sealed class TimePlan
{
    /// <summary>A block of a model with more states and expressions than this is too large to pay.</summary>
    private const int MostForVectors = 500_000;

    public TimePlan(CompiledStructure structure, LawSet data, LawEvaluator laws, ClosedForm?[] forms, bool withRepair)
    {
        var variables = Enumerable.Range(0, structure.VariableCount).ToList();
        bool IsRelevant(int variable) => structure.IsRelevant(variable);
        bool HasRates(int variable) =>
            RateTable.Takes(forms[variable])
            && !(withRepair && data.HasRepair(variable) && forms[variable]!.RepairRate == 0);

        Rates = new(
            variables.Where(HasRates).Select(variable => (structure.Offsets[variable], forms[variable]!)),
            withRepair
        );
        Others =
        [
            .. variables.Where(variable =>
                !HasRates(variable) && data.Depends(data.Laws[variable], ExpressionUses.Time)
            ),
        ];
        Expressions = data.Needed(Others, ExpressionUses.Time);
        Lacking = variables.FindIndex(variable => IsRelevant(variable) && !data.HasValueInTime(variable, withRepair));
        Lanes =
            structure.SlotCount + Expressions.Length > MostForVectors
                ? null
                : new(
                    structure,
                    data,
                    laws,
                    [.. variables.Where(variable => IsRelevant(variable) && !HasRates(variable))],
                    ExpressionUses.Time
                );
    }

    public RateTable Rates { get; }

    /// <summary>The variables that change in time and are not among the <see cref="Rates"/>.</summary>
    public int[] Others { get; }

    /// <summary>What the <see cref="Others"/> need at each new time.</summary>
    public int[] Expressions { get; }

    /// <summary>The first relevant variable that has no value in time, or -1.</summary>
    public int Lacking { get; }

    /// <summary>Fills in every relevant variable that is not among the <see cref="Rates"/>; null for a model too large for blocks.</summary>
    public LaneProgram? Lanes { get; }
}
