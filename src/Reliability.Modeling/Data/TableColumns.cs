using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>A column of numbers, and the key by which the model knows them.</summary>
internal sealed record NumberColumn(int Index, string Key);

/// <summary>Tells what each column holds. One that may hold numbers meant for the model is never passed over.</summary>
internal sealed class TableColumns
{
    private readonly TableProblems _problems;
    private readonly Lazy<Dictionary<string, string>> _keysOfModel;

    public TableColumns(TableRows table, ParameterSet parameters, TableProblems problems)
    {
        _problems = problems;
        _keysOfModel = new(() => KeysOf(parameters));
        var header = table.Header;
        Name = Array.FindIndex(header.Cells, cell => Headings.IsName(cell.Text));
        Rows = table.Body.FindAll(row => !IsRemark(row));

        var width = Rows.Append(header).Max(row => row.Cells.Length);
        for (var index = 0; index < width; index++)
        {
            if (index != Name)
            {
                Classify(header[index], index);
            }
        }

        if (Numbers.Count == 0 && !problems.Failed)
        {
            problems.Add(
                ProblemKind.InvalidFile,
                header[Name],
                "No column holds a number of the model, such as Probability or FailureRate."
            );
        }
    }

    /// <summary>The index of the column of names.</summary>
    public int Name { get; }

    public List<NumberColumn> Numbers { get; } = [];

    /// <summary>The rows that are not remarks.</summary>
    public List<TableRow> Rows { get; }

    /// <summary>What follows a dot in the name of any of the model's numbers, by its plain spelling.</summary>
    private static Dictionary<string, string> KeysOf(ParameterSet parameters)
    {
        var keys = new Dictionary<string, string>();
        foreach (var (name, _) in parameters)
        {
            for (var dot = name.IndexOf('.'); dot >= 0; dot = name.IndexOf('.', dot + 1))
            {
                keys.TryAdd(Headings.Plain(name[(dot + 1)..]), name[(dot + 1)..]);
            }
        }

        return keys;
    }

    /// <summary>The mark counts before a name, or at the start of a row with none. Another column may number rows as "#1".</summary>
    private bool IsRemark(TableRow row)
    {
        var first = row[Name].Text.Length > 0 ? row[Name].Text : row[0].Text;

        // These are what a spreadsheet leaves where a formula has failed, as in #REF! and #NAME?.
        var isFailedFormula =
            first == "#N/A" || (first is [_, >= 'A' and <= 'Z', .., '!' or '?'] && !first.Any(char.IsLower));
        return first.StartsWith('#') && !isFailedFormula;
    }

    private void Classify(TableCell heading, int index)
    {
        if (Headings.IsName(heading.Text))
        {
            _problems.Add(ProblemKind.InvalidFile, heading, "Two columns are headed Name. Keep one.");
            return;
        }

        var key = Headings.Standard(heading.Text);
        if (key is null && Headings.IsRemark(heading.Text))
        {
            return;
        }

        key ??= heading.Text.Length > 0 ? _keysOfModel.Value.GetValueOrDefault(Headings.Plain(heading.Text)) : null;
        if (key is null)
        {
            PassOver(heading, index);
        }
        else if (Numbers.Exists(column => column.Key == key))
        {
            _problems.Add(ProblemKind.InvalidFile, heading, $"Two columns are headed {key}. Keep one.");
        }
        else
        {
            Numbers.Add(new(index, key));
        }
    }

    private void PassOver(TableCell heading, int index)
    {
        var filled = Rows.Select(row => row[index]).Where(cell => cell.Text.Length > 0).ToList();

        // Programs number the rows in a first column that has no heading.
        if (filled.Count == 0 || (heading.Text.Length == 0 && index < Name))
        {
            return;
        }

        var number = filled.Find(cell => WrittenNumber.Of(cell.Text).IsNumber);
        if (heading.Text.Length == 0)
        {
            var kind = number is null ? ProblemKind.UnusedDefinition : ProblemKind.InvalidFile;
            var cell = number ?? filled[0];
            _problems.Add(
                kind,
                cell,
                $"'{FileFault.Excerpt(cell.Text)}' is in a column with no heading, and cannot be used."
            );
            return;
        }

        var shown = FileFault.Excerpt(heading.Text);
        var advice = $"If it is for people only, head it '#{shown}'.";
        if (Headings.IsUnit(heading.Text))
        {
            _problems.Add(
                ProblemKind.InvalidFile,
                heading,
                $"Units are never converted. Give every number in the model's unit of time, and then head this column '#{shown}'."
            );
        }
        else if (number is not null)
        {
            _problems.Add(
                ProblemKind.UnknownName,
                heading,
                $"The column '{shown}' names no number of the model. {Hint(heading.Text)}{advice}"
            );
        }
        else if (filled.Find(cell => Headings.Standard(cell.Text) is not null) is { } key)
        {
            _problems.Add(
                ProblemKind.InvalidFile,
                key,
                $"'{key.Text}' says what the row's number is, which only a heading can. Give each kind of number its own column. {advice}"
            );
        }
        else
        {
            _problems.Add(
                ProblemKind.UnusedDefinition,
                heading,
                $"The column '{shown}' is passed over. {Hint(heading.Text)}{advice}"
            );
        }
    }

    /// <summary>A sentence with a space after it, or nothing.</summary>
    private string Hint(string heading)
    {
        var beforeUnit = heading.Split('(', '[', '/', '%')[0];
        if (Headings.Standard(beforeUnit) is { } key)
        {
            return $"Units are never converted: give the numbers in the model's unit, "
                + $"or each with its % sign, and head the column '{key}'. ";
        }

        var nearest = Spelling.Nearest(
            Headings.Plain(beforeUnit),
            Headings.OfNumbers.Concat(_keysOfModel.Value.Values)
        );
        return nearest is null ? "" : $"Did you mean '{nearest}'? ";
    }
}
