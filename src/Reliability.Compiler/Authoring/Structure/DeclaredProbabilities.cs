using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>An expression of time can be checked only at a time, and so only once the model is whole.</summary>
internal static class DeclaredProbabilities
{
    /// <summary>Reports the first variable whose worst state has no valid probability. False after that error.</summary>
    public static bool Check(SystemDefinition system, EquatableArray<Place> variablePlaces, ProblemList problems)
    {
        var data = system.Data;
        var variables = system.Description.Variables;
        var offsets = new int[variables.Count + 1];
        for (var variable = 0; variable < variables.Count; variable++)
        {
            offsets[variable + 1] = offsets[variable] + variables[variable].States;
        }

        var slots = new double[offsets[variables.Count]];
        data.FillDeclared(offsets, slots);
        for (var variable = 0; variable < variables.Count; variable++)
        {
            var probability = slots[offsets[variable]];
            if (data.HasDeclaredValue(variable) && probability is not (>= 0 and <= 1))
            {
                var when = data.MissionTime is null ? "in the long run" : "at the mission time";
                problems.Add(
                    ProblemKind.InvalidData,
                    variablePlaces[variable],
                    $"The probability of '{variables[variable].Name}' {when} is {probability}, but must be from 0 to 1."
                );
                return false;
            }
        }

        return true;
    }
}
