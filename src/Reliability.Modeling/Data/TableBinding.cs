using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Numbers;
using Reliability.Numbers;
using static System.FormattableString;

namespace Reliability.Modeling;

/// <summary>Gives a table's numbers to a model's parameters: all of them or, if it has a mistake, none.</summary>
internal sealed class TableBinding
{
    /// <summary>Jeffreys' prior for the rate of a Poisson process is a gamma distribution of this shape and no exposure.</summary>
    private const double PriorFailures = 0.5;

    private readonly ParameterSet _parameters;
    private readonly ParameterSet _draft;
    private readonly ParameterBinder _binder;
    private readonly TableRows _table;
    private readonly TableColumns _columns;
    private readonly TableNumbers _numbers;
    private readonly DataTableOptions _options;
    private readonly TableProblems _problems;

    /// <summary>By what the binder calls their places.</summary>
    private readonly Dictionary<string, TableCell> _cells = [];
    private readonly Dictionary<string, TableCell> _names = [];

    /// <summary>What a report says of the numbers in each row, by the row's number.</summary>
    private readonly Dictionary<int, string> _sources = [];

    public TableBinding(ParameterSet parameters, TableRows table, DataTableOptions options, TableProblems problems)
    {
        _parameters = parameters;
        _draft = parameters.Copy();
        _binder = new(_draft, where => _sources[_cells[where].Row]);
        _table = table;
        _columns = new(table, parameters, problems);
        _options = options;
        _problems = problems;
        var cells = _columns.Rows.SelectMany(row => _columns.Numbers.Select(column => row[column.Index]));
        _numbers = new(cells, options.DecimalSeparator, problems);
    }

    public void Apply()
    {
        if (_columns.Rows.Count == 0)
        {
            _problems.Add(
                ProblemKind.UnusedDefinition,
                _table.Header[0],
                "The table has no rows below its header, so it changes nothing."
            );
        }

        foreach (var row in _columns.Rows)
        {
            TableNumbers.RefuseSplitNumber(_table, row, _columns.Numbers, _problems);
            Bind(row);
        }

        foreach (var fault in _binder.Apply())
        {
            _problems.Add(ProblemKind.InvalidData, _cells[fault.Where], fault.Message);
        }

        _problems.ThrowIfFailed();
        _problems.Warn(_options.OnWarning);
        _parameters.Values.CopyFrom(_draft.Values);
    }

    private static bool? TruthOf(TableCell cell) => bool.TryParse(cell.Text, out var truth) ? truth : null;

    private static string NameOf(string owner, string key) => key == Headings.Value ? owner : $"{owner}.{key}";

    private void Bind(TableRow row)
    {
        var name = row[_columns.Name];
        var given = _columns
            .Numbers.Where(column => row[column.Index].Text.Length > 0)
            .ToDictionary(column => column.Key, column => row[column.Index]);
        if (name.Text.Length == 0)
        {
            if (given.Count > 0)
            {
                _problems.Add(ProblemKind.InvalidFile, given.Values.First(), "This number has no name in its row.");
            }

            return;
        }

        if (!IsKnownAndNew(name))
        {
            return;
        }

        given.Remove(Headings.Failures, out var failures);
        given.Remove(Headings.Exposure, out var exposure);
        given.Remove(Headings.ErrorFactor, out var errorFactor);
        _sources[name.Row] = SourceOf(row, failures, exposure);
        foreach (var (key, cell) in given)
        {
            BindNumber(name.Text, key, cell);
        }

        if (failures is not null || exposure is not null)
        {
            BindFieldData(name.Text, failures, exposure);
        }

        if (errorFactor is not null)
        {
            BindErrorFactor(name.Text, errorFactor, [.. given.Keys.Intersect(Headings.OfFailure)]);
        }
    }

    /// <summary>The row's place, its field data, and whatever source it names.</summary>
    private string SourceOf(TableRow row, TableCell? failures, TableCell? exposure)
    {
        List<string> parts = [Invariant($"{_problems.FileName}, row {row.Cells[0].Row}")];
        if (failures is not null && exposure is not null)
        {
            parts.Add($"Failures {failures.Text} in Exposure {exposure.Text}, with Jeffreys' prior");
        }

        var columns = _table.Header.Cells.Index().Where(heading => Headings.IsSource(heading.Item.Text));
        parts.AddRange(columns.Select(column => row[column.Index].Text).Where(text => text.Length > 0));
        return string.Join("; ", parts);
    }

