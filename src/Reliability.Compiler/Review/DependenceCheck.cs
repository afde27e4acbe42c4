using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Description;

namespace Reliability.Compiler.Review;

/// <summary>REL038 to REL040: a spare that is never used, a crew with nothing to repair, and an order that cannot occur.</summary>
internal static class DependenceCheck
{
    public static void Run(ReviewedModel model, FindingList findings, CancellationToken cancellation)
    {
        var body = model.Body;
        foreach (var crew in body.Dependence.Rules.Where(rule => rule.Kind == RuleKind.Crew))
        {
            if (!crew.Variables.Any(body.Data.HasRepair))
            {
                var names = ReviewedModel.List([.. crew.Variables.Select(variable => model.Variables[variable].Name)]);
                findings.Add(
                    ProblemKind.IdleCrew,
                    model.Places.Variables[crew.Variables[0]],
                    $"The crew of {names} has nothing to repair. Give its members an Mttr or a RepairRate, or remove it."
                );
            }
        }

        if (body.Joint is not { } joint)
        {
            return;
        }

        var gates = new IdleGates(joint.Chains, body.Data, body.Description);

        // The copies of a subsystem share a place, and one finding there says it all.
        var blocks = body.Members.ToLookup(member => member.Name);
        var reported = new HashSet<Place>();
        for (var number = 0; number < joint.Elements.Count; number++)
        {
            var declared = body.Dependence.Gates[number];
            var place = blocks[declared.Name].Select(block => model.Places.Of(block.Part)).FirstOrDefault();
            if (joint.Elements[number] is not { } element || reported.Contains(place))
            {
                continue;
            }

            var isSpare = declared.Kind == GroupGateKind.Spare;
            var named = new NamedElement(declared.Name, element.Group, element.Index);
            var finding = isSpare ? gates.UnusedSpare(named) : gates.ImpossibleOrder(named, cancellation);
            if (finding is not null)
            {
                reported.Add(place);
                findings.Add(isSpare ? ProblemKind.UnusableSpare : ProblemKind.ImpossibleOrder, place, $"{finding}");
            }
        }
    }
}
