using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Compiler.Review;

/// <summary>REL028. A requirement at the level of total failure is met by any design, so it guards nothing.</summary>
internal static class IdleLevelCheck
{
    public static void Run(ReviewedModel model, FindingList findings)
    {
        // A worst state above the type's own worst value is a level that another design could miss.
        var type = model.Body.Description.StructureType;
        var worst = type.Kind == StateKind.Enum ? type.Values[0] : Math.Min(0, model.Structure.Values[0]);
        foreach (var requirement in model.Options.Requirements.Where(requirement => requirement.Level <= worst))
        {
            const string Advice = "Name the lowest level that counts as working, or leave Level out.";
            findings.Add(
                ProblemKind.IdleDeclaration,
                requirement.Place,
                $"This requirement checks nothing, because even the worst state of '{model.Name}' is at its Level. {Advice}"
            );
        }
    }
}
