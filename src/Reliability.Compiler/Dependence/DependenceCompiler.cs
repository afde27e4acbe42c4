using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Dependence;

/// <summary>Finds the dependent groups of a whole model, and splits its structure in two.</summary>
/// <remarks>
/// The structure over the members takes the place of the declared one, and serves all that needs no probability. The
/// joint structure reads each group as one variable, and serves every probability.
/// </remarks>
internal static class DependenceCompiler
{
    /// <summary>The model, ready to be compiled; null after an error.</summary>
    /// <param name="system">The model as it was declared, with its subsystems.</param>
    /// <param name="places">Where its parts are.</param>
    /// <param name="compile">Gives the diagrams of a structure, or null if they are past their budget.</param>
    /// <param name="problems">Takes errors and warnings. It has no error yet.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="bound">Gives the bounds of a joint structure that is past its budget, if they are asked for.</param>
    public static SystemDefinition? Complete(
        SystemDefinition system,
        ModelPlaces places,
        Func<StructureDefinition, CompiledStructure?> compile,
        ProblemList problems,
        CancellationToken cancellation,
        Func<StructureDefinition, GroupChains, CompiledStructure>? bound = null
    )
    {
        if (system.Dependence.IsEmpty)
        {
            return system;
        }

        var grouping = Grouping.Find(system, places, cancellation);
        foreach (var problem in grouping.Problems.ToEquatable())
        {
            problems.Add(problem);
        }

        if (problems.Failed)
        {
            return null;
        }

        var groups = grouping.Chains.Groups;
        var overMembers = MemberLogic.Rewrite(system, grouping.Ties, cancellation) with
        {
            Numbers = TieRecipes.AddTo(system, grouping),
        };
        if (groups.Count == 0)
        {
            return overMembers;
        }

        var overGroups = grouping.Logic.Build(groups);
        var joint = compile(overGroups) ?? bound?.Invoke(overGroups, grouping.Chains);
        if (joint is null)
        {
            const string Mend = "Raise MaxNodes, or set Bounds = true.";
            var budget = FormattableString.Invariant($"its budget of {system.Structure.MaxNodes:N0} nodes");
            problems.Add(
                ProblemKind.OverBudget,
                places.Model,
                $"The diagram of '{system.Description.Name}' over its dependent groups outgrew {budget}. {Mend}"
            );
            return null;
        }

        // If the structure over the members is past its budget, the caller reports that as it does for any model.
        var members = joint.Bounds is null ? compile(overMembers.Structure) : null;
        if (members is not null && !members.Values.SequenceEqual(joint.Values))
        {
            const string Mend = "Read each standby or priority block, or else its members, but not both.";
            problems.Add(
                ProblemKind.UnsupportedDependence,
                places.Model,
                $"The values that '{system.Description.Name}' can take depend on the order of failures. {Mend}"
            );
            return null;
        }

        return overMembers with
        {
            Joint = new(joint, grouping.Chains, grouping.ElementsOfGates()),
        };
    }
}