    private bool IsKnownAndNew(TableCell name)
    {
        var shown = FileFault.Excerpt(name.Text);
        if (!_names.TryAdd(name.Text, name))
        {
            _problems.Add(
                ProblemKind.InvalidData,
                name,
                Invariant($"'{shown}' is in row {_names[name.Text].Row} too. Give it one row.")
            );
            return false;
        }

        var full = _draft.FullName(name.Text);
        var owners = _draft.Values.Index;
        if (Find(name.Text) is not null || owners.Names(ignoreCase: true).Any(names => names.Find(full).Length > 0))
        {
            return true;
        }

        // Each suggestion goes through all names, and only the first problems are kept anyway.
        var why = _problems.IsFull ? "" : _draft.Values.Names.WhyUnknown(name.Text.Any(char.IsControl) ? shown : full);
        _problems.Add(ProblemKind.UnknownName, name, why);
        return false;
    }

    private void BindNumber(string owner, string key, TableCell cell)
    {
        var name = NameOf(owner, key);
        if (key != Headings.Value && IsParameter(owner) && Find(name) is null)
        {
            _problems.Add(
                ProblemKind.InvalidData,
                cell,
                $"'{owner}' is a parameter, which may stand for anything. Put its number in a column Value."
            );
        }
        else if (TruthOf(cell) is { } truth)
        {
            _binder.AddTruth(Where(cell, key), name, truth);
        }
        else if (_numbers.Read(cell) is { } number)
        {
            _binder.Add(Where(cell, key), name, number);
        }
    }

    /// <summary>After n failures in the time T, the rate has a gamma distribution with the shape n + 1/2 and the scale 1 / T.</summary>
    private void BindFieldData(string owner, TableCell? failuresCell, TableCell? exposureCell)
    {
        if (failuresCell is null || exposureCell is null)
        {
            _problems.Add(
                ProblemKind.InvalidData,
                (failuresCell ?? exposureCell)!,
                "Failures and Exposure go together. Write 0 where nothing has failed."
            );
            return;
        }

        var failures = _numbers.Read(failuresCell);
        var exposure = _numbers.Read(exposureCell);
        if (failures is { } count && (count < 0 || !double.IsInteger(count)))
        {
            _problems.Add(
                ProblemKind.InvalidData,
                failuresCell,
                Invariant($"Failures is {count}, but must be a whole number of 0 or more.")
            );
        }
        else if (exposure <= 0)
        {
            _problems.Add(
                ProblemKind.InvalidData,
                exposureCell,
                Invariant($"Exposure is {exposure}, but must be above 0: the operating time of all units together.")
            );
        }
        else if (failures + PriorFailures is { } shape && exposure is { } time)
        {
            var name = IsParameter(owner) ? owner : NameOf(owner, NumberKeys.FailureRate);
            var where = Where(failuresCell, Headings.Failures);
            _binder.Add(where, name, shape / time);
            _binder.AddUncertainty(where, name, Distribution.Gamma, Math.Sqrt(shape) / time);
        }
    }

    private void BindErrorFactor(string owner, TableCell cell, string[] keysOfFailure)
    {
        if (keysOfFailure.Length == 0)
        {
            _problems.Add(
                ProblemKind.InvalidData,
                cell,
                "ErrorFactor needs its mean in the same row, such as a Probability or a FailureRate. Field data have their own uncertainty."
            );
        }
        else if (_numbers.Read(cell) is { } factor)
        {
            _binder.AddUncertainty(
                Where(cell, Headings.ErrorFactor),
                NameOf(owner, keysOfFailure[0]),
                Distribution.LogNormal,
                factor
            );
        }
    }

    private string Where(TableCell cell, string key)
    {
        var where = Invariant($"row {cell.Row}, column {key}");
        _cells[where] = cell;
        return where;
    }

    /// <summary>As the binder will, which forgives the case of letters.</summary>
    private NumberAddress? Find(string name)
    {
        var values = _draft.Values;
        var full = _draft.FullName(name);
        return values.Names.Find(full) ?? new NumberNames(values.Index, values.Recipes, ignoreCase: true).Find(full);
    }

    private bool IsParameter(string name) => Find(name) is { Key: NumberKeys.Own };
}
