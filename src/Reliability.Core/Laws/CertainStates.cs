namespace Reliability.Core.Laws;

/// <summary>Finds the two-state variables that are not random at all.</summary>
internal static class CertainStates
{
    private const ExpressionUses Varying = ExpressionUses.Time | ExpressionUses.Deviate | ExpressionUses.Method;

    /// <summary>The state that the variable is in at every time and in every trial; null if it has none.</summary>
    public static int? CertainState(this LawSet data, int variable)
    {
        var law = data.Laws[variable];
        if (law is { Kind: LawKind.Fixed, Probabilities: [var lower, var upper] })
        {
            return StateOf(lower, upper);
        }

        if (law.Kind != LawKind.Failure || law.IsShare || data.Depends(law, Varying))
        {
            return null;
        }

        var (failed, working) = data.Evaluator.Constant(law.Inputs[0]);
        return StateOf(failed, working);
    }

    private static int? StateOf(double lower, double upper)
    {
        if (lower == 0)
        {
            return 1;
        }

        return upper == 0 ? 0 : null;
    }
}
