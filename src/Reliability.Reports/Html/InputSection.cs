using Reliability.Reports.Audit;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>A table for each kind of input, with all its rows.</summary>
internal static class InputSection
{
    /// <summary>A longer word may be broken anywhere, so that it cannot push a table off the page.</summary>
    private const int LongestUnbroken = 24;

    public static Markup Write(ReportContent content)
    {
        var tables = content
            .Inputs!.GroupBy(input => input.Kind)
            .Select(kind =>
                Of($"<h3>{AuditWording.TitleOf(kind.Key, content.Model)}</h3>{TableOf(content, kind.Key, [.. kind])}")
            );
        return Of($"{tables}{Note(string.Join(' ', Notes(content)))}");
    }

    private static IEnumerable<string> Notes(ReportContent content)
    {
        var inputs = content.Inputs!;
        if (inputs.Any(input => input.Component is { } component && content.Probabilities[component.Index] is not null))
        {
            yield return "The probabilities are those from which the report's unavailability follows.";
        }

        if (inputs.Any(input => input.Kind == InputKind.Component && input.Members.Count > 0))
        {
            yield return "That of a member of a common-cause group is for its own share alone; each common cause has its row.";
        }

        if (inputs.SelectMany(input => input.Numbers).Any(IsMarked))
        {
            yield return "A marked number has been set since the model was compiled, or belongs to the what-if.";
        }

        yield return AuditWording.Fingerprints;
    }

    private static bool IsMarked(InputNumber number) => number.Origin is NumberOrigin.Changed or NumberOrigin.WhatIf;

    private static Markup TableOf(ReportContent content, InputKind kind, List<Input> inputs)
    {
        var hasStates = kind == InputKind.Condition || inputs.Exists(input => input.Component?.States > 2);
        return WordTable(
            inputs,
            ("Name", input => Of($"{Words(input.Name)}{SmallWords(input.Label)}")),
            ("Law", input => kind == InputKind.Parameter ? default : Law(input)),
            ("Numbers", input => Of($"{input.Numbers.Select(Number)}")),
            (hasStates ? "Probability" : "Probability failed", input =>
                Probabilities(content, input.Component, hasStates)
            ),
            ("Source", input =>
                Of($"{AuditWording.Sources(input).Select(source => Of($"<div>{Words(source)}</div>"))}")
            )
        );
    }

    private static Markup Law(Input input)
    {
        var members = input.Members.Count > 0 ? $"Members: {string.Join(", ", input.Members)}" : null;
        return Of($"{Words(input.Law)}{SmallWords(members)}");
    }

    private static Markup Number(InputNumber number)
    {
        var text = AuditWording.Value(number);
        var value = text.Length <= 2 * LongestUnbroken ? Figure(text) : Long(text);
        var marked = IsMarked(number) ? Of($"""<span class="changed">{value}</span>""") : value;
        return Of($"<div>{marked} {SmallWords(AuditWording.Details(number))}</div>");
    }

    private static Markup Probabilities(ReportContent content, ComponentInfo? component, bool namesStates)
    {
        if (component is null || content.Probabilities[component.Index] is not { } all)
        {
            return default;
        }

        string Shown(int state) => Text.Probability(all[state], all.Where((_, other) => other != state).Sum());
        if (!namesStates)
        {
            return Figure(Shown(0));
        }

        // Of two states one says it all: that a component has failed, or that a condition holds.
        var telling = component.Description.IsCondition ? 1 : 0;
        var states = all.Length == 2 ? [telling] : Enumerable.Range(0, all.Length);
        var lines = states.Select(state =>
            Of($"<div>{Words(component.StateName(state))}: {Figure(Shown(state))}</div>")
        );
        return Of($"{lines}");
    }

    private static Markup Words(string text) =>
        text.Split(' ').Any(word => word.Length > LongestUnbroken) ? Long(text) : Of($"{text}");

    private static Markup SmallWords(string? text) =>
        string.IsNullOrEmpty(text) ? default : Of($"<small>{Words(text)}</small>");
}
