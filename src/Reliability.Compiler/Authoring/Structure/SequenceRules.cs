using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Compiler.Authoring;

/// <summary>The rules that event trees from files and from C# have in common.</summary>
internal static class SequenceRules
{
    /// <summary>The expression of an initiating event's frequency, which programs can then change as "Leak.Frequency".</summary>
    public static int NameFrequency(string initiator, int frequency, DataBuilder data) =>
        data.Book.Parameter($"{initiator}.Frequency", frequency);

    /// <summary>For a declaration that speaks of the system's levels, which event trees alone do not give. False after an error.</summary>
    public static bool RequireStructure(string subject, Place place, NameTable model, ProblemList problems)
    {
        if (model.IsEventTree)
        {
            const string Mend = "Add a [Structure] or [TopEvent] beside the outcome, or for files, name a Top.";
            problems.Add(
                ProblemKind.InvalidDeclaration,
                place,
                $"{subject} needs a system that works or fails, but '{model.Name}' has only event trees. {Mend}"
            );
        }

        return !model.IsEventTree;
    }
}
