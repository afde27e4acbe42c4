using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Compiler.Authoring;

/// <summary>The rules for a model that has only event trees, and so neither works nor fails.</summary>
internal static class SequenceRules
{
    /// <summary>For a declaration that speaks of the system's levels. False after an error.</summary>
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
