using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Laws;

namespace Reliability.Compiler.Review;

/// <summary>REL025: a shared name that stands for several draws, since each copy of a subsystem has its own.</summary>
internal static class SharedDrawCheck
{
    public static void Run(ReviewedModel model, FindingList findings)
    {
        var data = model.Body.Data;
        foreach (var named in model.Body.SharedDraws.Where(draw => draw.Name is not null).GroupBy(draw => draw.Name))
        {
            // Draws of one name with different distributions are plainly different parameters.
            var byState = named.GroupBy(draw => draw.State).ToList();
            if (!byState.TrueForAll(draws => AreAlike(draws, data)) || byState[0].Count() < 2)
            {
                continue;
            }

            var users = byState[0].Take(2).Select(draw => FirstUser(draw, data)).ToList();
            var first = model.Variables[users[0]].Name;
            var second = model.Variables[users[1]].Name;
            const string Reason = "as each copy of a subsystem draws its own";
            const string Mend = "If they are parts of one make, set AcrossCopies = true beside Shared.";
            findings.Add(
                ProblemKind.DrawnApart,
                model.Places.Variables[users[1]],
                $"The shared parameter '{named.Key}' is drawn apart for '{first}' and '{second}', {Reason}. {Mend}"
            );
        }
    }

    private static bool AreAlike(IEnumerable<SharedDraw> draws, LawSet data) =>
        draws.Select(draw => data.Expressions[draw.Expression]).Distinct().Count() == 1;

    /// <summary>A definition holds only the draws that some law needs.</summary>
    private static int FirstUser(SharedDraw draw, LawSet data) =>
        Enumerable
            .Range(0, data.Laws.Count)
            .First(variable => data.Needed([variable], ExpressionUses.Deviate).Contains(draw.Expression));
}
