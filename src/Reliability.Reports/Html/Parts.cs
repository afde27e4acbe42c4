using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Html;

/// <summary>What the sections have in common.</summary>
internal static class Parts
{
    public static Markup Note(string? text) =>
        string.IsNullOrEmpty(text) ? default : Of($"""<p class="note">{text}</p>""");

    /// <summary>Says what is missing and why, if there is a reason.</summary>
    public static Markup Gap(string lead, string? reason) =>
        reason is null ? default : Of($"""<p class="gap"><b>{lead}</b> {reason}</p>""");

    public static Markup OrGap<T>(Outcome<T> outcome, Func<T, Markup> show) =>
        outcome.Reason is null ? show(outcome.Value!) : Gap("Not available.", outcome.Reason);

    public static Markup Pair(Markup left, Markup right) => Of($"""<div class="pair">{left}{right}</div>""");

    /// <summary>Time and uncertainty do not follow probabilities that were passed in.</summary>
    public static Markup DeclaredOnly(Findings findings) =>
        Note(
            findings.Options.Probabilities is null
                ? null
                : "This follows the declared data, not the probabilities given for this report."
        );

    /// <summary>A table whose first column names its rows. A column with no value in any row is left out.</summary>
    public static Markup Table<T>(
        IReadOnlyList<T> rows,
        string heading,
        Func<T, Markup> name,
        params (string Heading, Func<T, string?> Cell)[] columns
    )
    {
        columns = Array.FindAll(columns, column => rows.Any(row => column.Cell(row) is not null));
        return Of(
            $"""
            <div class="table"><table><thead><tr><th>{heading}</th>{columns.Select(column =>
                Of($"<th>{column.Heading}</th>")
            )}</tr></thead><tbody>
            {rows.Select(row =>
                Of($"<tr><td>{name(row)}</td>{columns.Select(column => Of($"<td>{column.Cell(row)}</td>"))}</tr>\n")
            )}</tbody></table></div>
            """
        );
    }

    public static string? Number(double? value) => value is { } number ? Text.Number(number) : null;
}
