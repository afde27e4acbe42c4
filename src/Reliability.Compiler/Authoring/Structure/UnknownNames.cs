using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

internal static class UnknownNames
{
    /// <summary>
    /// Reports the message, and suggests the known name that this one most likely misspells, other than those that are
    /// <paramref name="taken"/>. A code fix applies the suggestion, so a mere guess is only mentioned.
    /// </summary>
    public static void Report(
        PlacedText name,
        IEnumerable<string> known,
        string message,
        ProblemList problems,
        IEnumerable<string>? taken = null
    )
    {
        void Add(string advice, string? suggestion = null) =>
            problems.Add(ProblemKind.UnknownName, name.Place, $"{message}{advice}", suggestion);

        var candidates = known.Except(taken ?? []);
        if (NameHints.OfIndex(name.Text, known) is { } pastEnd)
        {
            Add($" {pastEnd}");
        }
        else if (Spelling.Nearest(name.Text, candidates) is not { } nearest)
        {
            Add("");
        }
        else if (Spelling.Rival(name.Text, nearest, candidates) is { } rival)
        {
            Add($" Did you mean '{nearest}' or '{rival}'?");
        }
        else
        {
            Add($" Did you mean '{nearest}'?", nearest);
        }
    }
}
