namespace Reliability.Core.Chains;

/// <summary>
/// A continuous-time Markov chain with every state spelled out. A state's label is all that the rest of the model can
/// see of it. The arrays are not changed once the chain is made.
/// </summary>
/// <param name="RowStarts">Where each state's transitions start; the last entry is their number.</param>
/// <param name="Targets">The state that each transition leads to, which is never the one that it leaves.</param>
/// <param name="Rates">The rate of each transition: finite, and above 0.</param>
/// <param name="Initial">The probability of each state at time 0.</param>
/// <param name="Labels">The label of each state, from 0.</param>
/// <param name="LabelCount">How many labels there are. Some may belong to no state.</param>
internal sealed record LabelledChain(
    int[] RowStarts,
    int[] Targets,
    double[] Rates,
    double[] Initial,
    int[] Labels,
    int LabelCount
)
{
    public int StateCount => Labels.Length;

    public ReadOnlySpan<int> TargetsFrom(int state) => Targets.AsSpan(RowStarts[state], TransitionsFrom(state));

    public ReadOnlySpan<double> RatesFrom(int state) => Rates.AsSpan(RowStarts[state], TransitionsFrom(state));

    private int TransitionsFrom(int state) => RowStarts[state + 1] - RowStarts[state];
}
