using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>REL002: components, states and blocks that make no difference, and a structure that never changes.</summary>
internal static class RelevanceCheck
{
    public static void Run(ReviewedModel model, FindingList findings, CancellationToken cancellation)
    {
        // The fault trees of a plant serve many event trees, so each of those leaves much of them without effect.
        var trees = model.Body.Sequences;
        if (trees is not null && model.Options.IsFromFiles)
        {
            return;
        }

        var outcomes = trees?.Initiators.Select(initiator => initiator.Top) ?? [];
        var (usedBlocks, usedVariables) = Reached(model.Body.Description, outcomes);
        CompiledStructure[] further = [.. trees?.Structures ?? []];
        var hasDiagram = model.Structure.Bounds is null;
        if (hasDiagram)
        {
            ReportConstant(model, findings);
        }

        ReportVariables(model, usedVariables, further, findings);

        // States that one structure does not tell apart may well matter to another.
        if (hasDiagram && further.Length == 0)
        {
            ReportStates(model, findings, cancellation);
        }

        // A file's model is what its top gate reaches, and its other gates may well belong to other tops.
        if (!model.Options.IsFromFiles)
        {
            ReportUnusedBlocks(model, usedBlocks, findings);
        }
    }

    /// <summary>The blocks and variables that the structure mentions, directly or through other blocks.</summary>
    private static (bool[] Blocks, bool[] Variables) Reached(NameTable description, IEnumerable<Part> outcomes)
    {
        var blocks = new bool[description.Blocks.Count];
        var variables = new bool[description.Variables.Count];
        void Mark(Part part)
        {
            var marks = part.IsVariable ? variables : blocks;
            marks[part.Index] = true;
        }

        // Inputs come before their users, so one pass from the end marks all.
        foreach (var top in outcomes.Append(description.Top))
        {
            Mark(top);
        }

        for (var block = blocks.Length - 1; block >= 0; block--)
        {
            if (!blocks[block])
            {
                continue;
            }

            foreach (var input in description.Blocks[block].Inputs)
            {
                Mark(input);
            }
        }

        return (blocks, variables);
    }

    private static void ReportConstant(ReviewedModel model, FindingList findings)
    {
        var structure = model.Structure;
        if (structure.NodeCount > 0)
        {
            return;
        }

        var state = model.StateName(structure.StateAt(new int[structure.InputCount]));
        findings.Add(
            ProblemKind.Irrelevant,
            model.Places.Of(model.Body.Description.Top),
            $"The structure of '{model.Name}' is constant: the system is {state} whatever its components do."
        );
    }

    private static void ReportVariables(
        ReviewedModel model,
        bool[] used,
        CompiledStructure[] further,
        FindingList findings
    )
    {
        const string Absorbed =
            "the structure uses it, but its state never changes the system's. Check the logic around it.";

        var removable = RemovableDeclarations(model, used);
        var sharingOut = MembersOfSeveralCauses(model.Body.Description);
        var inGroups = model.Body.Joint?.Members() ?? [];
        var unused = new List<Finding>();
        var absorbed = new List<Finding>();
        for (var variable = 0; variable < used.Length; variable++)
        {
            // The user did not declare a group's events, and could not remove one.
            var declared = model.Variables[variable];
            var isRelevant = further.Append(model.Structure).Any(structure => structure.IsRelevant(variable));
            if (isRelevant || declared.Role == VariableRole.CommonCause)
            {
                continue;
            }

            // A circuit's row that drives no output says where the outputs are 0 or free, as its format intends.
            if (model.Options.IsFromFiles && !used[variable] && !declared.IsCondition)
            {
                continue;
            }

            // The member of a dependent group acts on the others, whether or not the structure reads its state. Another
            // variable may matter only after some orders of failures.
            if (inGroups.Contains(variable) || model.Body.Joint?.Structure.IsRelevant(variable) == true)
            {
                continue;
            }

            // A folded event is out of the diagram on purpose, and so is whatever it switches off.
            if (used[variable] && model.Structure.Folded.Count > 0)
            {
                continue;
            }

            if (used[variable])
            {
                absorbed.Add(new(variable, () => $"'{declared.Name}' is irrelevant: {Absorbed}"));
            }
            else
            {
                var mend = MendForUnused(IsInSubsystem(model, variable), sharingOut.Contains(declared.Name));
                var message = $"'{declared.Name}' is irrelevant: the structure does not use it. {mend}";
                unused.Add(new(variable, () => message, removable[variable]));
            }
        }

        findings.Add(ProblemKind.Irrelevant, "are not used by the structure", unused);
        findings.Add(ProblemKind.Irrelevant, "never change the system's state", absorbed);
    }

