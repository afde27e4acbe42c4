using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Batches;

/// <summary>Checks and writes one component's probabilities in one scenario, by the rules of <see cref="ProbabilitySet"/>.</summary>
/// <param name="blocks">The blocks to write to.</param>
/// <param name="firstScenario">The number that the caller knows their first scenario by.</param>
/// <param name="parameter">The argument that an exception blames.</param>
internal readonly struct CellWriter(BlockView blocks, int firstScenario, string parameter)
{
    public void Write(int scenario, VariableDescription variable, int firstSlot, Probability value)
    {
        (double Failed, double Working) states;
        try
        {
            states = Check.TwoStates(variable, value, parameter);
        }
        catch (ArgumentOutOfRangeException refusal)
        {
            throw InScenario(scenario, refusal);
        }

        blocks.Cell(scenario - firstScenario, firstSlot) = Nearly.Probability(states.Failed);
        blocks.Cell(scenario - firstScenario, firstSlot + 1) = Nearly.Probability(states.Working);
    }

    public void Write(int scenario, VariableDescription variable, int firstSlot, ReadOnlySpan<double> states)
    {
        double sum;
        try
        {
            sum = Check.Distribution(variable, states, parameter);
        }
        catch (ArgumentException refusal)
        {
            throw InScenario(scenario, refusal);
        }

        for (var state = 0; state < states.Length; state++)
        {
            blocks.Cell(scenario - firstScenario, firstSlot + state) = Nearly.Probability(states[state]) / sum;
        }
    }

    /// <summary>The same refusal, with the scenario in front.</summary>
    private ArgumentException InScenario(int scenario, ArgumentException refusal)
    {
        // A message goes on with the parameter and the value, which the new exception adds again.
        var actual = (refusal as ArgumentOutOfRangeException)?.ActualValue;
        var ending = new ArgumentOutOfRangeException(parameter, actual, "").Message;
        var reason = refusal.Message.EndsWith(ending, StringComparison.Ordinal)
            ? refusal.Message[..^ending.Length]
            : refusal.Message;
        var message = FormattableString.Invariant($"Scenario {scenario}: {reason}");
        return refusal is ArgumentOutOfRangeException
            ? new ArgumentOutOfRangeException(parameter, actual, message)
            : new ArgumentException(message, parameter);
    }
}
