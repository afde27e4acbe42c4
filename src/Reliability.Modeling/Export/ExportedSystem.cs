using Reliability.Compiler.Definitions;
using Reliability.Compiler.Pipeline;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>A model as every writer takes it: its logic without common causes, its groups, and its numbers as declared.</summary>
internal sealed class ExportedSystem
{
    private readonly string _format;

    public ExportedSystem(DeclaredModel declared, string format, ProblemList problems, CancellationToken cancellation)
    {
        _format = format;
        System = declared.System!;
        Places = declared.Places;
        Settings = declared.Settings;
        Problems = problems;
        Cancellation = cancellation;
        if (System.EventTrees is not null || System.Description.IsEventTree)
        {
            Refuse(
                System.Description.Name,
                Places.Model,
                "it has event trees, and only a structure or a fault tree is exported"
            );
        }

        Groups = JoinedGroups();
        Graph = new(this);
    }

    public SystemDefinition System { get; }

    public ModelPlaces Places { get; }

    public ModelSettings Settings { get; }

    public ProblemList Problems { get; }

    public CancellationToken Cancellation { get; }

    public ExportGraph Graph { get; }

    /// <summary>The copies of a group that holds across copies are one here. Its events are not to be read.</summary>
    public List<GroupRecipe> Groups { get; }

    public NumberBook Book => System.Numbers!;

    public EquatableArray<VariableDescription> Variables => System.Description.Variables;

    /// <summary>The variables that the author declared, as against the events that groups add.</summary>
    public IEnumerable<int> OwnVariables =>
        Enumerable.Range(0, Variables.Count).Where(variable => Variables[variable].Role != VariableRole.CommonCause);

    /// <summary>Reports a part that the format cannot hold. The text that is written after this is never used.</summary>
    public void Refuse(string name, Place place, string reason) =>
        Problems.Add(ProblemKind.NotExportable, place, $"'{name}' cannot be exported to {_format}: {reason}.");

    public void Refuse(int variable, string reason) =>
        Refuse(Variables[variable].Name, Places.Variables[variable], reason);

    public void Refuse(ExportNode node, string reason) => Refuse(node.Owner, node.Place, reason);

    public void Refuse(GroupRecipe group, string reason) =>
        Refuse(group.Name, Places.Variables[group.Members[0]], reason);

    /// <summary>Rules have no place of their own, so that of a member serves.</summary>
    public void Refuse(DependenceRule rule, string lack)
    {
        var kind = rule.Kind switch
        {
            RuleKind.Crew => "a repair crew",
            RuleKind.Load => "load sharing",
            RuleKind.Dependency => "a functional dependency",
            RuleKind.Sequence => "a sequence enforcer",
            _ => "a mutual exclusion",
        };
        var members = rule.Variables.Concat(
            rule.Gates.SelectMany(gate => GateTracing.VariablesBeneath(gate, System.Structure.Gates))
        );
        var place = members.Select(member => Places.Variables[member]).DefaultIfEmpty(Places.Model).First();
        Refuse(rule.Name, place, $"it is {kind}, {lack}");
    }

    private List<GroupRecipe> JoinedGroups()
    {
        var groups = Book.Groups.Where(group => group.Spanning is null).ToList();
        foreach (var copies in Book.Groups.Where(group => group.Spanning is not null).GroupBy(group => group.Spanning!))
        {
            var members = copies.SelectMany(copy => copy.Members).ToEquatable();
            var joined = copies.First() with
            {
                Name = copies.Key,
                Members = members,
                Size = Math.Max(2, members.Count),
            };
            groups.Add(joined);

            // The copies have only had to agree on their common event.
            if (members.Select(member => System.Data.Laws[member]).Distinct().Count() > 1)
            {
                Refuse(joined, "the members of this common-cause group differ between its copies");
            }
        }

        return groups;
    }
}
