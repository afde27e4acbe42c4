using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Description;

namespace Reliability.Compiler.Authoring;

/// <summary>A logic derivative: a change in one variable's state, and the change in the system that is asked about.</summary>
internal sealed record DerivativeDeclaration(
    Place Place,
    PlacedText Component,
    StateChoice? From,
    StateChoice? To,
    ChangeKind Change,
    int? Level,
    int? ToLevel
);

/// <summary>A state: its number or, if <paramref name="EnumMember"/> is given, the value of that member of an enum.</summary>
internal readonly record struct StateChoice(int Value, string? EnumMember, Place Place);

/// <summary>A derivative that fits its model, in the numbers of the variable and its states.</summary>
internal readonly record struct ResolvedDerivative(int Variable, int From, int To, ChangeRule Rule);

internal static class DerivativeRules
{
    /// <summary>Checks a derivative against a model and the values of its structure. Null after an error.</summary>
    public static ResolvedDerivative? Resolve(
        DerivativeDeclaration derivative,
        NameTable model,
        int[] systemValues,
        ProblemList problems
    )
    {
        if (FindVariable(derivative.Component, model, problems) is not { } number)
        {
            return null;
        }

        // Unless told otherwise, the variable starts from its best state and falls by one.
        var variable = model.Variables[number];
        var start = derivative.From is { } givenStart ? StateOf(givenStart, variable, problems) : variable.States - 1;
        if (start is not { } from)
        {
            return null;
        }

        if (derivative.To is null && from == 0)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                derivative.Place,
                $"'{variable.Name}' has no state below its worst. Give the state that it goes to."
            );
            return null;
        }

        var end = derivative.To is { } givenEnd ? StateOf(givenEnd, variable, problems) : from - 1;
        if (end is not { } to)
        {
            return null;
        }

        var mistake =
            from == to
                ? $"A derivative needs two different states of '{variable.Name}'."
                : ChangeRule.Mistake(derivative.Change, derivative.Level, derivative.ToLevel, systemValues);
        if (mistake is not null)
        {
            problems.Add(ProblemKind.InvalidDeclaration, derivative.Place, $"{mistake}");
            return null;
        }

        return new(
            number,
            from,
            to,
            ChangeRule.Of(
                derivative.Change,
                derivative.Level,
                derivative.ToLevel,
                systemValues,
                model.DefaultLevel(systemValues)
            )
        );
    }

    private static int? FindVariable(PlacedText name, NameTable model, ProblemList problems)
    {
        for (var variable = 0; variable < model.Variables.Count; variable++)
        {
            if (model.Variables[variable].Name == name.Text)
            {
                return variable;
            }
        }

        if (NameHints.OfWhole(name.Text, model) is { } hint)
        {
            problems.Add(
                ProblemKind.UnknownName,
                name.Place,
                $"A derivative is taken by one component or condition. {hint}"
            );
            return null;
        }

        var message =
            $"A derivative is taken by one component or condition, and '{model.Name}' has none named '{name.Text}'.";
        UnknownNames.Report(name, model.Variables.Select(variable => variable.Name), message, problems);
        return null;
    }

    private static int? StateOf(StateChoice choice, VariableDescription variable, ProblemList problems)
    {
        var state = choice.EnumMember is null ? choice.Value : variable.Type.Values.Span.IndexOf(choice.Value);
        var exists = state >= 0 && state < variable.States;

        // A member of another enum can have the same value, so the name has to match as well.
        if (exists && (choice.EnumMember is null || choice.EnumMember == variable.StateName(state)))
        {
            return state;
        }

        var byName = variable.Type.Kind == StateKind.Enum ? ", or named by the members of its enum" : "";
        problems.Add(
            ProblemKind.InvalidDeclaration,
            choice.Place,
            $"This is no state of '{variable.Name}'. Its states are numbered from 0, the worst, to {variable.States - 1}{byName}."
        );
        return null;
    }
}
