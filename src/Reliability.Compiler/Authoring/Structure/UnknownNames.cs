using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

internal static class UnknownNames
{
    /// <summary>Reports the message, and suggests the known name that this one most likely misspells.</summary>
    public static void Report(PlacedText name, IEnumerable<string> known, string message, ProblemList problems)
    {
        var nearest = Spelling.Nearest(name.Text, known);
        var advice = nearest is null ? "" : $" Did you mean '{nearest}'?";
        problems.Add(ProblemKind.UnknownName, name.Place, $"{message}{advice}", nearest);
    }
}
