using Reliability.Core.Description;

namespace Reliability.Reports.Audit;

/// <summary>What the page and the command's text both say about inputs and requirements.</summary>
internal static class AuditWording
{
    public const string NoRequirements = "The model declares no requirement.";
    public const string NoFindings = "The checks found nothing.";

    public const string Margins =
        "A margin is the factor by which the figure could grow before it misses its limit, or the failures that are to spare.";

    public const string Fingerprints =
        "Two reports with the same fingerprints are about the same logic and the same numbers. Labels and sources do not count.";

    public static string TitleOf(InputKind kind, CompiledModel model) =>
        kind switch
        {
            InputKind.Component => model.IsFaultTree ? "Basic events" : "Components",
            InputKind.Condition => "Conditions",
            InputKind.Group => "Groups and crews",
            InputKind.Parameter => "Parameters",
            _ => "Constants",
        };

    public static string Software(Identity identity) =>
        identity.CompiledBy switch
        {
            null => $"Reliability {identity.Version}, model compiled by an earlier release",
            var own when own == identity.Version => $"Reliability {identity.Version}",
            var other => $"Reliability {identity.Version}, model compiled by {other}",
        };

    /// <summary>Such as "Mttf = 1000".</summary>
    public static string Value(InputNumber number)
    {
        var value = number.Value is { } known ? Text.Exact(known) : "a function of time";
        return number.Name.Length > 0 ? $"{number.Name} = {value}" : value;
    }

    /// <summary>All that goes with a number but its source; empty for a plain one.</summary>
    public static string Details(InputNumber number)
    {
        string?[] parts =
        [
            number.Origin == NumberOrigin.Default ? "by default" : null,
            number.Origin == NumberOrigin.WhatIf ? "what-if" : null,
            number.Declared is { } declared ? $"declared as {Text.Exact(declared)}" : null,
            number.Formula is { } formula ? $"from {formula}" : null,
            number.Uncertainty is { } uncertainty ? $"uncertain: {uncertainty}" : null,
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    /// <summary>Where it is declared, what its author says of it, and where each number comes from that has been changed.</summary>
    public static IEnumerable<string> Sources(Input input)
    {
        yield return input.Source;
        foreach (var (name, value) in input.Component?.Attributes.AsEnumerable() ?? [])
        {
            yield return name == Notes.SourceName ? value : $"{name}: {value}";
        }

        foreach (
            var numbers in input.Numbers.Where(number => number.Source is not null).GroupBy(number => number.Source)
        )
        {
            var names = string.Join(", ", numbers.Select(number => number.Name.Length > 0 ? number.Name : "Value"));
            yield return $"{names}: {numbers.Key}";
        }
    }

    public static string FigureOf(Verdict verdict) =>
        verdict.Measure switch
        {
            "unavailability" => "Unavailability",
            "averageUnavailability" => "Average unavailability",
            "pfh" => "Failure frequency",
            _ => "Failures tolerated",
        };

    public static string Limit(Verdict verdict) =>
        verdict.Measure == Verdict.Tolerance ? $"≥ {Text.Number(verdict.Limit)}" : $"≤ {Text.Number(verdict.Limit)}";

    /// <summary>A figure that rounds to its limit would seem to meet it, so it gets more digits.</summary>
    public static string? Value(Verdict verdict) =>
        verdict.Value is { } value ? Apart(value, verdict.Limit, verdict.IsMet) : null;

    public static string? Margin(Verdict verdict) =>
        verdict.Margin switch
        {
            null => null,
            { } spare when verdict.Measure == Verdict.Tolerance => (spare > 0 ? "+" : "") + Text.Number(spare),
            { } factor => $"{Apart(factor, 1, verdict.IsMet)}×",
        };

    private static string Apart(double value, double limit, bool? isMet) =>
        isMet == false && Text.Number(value) == Text.Number(limit) ? Text.Exact(value) : Text.Number(value);
}
