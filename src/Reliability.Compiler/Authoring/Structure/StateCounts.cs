using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The three things that can tell a variable's number of states.</summary>
/// <param name="Name">The variable's.</param>
/// <param name="Place">Of the declaration.</param>
/// <param name="Type">Fixes the number, unless it is an integer.</param>
/// <param name="States">The number as stated.</param>
/// <param name="ProbabilityCount">The length of the list of probabilities.</param>
internal sealed record StatesDeclaration(
    string Name,
    Place Place,
    StateType Type,
    Stated<int?> States,
    Stated<int?> ProbabilityCount
);

/// <summary>Finds how many states a variable has. Whatever tells the number must agree.</summary>
internal static class StateCounts
{
    /// <summary>Null after an error.</summary>
    public static int? Of(StatesDeclaration declaration, ProblemList problems)
    {
        var (name, place, type, stated, listed) = declaration;
        var found = type.Kind switch
        {
            StateKind.Boolean => 2,
            StateKind.Enum => type.Values.Count,
            _ => stated.Value ?? listed.Value,
        };
        if (found is not { } states)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                place,
                $"The int '{name}' needs its number of states: give States or Probabilities."
            );
            return null;
        }

        if (states is < 2 or > Limits.ComponentStates)
        {
            var kind = states < 2 ? ProblemKind.InvalidDeclaration : ProblemKind.PastLimit;
            var source = stated.Value is null ? listed : stated;
            problems.Add(
                kind,
                source.Place,
                $"'{name}' has {states} states, but needs from 2 to {Limits.ComponentStates:N0}."
            );
            return null;
        }

        if (stated.Value is not null && stated.Value != states)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                stated.Place,
                $"States is {stated.Value}, but the type of '{name}' has {states} states."
            );
            return null;
        }

        if (listed.Value is not null && listed.Value != states)
        {
            problems.Add(
                ProblemKind.InvalidData,
                listed.Place,
                $"'{name}' has {states} states, but {listed.Value} probabilities are given."
            );
            return null;
        }

        return states;
    }
}
