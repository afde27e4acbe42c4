namespace Reliability.Analysis;

/// <summary>The formulas of importance, for a system that is down and up with these probabilities.</summary>
internal readonly struct ImportanceRatios(double down, double up)
{
    /// <summary>The row of a component's step up to a state.</summary>
    /// <param name="index">The component.</param>
    /// <param name="state">The state after the step.</param>
    /// <param name="change">What the step does to the system.</param>
    /// <param name="states">The component's state probabilities.</param>
    /// <param name="downIfLower">The unavailability given the state before the step.</param>
    /// <param name="downIfUpper">That given the state after it.</param>
    public ImportanceMeasures Row(
        int index,
        int state,
        RiseAndFall change,
        ReadOnlySpan<double> states,
        double downIfLower,
        double downIfUpper
    )
    {
        var lower = states[state - 1];
        var upper = states[state];
        return new()
        {
            ComponentIndex = index,
            State = state,
            FailureBirnbaum = change.Rise,
            RepairBirnbaum = change.Fall,
            FailureCriticality = Share(change.Rise, lower, down),
            RepairCriticality = Share(change.Fall, upper, down),
            SuccessCriticality = Share(change.Rise, upper, up) + Share(change.Fall, lower, up),
            Diagnostic = Math.Min(1, Share(downIfLower, lower, down)),
            Raw = downIfLower / down,
            Rrw = down / downIfUpper,
        };
    }

    /// <summary>Bayes' rule: given × state / system. Dividing first keeps a product of two rare events from underflowing.</summary>
    private static double Share(double given, double state, double system) =>
        given == 0 ? 0 / system : state / system * given;
}
