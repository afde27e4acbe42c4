using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>REL002: components, states and blocks that make no difference, and a structure that never changes.</summary>
internal static class RelevanceCheck
{
    public static void Run(ReviewedModel model, FindingList findings, CancellationToken cancellation)
    {
        var (description, structure) = (model.Body.Description, model.Structure);
        var (usedBlocks, usedVariables) = Reached(description);
        if (structure.NodeCount == 0)
        {
            var state = model.StateName(structure.StateAt(new int[structure.InputCount]));
            findings.Add(
                ProblemKind.Irrelevant,
                model.Places.Of(description.Top),
                $"The structure of '{model.Name}' is constant: the system is {state} whatever its components do."
            );
        }

        var irrelevant = Enumerable
            .Range(0, structure.VariableCount)
            .Where(variable =>
                !structure.IsRelevant(variable) && model.Variables[variable].Role != VariableRole.CommonCause
            )
            .ToLookup(variable => usedVariables[variable]);
        var unusedProperties = UnusedProperties(model, usedVariables);
        findings.Add(
            ProblemKind.Irrelevant,
            "are not used by the structure",
            [
                .. irrelevant[false]
                    .Select(variable => new Finding(
                        variable,
                        () =>
                            $"'{model.Variables[variable].Name}' is irrelevant: the structure does not use it. Add it to a block, or remove it.",
                        unusedProperties[variable]
                    )),
            ]
        );
        findings.Add(
            ProblemKind.Irrelevant,
            "never change the system's state",
            [
                .. irrelevant[true]
                    .Select(variable => new Finding(variable, () =>
                        $"'{model.Variables[variable].Name}' is irrelevant: the structure uses it, but its state never changes the system's. Check the logic around it."
                    )),
            ]
        );

        var idle = IdleSteps.Find(structure, cancellation).Where(step => !model.Variables[step.Variable].IsCondition);
        findings.Add(
            ProblemKind.Irrelevant,
            "have states that make no difference",
            [
                .. idle.Select(step => new Finding(step.Variable, () =>
                    model.Variables[step.Variable] is var variable
                        ? $"States {variable.StateName(step.State - 1)} and {variable.StateName(step.State)} of '{variable.Name}' make no difference to the system."
                        : ""
                )),
            ]
        );

        if (!model.Options.IsFromFiles)
        {
            ReportUnusedBlocks(model, usedBlocks, findings);
        }
    }

    /// <summary>The blocks and variables that the structure mentions, directly or through other blocks.</summary>
    private static (bool[] Blocks, bool[] Variables) Reached(NameTable description)
    {
        var (blocks, variables) = (new bool[description.Blocks.Count], new bool[description.Variables.Count]);
        void Mark(Part input) => (input.IsVariable ? variables : blocks)[input.Index] = true;
        Mark(description.Top);
        for (var block = blocks.Length - 1; block >= 0; block--)
        {
            foreach (var input in blocks[block] ? description.Blocks[block].Inputs : [])
            {
                Mark(input);
            }
        }

        return (blocks, variables);
    }

    /// <summary>For each variable, the name of its property if nothing that the property declares is used.</summary>
    private static string?[] UnusedProperties(ReviewedModel model, bool[] used)
    {
        var names = new string?[used.Length];
        foreach (var property in model.Options.Declarations)
        {
            if (used.AsSpan(property.First, property.Count).IndexOf(true) < 0)
            {
                names.AsSpan(property.First, property.Count).Fill(property.Name);
            }
        }

        return names;
    }

    /// <summary>A property that builds on the structure, or on no component, is a convenience and not a forgotten block.</summary>
    private static void ReportUnusedBlocks(ReviewedModel model, bool[] used, FindingList findings)
    {
        var description = model.Body.Description;
        var variableNames = new HashSet<string>(description.Variables.Select(variable => variable.Name));
        var usesTop = new bool[used.Length];
        for (var index = 0; index < used.Length; index++)
        {
            var block = description.Blocks[index];
            usesTop[index] = block.Inputs.Any(input =>
                input == description.Top || (input.IsBlock && usesTop[input.Index])
            );
            if (
                !used[index]
                && !usesTop[index]
                && block.Inputs.Count > 0
                && block.Name.Length > 0
                && !block.Name.Contains('.')
                && !variableNames.Contains(block.Name)
            )
            {
                findings.Add(
                    ProblemKind.Irrelevant,
                    model.Places.Blocks[index],
                    $"The structure does not use the block '{block.Name}'. Use it, remove it, or make it a method if it is no part of the model."
                );
            }
        }
    }
}
