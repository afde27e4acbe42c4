using Reliability.Core.Laws;

namespace Reliability.Core.Description;

/// <summary>Says which data a variable lacks, and names only such mends as its declaration can take.</summary>
/// <remarks>Each text lacks a full stop.</remarks>
internal static class DataAdvice
{
    /// <summary>Why the variable has no declared value, and how to declare one. It follows the variable's name.</summary>
    public static string WhyNoDeclaredValue(this LawSet data, NameTable names, int variable)
    {
        var described = names.Variables[variable];
        if (data.Laws[variable].Kind == LawKind.None)
        {
            return $"has no probability. {HowToDeclareValue(described)}";
        }

        if (data.MissionTime is not null && data.Laws[variable].IsMultiStateLifetime)
        {
            return "has lifetimes of its levels that cross at the mission time. Give a lower level the longer life";
        }

        if (data.MissionTime is not null)
        {
            return "is repaired but has no constant failure rate, so it has an availability in the long run only. "
                + "Remove the MissionTime or the repair";
        }

        // A subsystem may well have a mission time already, which does not count.
        var declareTime = $"Declare the MissionTime at which to read it, on {names.Name}";
        if (data.HasRepair(variable))
        {
            return $"has a probability that never settles in the long run. {declareTime}";
        }

        var orRepair = data.RepairToDeclare(variable) is { } repair ? $", or give it {repair}" : "";
        return $"has no probability in the long run, as it is never repaired. {declareTime}{orRepair}";
    }

    /// <summary>How a variable without any data gets a value at every time.</summary>
    public static string HowToDeclareLaw(VariableDescription variable)
    {
        if (variable.IsCondition)
        {
            return HowToDeclareValue(variable);
        }

        return variable.States == 2
            ? "Declare a failure rate, a lifetime law or a fixed probability"
            : "Declare its Probabilities, a lifetime for each level, or [Transition] attributes";
    }

    /// <summary>What would give a long run to a variable that is never repaired; null if its law takes no repair.</summary>
    public static string? RepairToDeclare(this LawSet data, int variable)
    {
        if (data.Laws[variable].Kind == LawKind.Markov)
        {
            return "a [Transition] to a better state";
        }

        return data.NeedsMethod(variable) || data.Laws[variable].IsMultiStateLifetime ? null : "a repair rate";
    }

    private static string HowToDeclareValue(VariableDescription variable) =>
        variable switch
        {
            { IsCondition: true, States: 2 } => "Declare its Probability",
            { IsCondition: true } => "Declare its Probabilities",
            { States: 2 } => "Declare a fixed one, or a failure rate with a repair rate or a MissionTime",
            _ => "Declare its Probabilities, or [Transition] attributes with a repair or a MissionTime",
        };
}
