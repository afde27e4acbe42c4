using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>What an event's law does not say about how it fails. What is null was left out, and is 1.</summary>
/// <param name="Dormancy">Multiplies its failure rate while it waits in a spare module.</param>
/// <param name="Phases">It fails after this many stages, each at the constant rate of its law.</param>
/// <param name="Susceptibility">The probability, drawn at time 0, that it can fail by itself at all.</param>
internal sealed record TraitsDeclaration(
    DeclaredNumber? Dormancy = null,
    DeclaredNumber? Phases = null,
    DeclaredNumber? Susceptibility = null
);

/// <summary>Checks and adds the ties between components that have no output. Each method is false after an error.</summary>
/// <remarks>A rule's <c>name</c> is what messages call it, and where it is declared.</remarks>
internal static class DependenceRules
{
    /// <summary>At most so many are under repair at once. A block or subsystem stands for all the components in it.</summary>
    public static bool AddCrew(
        DefinitionBuilder builder,
        PlacedText name,
        IReadOnlyList<NamedGate> members,
        Stated<int?> size,
        ProblemList problems
    )
    {
        if (size.Value < 1)
        {
            problems.Add(ProblemKind.InvalidDeclaration, size.Place, $"Size is {size.Value}, but must be at least 1.");
            return false;
        }

        var variables = members
            .SelectMany(member => GateTracing.VariablesBeneath(member.Gate, builder.Gates.Gates))
            .Where(variable => builder.Variables[variable].Role is VariableRole.Component or VariableRole.BasicEvent)
            .Distinct()
            .ToEquatable();
        if (variables.Count == 0)
        {
            problems.Add(ProblemKind.InvalidDeclaration, name.Place, $"'{name.Text}' needs at least one component.");
            return false;
        }

        return AddExclusive(builder, name, new(RuleKind.Crew, variables, Numbers: [size.Value ?? 1]), problems);
    }

    /// <summary>While n members are failed, the others' rates are multiplied by the nth factor, or by the last.</summary>
    public static bool AddLoad(
        DefinitionBuilder builder,
        PlacedText name,
        IReadOnlyList<NamedGate> members,
        IReadOnlyList<DeclaredNumber> factors,
        ProblemList problems
    )
    {
        if (VariablesOf(builder, name, members, problems) is not { } variables)
        {
            return false;
        }

        if (variables.Count < 2)
        {
            problems.Add(ProblemKind.InvalidDeclaration, name.Place, $"'{name.Text}' needs at least two members.");
            return false;
        }

        if (factors.Count == 0 || factors.Count >= variables.Count)
        {
            var needed = FormattableString.Invariant($"at least one and, with {variables.Count} members, at most");
            problems.Add(
                ProblemKind.InvalidDeclaration,
                name.Place,
                $"'{name.Text}' has {factors.Count} Factors, but needs {needed} {variables.Count - 1}: one for each failure."
            );
            return false;
        }

        var numbers = factors.Select(factor => factor.Value).ToEquatable();
        return factors.All(factor => Check($"A factor of '{name.Text}'", factor, Domain.NonNegative, problems))
            && AddExclusive(builder, name, new(RuleKind.Load, variables, Numbers: numbers), problems);
    }

    /// <summary>The trigger's failure fails all the dependents, with one probability for them all; 1 if it is left out.</summary>
    public static bool AddDependency(
        DefinitionBuilder builder,
        PlacedText name,
        NamedGate trigger,
        IReadOnlyList<NamedGate> dependents,
        DeclaredNumber? probability,
        ProblemList problems
    )
    {
        if (
            !DynamicGates.CheckMembers(builder, name, [trigger], problems)
            || !Check($"The probability of '{name.Text}'", probability, Domain.Probability, problems)
            || VariablesOf(builder, name, [.. dependents.Distinct()], problems) is not { } variables
        )
        {
            return false;
        }

        var failure = DynamicGates.FailureOf(builder, trigger);
        builder.Dependence.Add(
            new DependenceRule(RuleKind.Dependency, variables, [failure], [probability?.Value ?? 1])
            {
                Name = name.Text,
            }
        );
        return true;
    }

    /// <summary>No member fails while the one before it works.</summary>
    public static bool AddSequence(
        DefinitionBuilder builder,
        PlacedText name,
        IReadOnlyList<NamedGate> members,
        ProblemList problems
    ) => AddRestriction(builder, name, RuleKind.Sequence, members, problems);

