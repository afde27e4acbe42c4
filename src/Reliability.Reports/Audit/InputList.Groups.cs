using Reliability.Core.Chains;
using Reliability.Core.Numbers;

namespace Reliability.Reports.Audit;

// Whatever ties components together.
internal sealed partial class InputList
{
    private static string LawOf(GroupRecipe group)
    {
        var model = group.Model switch
        {
            CommonCauseModel.Beta => "beta factor",
            CommonCauseModel.Mgl => "multiple Greek letters",
            CommonCauseModel.Alpha => "alpha factors",
            _ => "phi factors",
        };
        var shared = group.SplitsRate ? "failure rate" : "probability of failure";
        var size = group.Size == group.Members.Count ? "" : $", for {Text.Count(group.Size)} members in all";
        var tests = group.IsStaggered ? ", with staggered tests" : "";
        var copies = group.Spanning is null ? "" : ", across all copies of its subsystem";
        return $"Common cause: {model} on the {shared}{size}{tests}{copies}";
    }

    private static string LawOf(GroupGate gate) =>
        gate.Kind switch
        {
            GroupGateKind.Spare => $"Standby: {Text.Count(gate.Count)} running, and the others waiting in this order",
            GroupGateKind.PriorityAnd => $"Priority AND: all have failed, in this order{Ties(gate)}",
            _ => $"Priority OR: the first fails before the others{Ties(gate)}",
        };

    private static string Ties(GroupGate gate) => gate.IsStrict ? " and not at one instant" : "";

    private static string LawOf(LawForm tie) =>
        tie switch
        {
            LawForm.Crew => "Repair crew: at most Size are under repair, in the order of their failures",
            LawForm.Load => "Load sharing: after each failure, the survivors' rates take the next factor",
            LawForm.Dependency => "Dependency: once the first has failed, the others do with this probability",
            LawForm.Standby => "Standby, on which the structure does not depend",
            _ => "Member of a dependent group",
        };

    private IEnumerable<Input> CommonCauses()
    {
        foreach (var (index, group) in (_book?.Groups ?? []).Index())
        {
            yield return new(InputKind.Group, group.Name, LawOf(group), SourceOfGroup(group.Members))
            {
                Members = Names(group.Members),
                Numbers = NumbersOf(_book!.FirstGroup + index),
            };
        }

        // The first release kept only the shares, in a model of its own and in a subsystem.
        foreach (var group in _causes.Groups.Where(group => !_groupNames.ContainsKey(group.Variables[0])))
        {
            const string Law = "Common cause, whose factors are part of the laws of its members and events";
            yield return new(InputKind.Group, _audited.NameOf(group.Variables[^1]), Law, _wholeSource)
            {
                Members = Names(group.Variables.Take(group.MemberCount)),
            };
        }
    }

    private string SourceOfGroup(IReadOnlyList<int> members) =>
        members is [var first, ..] && _audited.Provenance is { Files.Count: > 0 } ? SourceOf(first, []) : _wholeSource;

    private IEnumerable<Input> Dependence()
    {
        var ties = _book?.Ties ?? [];
        var gates = _audited.Provenance?.Gates.AsEnumerable() ?? [];
        var groups = _model.Joint?.Chains.Groups ?? [];
        var standbys = new Dictionary<(int Group, int Element), int>();
        foreach (var (index, tie) in ties.Index())
        {
            if (tie is { Recipe.Form: LawForm.Standby, Group: { } group })
            {
                standbys[(group, tie.Position)] = _book!.FirstTie + index;
                continue;
            }

            yield return new(InputKind.Group, tie.Name, LawOf(tie.Recipe.Form), _wholeSource)
            {
                Members = MembersOf(tie),
                Numbers = NumbersOf(_book!.FirstTie + index),
            };
        }

        foreach (var (name, group, element) in gates)
        {
            var gate = groups[group].Group.Gates[element - groups[group].Group.Events.Count];
            var switchedBy = gate.SwitchElement is { } own
                ? $"; it switches only while {NameOf(group, own)} works"
                : "";
            yield return new(InputKind.Group, name, LawOf(gate) + switchedBy, _wholeSource)
            {
                Members = [.. gate.Inputs.Select(input => NameOf(group, input))],
                Numbers = standbys.TryGetValue((group, element), out var owner) ? NumbersOf(owner) : [],
            };
        }

        foreach (var input in Enumerable.Range(0, groups.Count).SelectMany(Unnamed))
        {
            yield return input;
        }
    }

    /// <summary>What a group holds that has neither a name nor a parameter.</summary>
    private IEnumerable<Input> Unnamed(int index)
    {
        var group = GroupAt(index);
        foreach (var (kind, elements) in group.Restrictions.AsEnumerable())
        {
            var law = kind == GroupRestrictionKind.Sequence ? "They fail only in this order" : "At most one is failed";
            yield return new(InputKind.Group, kind.ToString(), law, _wholeSource)
            {
                Members = [.. elements.Select(element => NameOf(index, element))],
            };
        }

        foreach (var member in group.Events.Where(member => member.Phases > 1))
        {
            const string Law = "It fails after so many phases, each at its failure rate";
            yield return new(InputKind.Group, _audited.NameOf(member.Variable), Law, SourceOf(member.Variable, []))
            {
                Numbers = [new("Phases", member.Phases)],
            };
        }
    }

    private DependentGroup GroupAt(int index) => _model.Joint!.Chains.Groups[index].Group;

    private string[] MembersOf(TieRecipe tie)
    {
        if (tie.Recipe.Form == LawForm.Crew || tie.Group is not { } index)
        {
            return Names(tie.Members);
        }

        var group = GroupAt(index);
        IEnumerable<int> elements = tie.Recipe.Form switch
        {
            LawForm.Load => group.Loads[tie.Position].Members,
            LawForm.Dependency => group
                .Dependencies[tie.Position]
                .Dependents.Prepend(group.Dependencies[tie.Position].Trigger),
            _ => [],
        };
        return [.. elements.Select(element => NameOf(index, element))];
    }

    /// <summary>An event or a named gate goes by its name, and a vote by what it counts.</summary>
    private string NameOf(int index, int element, bool spellsOut = true)
    {
        var group = GroupAt(index);
        if (element < group.Events.Count)
        {
            return _audited.NameOf(group.Events[element].Variable);
        }

        foreach (var named in _audited.Provenance?.Gates ?? [])
        {
            if (named.Group == index && named.Element == element)
            {
                return named.Name;
            }
        }

        // Deeper gates are in the picture of the structure.
        var gate = group.Gates[element - group.Events.Count];
        var inputs = gate.Inputs.Select(input => NameOf(index, input, spellsOut: false));
        return spellsOut ? $"({Text.Count(gate.Count)} failed of {string.Join(", ", inputs)})" : "a gate";
    }
}
