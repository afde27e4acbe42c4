using System.Globalization;
using System.Text;
using Reliability.Reports.Results;

namespace Reliability.Reports.Formats;

/// <summary>Writes the results as one long table, as RFC 4180 lays it out.</summary>
internal sealed class CsvFormat
{
    private readonly StringBuilder _text = new("section,item,state,measure,value\r\n");
    private string _section = "";

    public static string Write(Findings findings)
    {
        var (csv, model) = (new CsvFormat(), findings.Model);
        csv._section = "model";
        csv.Rows(
            model.Name,
            model.StateName(findings.Level),
            ("level", findings.Level),
            ("missionTime", model.MissionTime),
            ("nodes", model.NodeCount)
        );
        foreach (var measure in findings.Summary)
        {
            csv.Section("summary", measure.Outcome, value => csv.Rows("", "", (measure.Key, value)), measure.Key);
        }

        csv._section = "components";
        foreach (var component in model.Components.Concat(model.Conditions))
        {
            for (var state = 0; state < component.States; state++)
            {
                csv.Rows(
                    component.Name,
                    component.StateName(state),
                    ("probability", findings.Probabilities[component.Index]?[state])
                );
            }
        }

        csv._section = "states";
        csv.Each(findings.States, row => csv.Rows("", row.Name, row.Measures));
        csv.Section("time", findings.Curves, csv.Curves);
        csv.Section("importance", findings.Importance, rows =>
            csv.Each(rows, row => csv.Rows(row.Component.Name, row.Component.StateName(row.State), row.Measures))
        );
        csv.Section(model.IsCoherent ? "cutSets" : "primeImplicants", findings.CutSets, csv.CutSets);
        csv.Section("uncertainty", findings.Uncertainty, spread =>
            csv.Rows(
                "",
                "",
                [
                    ("trials", spread.Result.Samples.Count),
                    ("clampedTrials", spread.Result.ClampedTrials),
                    .. spread.Measures.Select(measure => (measure.Key, (double?)measure.Value)),
                ]
            )
        );
        return csv._text.ToString();
    }

    /// <summary>A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe in front keeps it text.</summary>
    private static string Cell(string text)
    {
        text = Text.Printable(text);
        var isFormula =
            text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            && !int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);

        // Where the list separator is a semicolon, a cell starts after each one.
        var safe = string.Join(
            ';',
            text.Split(';')
                .Select(
                    (part, index) =>
                        (index == 0 ? isFormula : part.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..])
                            ? "'" + part
                            : part
                )
        );
        return safe.Length == 0 ? "" : $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private static string Number(IFormattable value) => value.ToString(null, CultureInfo.InvariantCulture);

    private void Curves(Curves curves)
    {
        Gap(curves.WithRepair.Reason);
        foreach (var (step, time) in curves.Times.Index())
        {
            Rows(Number(time), "", [.. curves.Series.Select(series => (series.Key, series.Values?[step]))]);
        }
    }

    private void CutSets(CutSets sets)
    {
        Row("", "", "count", Number(sets.Count));
        foreach (var (order, count) in sets.ByOrder)
        {
            Row(Number(order), "", "countOfOrder", Number(count));
        }

        Each(sets.Leading, row =>
            Rows(row.Set.ToString(), "", ("order", row.Set.Order), ("probability", row.Probability))
        );
    }

    private void Section<T>(string name, Outcome<T> outcome, Action<T> write, string item = "")
    {
        _section = name;
        if (outcome.Reason is null)
        {
            write(outcome.Value!);
        }
        else
        {
            Row(item, "", "unavailable", Cell(outcome.Reason));
        }
    }

    private void Each<T>(Partial<T> rows, Action<T> write)
    {
        Gap(rows.Gap);
        foreach (var row in rows.Rows)
        {
            write(row);
        }
    }

    private void Gap(string? reason)
    {
        if (reason is not null)
        {
            Row("", "", "incomplete", Cell(reason));
        }
    }

    private void Rows(string item, string state, params (string Key, double? Value)[] measures)
    {
        foreach (var (key, value) in measures.Where(measure => measure.Value is not null))
        {
            Row(item, state, key, Number(value!.Value));
        }
    }

    private void Row(string item, string state, string measure, string value) =>
        _text.AppendJoin(',', _section, Cell(item), Cell(state), measure, value).Append("\r\n");
}
