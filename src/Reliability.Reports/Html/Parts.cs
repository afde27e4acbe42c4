using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Html;

/// <summary>What the sections have in common.</summary>
internal static class Parts
{
    public const string ExportsHaveAll = "The JSON and CSV exports have them all.";

    public static Markup Note(string? text) =>
        string.IsNullOrEmpty(text) ? default : Of($"""<p class="note">{text}</p>""");

    /// <summary>Says what is missing and why, if there is a reason.</summary>
    public static Markup Gap(string lead, string? reason) =>
        reason is null ? default : Of($"""<p class="gap"><b>{lead}</b> {reason}</p>""");

    public static Markup OrGap<T>(Attempt<T> attempt, Func<T, Markup> show) =>
        attempt.Reason is null ? show(attempt.Value!) : Gap("Not available.", attempt.Reason);

    /// <summary>A name, and after it in small print the label that its file gives it.</summary>
    public static Markup Labelled(string name, string? label) =>
        label is null ? Of($"{name}") : Of($"{name} <small>{label}</small>");

    public static Markup Small(string? text) => text is null ? default : Of($"<small>{Long(text)}</small>");

    /// <summary>In a <see cref="WordTable"/>, text that stays on one line.</summary>
    public static Markup Figure(string? text) => text is null ? default : Of($"""<span class="figure">{text}</span>""");

    /// <summary>In a <see cref="WordTable"/>, text that may hold a word too long for its column.</summary>
    public static Markup Long(string text) => Of($"""<span class="long">{text}</span>""");

    public static Markup Pair(Markup left, Markup right) => Of($"""<div class="pair">{left}{right}</div>""");

    /// <summary>Time and uncertainty do not follow probabilities that were passed in.</summary>
    public static Markup DeclaredOnly(ReportContent content) =>
        Note(
            content.Options.Probabilities is null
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
        var filled = Array.FindAll(columns, column => rows.Any(row => column.Cell(row) is not null));
        Markup Row(T row)
        {
            var cells = filled.Select(column => Of($"<td>{column.Cell(row)}</td>"));
            return Of($"<tr><td>{name(row)}</td>{cells}</tr>\n");
        }

        var headings = filled.Select(column => Of($"<th>{column.Heading}</th>"));
        return Of(
            $"""
            <div class="table"><table><thead><tr><th>{heading}</th>{headings}</tr></thead><tbody>
            {rows.Select(Row)}</tbody></table></div>
            """
        );
    }

    /// <summary>A table of words, whose cells wrap. A column with nothing in any row is left out.</summary>
    public static Markup WordTable<T>(IReadOnlyList<T> rows, params (string Heading, Func<T, Markup> Cell)[] columns)
    {
        var cells = rows.Select(row => Array.ConvertAll(columns, column => column.Cell(row))).ToList();
        var filled = Enumerable
            .Range(0, columns.Length)
            .Where(index => cells.Exists(row => row[index].ToString().Length > 0))
            .ToList();
        Markup Row(Markup[] row) => Of($"<tr>{filled.Select(index => Of($"<td>{row[index]}</td>"))}</tr>\n");
        var headings = filled.Select(index => Of($"<th>{columns[index].Heading}</th>"));
        return Of(
            $"""
            <div class="table"><table class="words"><thead><tr>{headings}</tr></thead><tbody>
            {cells.Select(Row)}</tbody></table></div>
            """
        );
    }

    public static string? Number(double? value) => value is { } number ? Text.Number(number) : null;
}
