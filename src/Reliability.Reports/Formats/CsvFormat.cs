using System.Globalization;
using System.Text;
using Reliability.Reports.Results;

namespace Reliability.Reports.Formats;

/// <summary>Writes the results as one long table, as RFC 4180 lays it out.</summary>
internal sealed partial class CsvFormat
{
    /// <summary>It stands in the column of the state, so that the measures keep the names that the JSON has.</summary>
    private const string WithoutRepair = "without repair";

    private readonly StringBuilder _text = new("section,item,state,measure,value\r\n");
    private string _section = "";

    public static string Write(ReportContent content)
    {
        var csv = new CsvFormat();
        csv.Model(content);
        csv.Measures("summary", content.Summary);
        csv.Components(content);
        void Add<T>(ReportSections section, string name, Attempt<T> result, Action<T> write)
        {
            if (content.Has(section))
            {
                csv.Section(name, result, write);
            }
        }

        Add(ReportSections.States, "states", new Attempt<ResultRows<StateRow>>(content.States, null), csv.States);
        Add(ReportSections.Time, "time", content.Curves, csv.Curves);
        Add(ReportSections.Importance, "importance", content.Importance, csv.Importance);
        Add(
            ReportContent.SetsOf(content.Model),
            !content.HasExactSystem || content.Model.IsCoherent ? "cutSets" : "primeImplicants",
            content.CutSets,
            csv.CutSets
        );
        if (content.CutSetsWithoutSuccesses is { } failures)
        {
            csv.Section("cutSetsWithoutSuccesses", failures, csv.CutSets);
        }

        Add(ReportSections.Uncertainty, "uncertainty", content.Uncertainty, csv.Uncertainty);
        if (content.Blocks is { } blocks)
        {
            csv.Section("blocks", blocks, csv.Blocks);
        }

        if (content.Sequences is { } sequences)
        {
            csv.Section("sequences", sequences, csv.Sequences);
        }

        csv.Audit(content);
        return csv._text.ToString();
    }

    /// <summary>A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe in front keeps it text.</summary>
    public static string Cell(string text)
    {
        var printable = Text.Printable(text);

        // Where the list separator is a semicolon, a cell starts after each one.
        var parts = printable.Split(';');
        for (var index = 0; index < parts.Length; index++)
        {
            var needsApostrophe = index == 0 ? IsFormula(printable) : IsFormulaAfterSemicolon(parts[index]);
            if (needsApostrophe)
            {
                parts[index] = "'" + parts[index];
            }
        }

        var escaped = string.Join(';', parts).Replace("\"", "\"\"", StringComparison.Ordinal);
        return escaped.Length == 0 ? "" : $"\"{escaped}\"";
    }

    /// <summary>A whole number with a sign, such as the name of a state below zero, is harmless and stays a number.</summary>
    private static bool IsFormula(string cell) =>
        cell.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
        && !int.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);

    private static bool IsFormulaAfterSemicolon(string part) =>
        part.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..];

    private static string Number(IFormattable value) => value.ToString(null, CultureInfo.InvariantCulture);

    private void Model(ReportContent content)
    {
        var model = content.Model;
        _section = "model";
        Rows(
            model.Name,
            content.HasExactSystem ? content.LevelName : "",
            ("level", content.HasExactSystem ? content.Level : null),
            ("missionTime", model.MissionTime),
            ("nodes", model.NodeCount)
        );

        _section = "foldedEvents";
        foreach (var (name, hasOccurred) in model.FoldedEvents)
        {
            Rows(name, "", ("probability", hasOccurred ? 1 : 0));
        }
    }

    private void Measures(string section, IEnumerable<Measure> measures)
    {
        foreach (var measure in measures)
        {
            var label = measure.IgnoresRepair ? WithoutRepair : "";
            Section(section, measure.Result, value => Rows("", label, (measure.Key, value)), measure.Key);
            Rows(
                measure.Key,
                "",
                ("lower", measure.Bounds?.Lower),
                ("upper", measure.Bounds?.Upper),
                ("silBand", measure.SilBand)
            );
        }
    }

    private void Components(ReportContent content)
    {
        _section = "components";
        foreach (var component in content.Model.Components.Concat(content.Model.Conditions))
        {
            if (component.Label is { } label)
            {
                Row(component.Name, "", "label", Cell(label));
            }

            var probabilities = content.Probabilities[component.Index];
            for (var state = 0; state < component.States; state++)
            {
                Rows(component.Name, component.StateName(state), ("probability", probabilities?[state]));
            }
        }
    }

    private void States(ResultRows<StateRow> states) => Each(states, row => Rows("", row.Name, row.Measures));

    private void Importance(ResultRows<ImportanceRow> importance) =>
        Each(importance, row => Rows(row.Component.Name, row.Component.StateName(row.State), row.Measures));

    private void Blocks(IReadOnlyList<BlockRow> rows)
    {
        foreach (var row in rows)
        {
            var state = row.Value is { } value ? Number(value) : "true";
            Rows(row.Block.Name, state, ("probability", row.Probability), ("complement", row.Complement));
        }
    }

    private void Sequences(SequenceResults results)
    {
        void Write(IEnumerable<SequenceRow> rows)
        {
            foreach (var (sequence, probability, frequency) in rows)
            {
                var item = $"{sequence.InitiatingEvent}: {sequence.Name}";
                Rows(item, sequence.Phase ?? "", ("probability", probability), ("frequency", frequency));
            }
        }

        Write(results.Sequences);
        _section = "consequences";
        Write(results.Consequences);
    }

    private void Uncertainty(Spread spread)
    {
        Rows("", "", ("trials", spread.Result.Samples.Count), ("clampedTrials", spread.Result.ClampedTrials));
        foreach (var (key, _, value) in spread.Measures)
        {
            Rows("", "", (key, value));
        }
    }

    private void Curves(Curves curves)
    {
        Gap(curves.WithRepair.Reason);
        foreach (var (step, time) in curves.Times.Index())
        {
            foreach (var (key, values) in curves.Series)
            {
                Rows(Number(time), Results.Curves.IgnoresRepair(key) ? WithoutRepair : "", (key, values?[step]));
            }

            var lasting = curves.Lasting.Value;
            Rows(
                Number(time),
                "",
                ("reliabilityWithRepair", lasting?.Up[step]),
                ("unreliabilityWithRepair", lasting?.Down[step])
            );
        }

        if (curves.Lasting.Reason is { } reason)
        {
            Row("withRepair", "", "unavailable", Cell(reason));
        }
    }

    private void CutSets(CutSets sets)
    {
        Row("", "", "count", Number(sets.Count));
        Rows("", "", ("maxOrder", sets.MaxOrder), ("minProbability", sets.MinProbability));
        foreach (var (order, count) in sets.ByOrder)
        {
            Row(Number(order), "", "countOfOrder", Number(count));
        }

        Each(sets.Leading, row =>
            Rows(row.Set.ToString(), "", ("order", row.Set.Order), ("probability", row.Probability))
        );
    }

    private void Section<T>(string name, Attempt<T> attempt, Action<T> write, string item = "")
    {
        _section = name;
        if (attempt.Reason is null)
        {
            write(attempt.Value!);
        }
        else
        {
            Row(item, "", "unavailable", Cell(attempt.Reason));
        }
    }

    private void Each<T>(ResultRows<T> rows, Action<T> write)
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
