using Reliability.Core.Description;

namespace Reliability.Compiler.Authoring;

/// <summary>Finds the state of a variable that a declaration names.</summary>
internal static class StateRanks
{
    /// <summary>The state's rank, 0 being the worst; null once a mistake is reported.</summary>
    public static int? Checked(DeclaredState declared, VariableDescription variable, NumberScope numbers)
    {
        if (RankOf(declared, variable) is { } rank)
        {
            return rank;
        }

        var states = variable.Type.Kind switch
        {
            StateKind.Boolean => "true or false",
            StateKind.Enum => "a member of its enum",
            _ => FormattableString.Invariant($"a number from 0 to {variable.States - 1}"),
        };
        numbers.Fail(declared.Place, $"This is no state of '{variable.Name}'. Write {states}.");
        return null;
    }

    private static int? RankOf(DeclaredState declared, VariableDescription variable)
    {
        if (variable.Type.Kind == StateKind.Boolean && declared.Truth is { } truth)
        {
            return truth == variable.TrueIsFailed ? 0 : 1;
        }

        if (declared.Number is not { } number || number is < int.MinValue or > int.MaxValue)
        {
            return null;
        }

        if (variable.Type.Kind == StateKind.Enum)
        {
            var position = variable.Type.Values.Span.IndexOf((int)number);
            return position >= 0 ? position : null;
        }

        // For a basic event a number is refused: 1 could mean "occurred" as well as the better state.
        var isRank = number >= 0 && number < variable.States && !variable.TrueIsFailed;
        return isRank ? (int)number : null;
    }
}