    /// <summary>At most one member is failed.</summary>
    public static bool AddMutex(
        DefinitionBuilder builder,
        PlacedText name,
        IReadOnlyList<NamedGate> members,
        ProblemList problems
    ) => AddRestriction(builder, name, RuleKind.Mutex, members, problems);

    /// <summary>Call it at most once for an event. One with phases or a susceptibility always gets a chain.</summary>
    public static bool AddTraits(
        DefinitionBuilder builder,
        NamedGate variable,
        TraitsDeclaration declared,
        ProblemList problems
    )
    {
        var name = variable.Name;
        if (
            !Check($"The dormancy of '{name}'", declared.Dormancy, Domain.NonNegative, problems)
            || !Check($"The probability that '{name}' can fail", declared.Susceptibility, Domain.Probability, problems)
        )
        {
            return false;
        }

        var phases = declared.Phases?.Value ?? 1;
        if (phases is not (>= 1 and <= MemberLaw.MostPhases) || phases != Math.Floor(phases))
        {
            problems.Add(
                ProblemKind.InvalidData,
                declared.Phases!.Value.Place,
                $"'{name}' has {phases} phases, but needs a whole number from 1 to {MemberLaw.MostPhases:N0}."
            );
            return false;
        }

        var index = variable.Part.Index;
        var traits = new EventTraits(
            index,
            declared.Dormancy?.Value ?? 1,
            (int)phases,
            declared.Susceptibility?.Value ?? 1
        );
        if (traits != new EventTraits(index))
        {
            builder.Dependence.Add(traits);
        }

        return true;
    }

    /// <summary>A number that was left out passes.</summary>
    public static bool Check(string what, DeclaredNumber? number, Domain domain, ProblemList problems)
    {
        if (number is not { } given || NumberRules.OutOfDomain(what, given.Value, domain) is not { } message)
        {
            return true;
        }

        problems.Add(ProblemKind.InvalidData, given.Place, $"{message}");
        return false;
    }

    private static bool AddRestriction(
        DefinitionBuilder builder,
        PlacedText name,
        RuleKind kind,
        IReadOnlyList<NamedGate> members,
        ProblemList problems
    )
    {
        if (!DynamicGates.CheckMembers(builder, name, members, problems))
        {
            return false;
        }

        var failures = members.Select(member => DynamicGates.FailureOf(builder, member)).ToEquatable();
        builder.Dependence.Add(new DependenceRule(kind, Gates: failures) { Name = name.Text });
        return true;
    }

    /// <summary>Adds a rule of a kind of which a variable can have only one.</summary>
    private static bool AddExclusive(
        DefinitionBuilder builder,
        PlacedText name,
        DependenceRule rule,
        ProblemList problems
    )
    {
        foreach (var variable in rule.Variables)
        {
            if (builder.Dependence.Has(rule.Kind, variable))
            {
                var other = rule.Kind == RuleKind.Crew ? "has a repair crew" : "shares a load";
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    name.Place,
                    $"'{builder.Variables[variable].Name}' already {other}, here or in its subsystem. Keep one."
                );
                return false;
            }
        }

        builder.Dependence.Add(rule with { Name = name.Text });
        return true;
    }

    /// <summary>The variable that each member is; null after an error.</summary>
    private static EquatableArray<int>? VariablesOf(
        DefinitionBuilder builder,
        PlacedText name,
        IReadOnlyList<NamedGate> members,
        ProblemList problems
    )
    {
        if (!DynamicGates.CheckMembers(builder, name, members, problems))
        {
            return null;
        }

        var variables = new List<int>();
        var seen = new HashSet<int>();
        foreach (var member in members)
        {
            var state = builder.Gates.Not(DynamicGates.FailureOf(builder, member));
            var variable = GateTracing.StateOf(state, builder.Gates.Gates, builder.Variables);
            if (variable is null || !seen.Add(variable.Value))
            {
                var fault = variable is null ? "it is no component or basic event" : "it is named twice";
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    name.Place,
                    $"'{name.Text}' cannot act on '{member.Name}': {fault}."
                );
                return null;
            }

            variables.Add(variable.Value);
        }

        return variables.ToEquatable();
    }
}