    private static string MendForUnused(bool isInSubsystem, bool setsShares)
    {
        if (isInSubsystem)
        {
            return "Use its subsystem or a block of it that reads it, or suppress this if the rest of the subsystem is enough.";
        }

        return setsShares
            ? "Add it to a block, or suppress this: the size of its common-cause group sets the other members' shares."
            : "Add it to a block, or remove it.";
    }

    /// <summary>
    /// The members of groups with an event for each set of members. In the beta-factor model a member has one common
    /// cause, whatever the group's size.
    /// </summary>
    private static HashSet<string> MembersOfSeveralCauses(NameTable description)
    {
        bool IsCause(Part input) =>
            input.IsVariable && description.Variables[input.Index].Role == VariableRole.CommonCause;

        return [.. description.Blocks.Where(block => block.Inputs.Count(IsCause) > 1).Select(block => block.Name)];
    }

    /// <summary>For each variable, the name of its declaration if nothing that it declares is used.</summary>
    private static string?[] RemovableDeclarations(ReviewedModel model, bool[] used)
    {
        var names = new string?[used.Length];
        foreach (var (name, first, count) in model.Options.Declarations)
        {
            if (used.AsSpan(first, count).IndexOf(true) < 0)
            {
                names.AsSpan(first, count).Fill(name);
            }
        }

        return names;
    }

    private static void ReportStates(ReviewedModel model, FindingList findings, CancellationToken cancellation)
    {
        var idle = IdleSteps
            .Find(model.Structure, cancellation)
            .FindAll(step => CouldMergeStates(model, step.Variable));
        var found = idle.ConvertAll(step => new Finding(step.Variable, () => IdleMessage(model, step)));
        findings.Add(ProblemKind.Irrelevant, "have states that make no difference", found);
    }

    private static bool CouldMergeStates(ReviewedModel model, int variable)
    {
        // States that the structure does not tell apart still set how long a chain takes to fail.
        var isChain = model.Body.Data.Laws[variable].Kind == LawKind.Markov;

        // A subsystem has its own review, and a model that holds it may well ask about only one of its levels.
        return !model.Variables[variable].IsCondition && !isChain && !IsInSubsystem(model, variable);
    }

    private static bool IsInSubsystem(ReviewedModel model, int variable) =>
        !model.Options.IsFromFiles && model.Variables[variable].Name.Contains('.');

    private static string IdleMessage(ReviewedModel model, Assignment step)
    {
        var variable = model.Variables[step.Variable];
        var states = $"{variable.StateName(step.State - 1)} and {variable.StateName(step.State)}";
        return $"States {states} of '{variable.Name}' make no difference to the system.";
    }

    private static void ReportUnusedBlocks(ReviewedModel model, bool[] used, FindingList findings)
    {
        const string Mend =
            "Use it, remove it, or make it a method if it is no part of the model. "
            + "If a model that holds this one reads it, suppress this instead.";

        var description = model.Body.Description;
        var variablesAndSubsystems = new HashSet<string>(
            description.Variables.Select(variable => variable.Name.Split('.')[0])
        );
        var usesTop = new bool[used.Length];
        for (var index = 0; index < used.Length; index++)
        {
            var block = description.Blocks[index];
            usesTop[index] = block.Inputs.Any(input =>
                input == description.Top || (input.IsBlock && usesTop[input.Index])
            );

            // A property that builds on the structure, or on no component, is a convenience and not a forgotten block.
            var isConvenience = usesTop[index] || block.Inputs.Count == 0 || model.Places.Conveniences.Contains(index);

            // A name with a dot is inside a subsystem, and that of a variable or subsystem wraps it in its common causes.
            var isOwnProperty =
                block.Name.Length > 0 && !block.Name.Contains('.') && !variablesAndSubsystems.Contains(block.Name);
            if (!used[index] && !isConvenience && isOwnProperty)
            {
                findings.Add(
                    ProblemKind.Irrelevant,
                    model.Places.Blocks[index],
                    $"The structure does not use the block '{block.Name}'. {Mend}"
                );
            }
        }
    }
}
