using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;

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
            var finding = isSpare
                ? UnusedSpare(model, declared, joint.Chains.Groups[element.Group].Group, element.Index)
                : ImpossibleOrder(declared, joint.Chains, element, cancellation);
            if (finding is not null)
            {
                reported.Add(place);
                findings.Add(isSpare ? ProblemKind.UnusableSpare : ProblemKind.ImpossibleOrder, place, $"{finding}");
            }
        }
    }

    private static string? UnusedSpare(ReviewedModel model, DynamicGate declared, DependentGroup group, int element)
    {
        var gate = group.Gates[element - group.Events.Count];
        var start = $"'{declared.Name}' can never use";
        if (gate.Count == gate.Inputs.Count)
        {
            return $"{start} a spare: all its members run from the start. Add a member, or lower Running.";
        }

        if (gate.Switch == 0)
        {
            return $"{start} a spare: with Switch = 0 every switch-over misses.";
        }

        EventRates RatesOf(int member) =>
            MemberLaw
                .Of(model.Body.Data, group.Events[member].Variable)!
                .Rates(number => model.Body.Data.Evaluator.Constant(number).Value);
        bool NeverFails(int member) =>
            member < group.Events.Count
            && RatesOf(member) is { Failure: 0, FailedAtStart: 0 }
            && !group.Dependencies.Any(dependency => dependency.Dependents.Contains(member))
            && !group.Causes.Any(cause => cause.Members.Contains(member));

        if (gate.Inputs.Take(gate.Count).All(NeverFails))
        {
            return $"{start} a spare: what runs from the start never fails.";
        }

        var primaries = group
            .Gates.Where(other => other.Kind == GroupGateKind.Spare)
            .SelectMany(other => other.Inputs.Take(other.Count));
        if (gate.Inputs.Skip(gate.Count).Intersect(primaries).ToList() is not [var taken, ..])
        {
            return null;
        }

        var name =
            taken < group.Events.Count
                ? $"'{model.Variables[group.Events[taken].Variable].Name}'"
                : "one of its spares";
        return $"{start} {name}, since another block runs on it from the start. Only a member that waits can be shared.";
    }

    private static string? ImpossibleOrder(
        DynamicGate declared,
        GroupChains chains,
        GroupElement element,
        CancellationToken cancellation
    )
    {
        // A chain has only the states that can occur, and label 1 is the failure of the one output.
        var named = chains.Groups[element.Group];
        var watched = named with
        {
            Group = named.Group with
            {
                Outputs =
                [
                    [element.Index],
                ],
            },
        };
        if (chains.Of(watched, withRepair: true, cancellation).Explored.Chain.Labels.Contains(1))
        {
            return null;
        }

        return $"'{declared.Name}' can never occur: its events cannot happen in the order that it names. "
            + "A cold spare, for example, cannot fail before the member that it replaces.";
    }
}
