using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The lengths of arrays and the limits on a model's size. Each check is false after an error.</summary>
/// <remarks>A member is checked before it is added, so a huge count is refused before it takes any memory.</remarks>
internal static class SizeRules
{
    public static bool CheckArrayLength(string name, Stated<int?> count, ProblemList problems)
    {
        if (count.Value > 0)
        {
            return true;
        }

        problems.Add(
            ProblemKind.InvalidDeclaration,
            count.Place,
            $"The array '{name}' needs its length: Count = n, at least 1."
        );
        return false;
    }

    /// <summary>Whether there is room for a member, or an array of them, each with so many variables and states in all.</summary>
    public static bool CheckRoomForVariables(
        DefinitionBuilder builder,
        string name,
        Stated<int?> count,
        int variables,
        long states,
        ProblemList problems
    )
    {
        long copies = count.Value ?? 1;

        // A subsystem without variables counts as one, or an array of them could have any length.
        var allVariables = builder.Variables.Count + (copies * Math.Max(1, variables));
        var allStates = builder.Gates.SlotCount + (copies * states);
        if (allVariables <= Limits.Variables && allStates <= Limits.Slots)
        {
            return true;
        }

        problems.Add(
            ProblemKind.PastLimit,
            count.Place,
            $"'{name}' takes the model past the limit of {Limits.Variables:N0} components, or of {Limits.Slots:N0} states in all."
        );
        return false;
    }

    /// <summary>Whether there is room for a subsystem, or an array of them, each with so many gates.</summary>
    public static bool CheckRoomForGates(
        DefinitionBuilder builder,
        PlacedText name,
        int? count,
        int gates,
        ProblemList problems
    )
    {
        long copies = count ?? 1;
        if (builder.Gates.Gates.Count + (copies * gates) <= Limits.Gates)
        {
            return true;
        }

        problems.Add(
            ProblemKind.PastLimit,
            name.Place,
            $"'{name.Text}' takes the model past the limit of {Limits.Gates:N0} gates."
        );
        return false;
    }

    /// <summary>For a model that grows a few gates at a time, and so can be checked after each step.</summary>
    public static bool CheckGatesSoFar(DefinitionBuilder builder, Place place, ProblemList problems)
    {
        if (builder.Gates.Gates.Count <= Limits.Gates)
        {
            return true;
        }

        problems.Add(ProblemKind.PastLimit, place, $"The model is past the limit of {Limits.Gates:N0} gates.");
        return false;
    }
}
