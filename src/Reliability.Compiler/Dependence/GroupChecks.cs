using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Dependence;

/// <summary>Refuses by name whatever a model's groups cannot hold exactly.</summary>
internal sealed class GroupChecks(SystemDefinition system, DependenceReport report)
{
    /// <summary>A dynamic gate whose failure helps the system would make the structure over the members too hopeful.</summary>
    public void CheckSenses()
    {
        // For each gate: some path to the root is sure to turn its rise into a rise, or into a fall, of the system.
        var gates = system.Structure.Gates;
        var raises = new bool[gates.Count];
        var lowers = new bool[gates.Count];
        raises[system.Structure.Root] = true;
        for (var index = system.Structure.Root; index >= 0; index--)
        {
            var gate = gates[index];
            if (gate.Kind == GateKind.Dynamic && raises[index])
            {
                var declared = system.Dependence.Gates[(int)gate.Numbers[0]];
                const string Sense =
                    "Over components a block is true while it works, and over events once it has failed.";
                report.Refuse(
                    report.PlaceOf(declared),
                    $"The structure counts the failure of '{declared.Name}' in the system's favour, which is not supported. {Sense}"
                );
            }

            for (var position = 0; position < gate.Inputs.Count; position++)
            {
                if (Follows(gate, position) is { } follows)
                {
                    raises[gate.Inputs[position]] |= follows ? raises[index] : lowers[index];
                    lowers[gate.Inputs[position]] |= follows ? lowers[index] : raises[index];
                }
            }
        }
    }

    public void CheckMembers(GroupDraft draft)
    {
        var causes = draft.Causes.Select(cause => cause.Variable);
        foreach (var variable in draft.Events.Select(member => member.Variable).Concat(causes))
        {
            if (WhyNoMember(variable) is { } reason)
            {
                report.Refuse(
                    report.PlaceOf(variable),
                    $"'{report.NameOf(variable)}' cannot be in {report.NameOf(draft)}: {reason}"
                );
                return;
            }
        }
    }

    /// <summary>False after an error.</summary>
    public bool CheckShape(GroupDraft draft, NamedGroup named)
    {
        if (named.Group.LabelCount > Limits.ComponentStates)
        {
            const string Mend = "Gather its members in fewer blocks, or split the group.";
            var values = FormattableString.Invariant($"more than {Limits.ComponentStates:N0} combinations of values");
            report.Add(
                ProblemKind.ChainOverBudget,
                report.PlaceOf(draft),
                $"The structure reads {named.Name} in {draft.Outputs.Count} places, which have {values}. {Mend}"
            );
            return false;
        }

        if (GroupRules.FindFault(named.Group) is { } fault)
        {
            report.Refuse(report.PlaceOf(draft), $"{named.Subject} is not supported: {fault}.");
            return false;
        }

        return true;
    }

    /// <summary>Makes both chains of a group, so that a budget is missed in the build and not in the program.</summary>
    /// <returns>False if one is past its budget, or has no worst order of dependents.</returns>
    public bool CheckChains(GroupDraft draft, GroupChains chains, int group, CancellationToken cancellation)
    {
        DependencyOrder[] orders;
        try
        {
            var withoutRepair = chains.Of(group, withRepair: false, cancellation);
            var withRepair = chains.Of(group, withRepair: true, cancellation);
            orders = [withoutRepair.Explored.Order, withRepair.Explored.Order];
        }
        catch (InvalidOperationException refusal)
        {
            report.Add(ProblemKind.ChainOverBudget, report.PlaceOf(draft), $"{refusal.Message}");
            return false;
        }

        if (orders.Max() == DependencyOrder.Irrelevant)
        {
            return true;
        }

        var choice =
            orders.Max() == DependencyOrder.Worst
                ? "The figures are those of the order that is worse for the system"
                : "No order is the worst at every time, so the figures are those of a bad one and are no bound";
        report.Add(
            ProblemKind.AmbiguousDependence,
            report.PlaceOf(draft),
            $"In {chains.Groups[group].Name}, the result depends on the order in which dependents fail. {choice}."
        );
        return orders.Max() == DependencyOrder.Worst;
    }

    /// <summary>Whether a gate rises with an input, or falls with it; null if it may do either.</summary>
    private static bool? Follows(Gate gate, int position) =>
        gate.Kind switch
        {
            GateKind.Not => false,
            GateKind.Min or GateKind.Max or GateKind.KthLargest or GateKind.Sum => true,
            GateKind.Connected or GateKind.MaxFlow => true,
            GateKind.Count when gate.Numbers[1] >= gate.Inputs.Count => true,
            GateKind.Subtract => position == 0,
            GateKind.Less => position == 1,
            _ => null,
        };

    private string? WhyNoMember(int variable)
    {
        var law = system.Data.Laws[variable];
        var described = system.Description.Variables[variable];
        if (described.IsCondition)
        {
            return "it is a condition, which neither fails nor is repaired. Use it outside the group's blocks.";
        }

        if (law.IsShare)
        {
            return MemberLaw.NeedsRates;
        }

        if (MemberLaw.Of(system.Data, variable) is { } held)
        {
            var isStagedCause = described.Role == VariableRole.CommonCause && held.Phases > 1;
            return isStagedCause ? $"a common cause has no phases. {MemberLaw.Holdable}" : null;
        }

        if (law.Kind == LawKind.None)
        {
            return $"it declares no data. {MemberLaw.Holdable}";
        }

        return $"a Markov chain cannot hold its {NameOf(law)} exactly. {MemberLaw.Holdable}";
    }

    private string NameOf(Law law)
    {
        if (law.Kind != LawKind.Failure)
        {
            return law.Kind == LawKind.Markov ? "[Transition] attributes" : "distribution of states";
        }

        return system.Data.Expressions[law.Inputs[0]].Kind switch
        {
            ExpressionKind.Weibull => "Weibull lifetime",
            ExpressionKind.LogNormal => "lognormal lifetime",
            ExpressionKind.Gamma => "gamma lifetime",
            ExpressionKind.Renewal => "ageing lifetime with repair",
            _ when law.Method is not null => "lifetime method",
            _ when system.Data.Depends(law, ExpressionUses.Repair) => "periodic tests",
            _ => "law",
        };
    }
}
