using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using static System.FormattableString;

namespace Reliability.Modeling;

/// <summary>Reads the numbers of one table. Whether 1,000 is one or a thousand is never settled in silence.</summary>
internal sealed class TableNumbers
{
    private readonly char? _given;
    private readonly TableProblems _problems;

    /// <summary>A cell that shows the table's decimal separator; null if none does, or if cells disagree.</summary>
    private readonly TableCell? _witness;
    private bool _hasWarned;

    public TableNumbers(IEnumerable<TableCell> cells, char? decimalSeparator, TableProblems problems)
    {
        _given = decimalSeparator;
        _problems = problems;
        var telling = cells.Where(cell => SeparatorOf(cell) is not null).DistinctBy(SeparatorOf).ToList();
        _witness = telling.Count == 1 ? telling[0] : null;
    }

    /// <summary>
    /// Where commas part the cells, 0,5 or 1,000 without quotes is two of them. That shows if it makes the row longer
    /// than the header, leaves a cell such as 000, or leaves a 0 with its digits in a column of remarks.
    /// </summary>
    public static void RefuseSplitNumber(
        TableRows table,
        TableRow row,
        List<NumberColumn> columns,
        TableProblems problems
    )
    {
        if (table.Separator != ',')
        {
            return;
        }

        var isTooLong = row.Cells.Length > table.Header.Cells.Length;
        foreach (var column in columns)
        {
            var left = row[column.Index];
            var right = row[column.Index + 1];
            var isWhole = left.Text.Length > 0 && left.Text.All(char.IsAsciiDigit);

            // With a quotation mark or a space at the comma, they were written as two cells.
            var isTight = right.Start.Offset == left.Start.Offset + left.Text.Length + 1;
            var couldFollow =
                right.Text is [>= '0' and <= '9', ..] && !right.Text.Contains('.', StringComparison.Ordinal);
            var isPadded = right.Text is ['0', >= '0' and <= '9', ..] && right.Text.All(char.IsAsciiDigit);

            // Taking that 0 as it stands would make the component perfect. Only a count of failures is often 0.
            var isBeforeRemark = !columns.Exists(other => other.Index == column.Index + 1);
            var isLoneZero = left.Text == "0" && isBeforeRemark && column.Key != Headings.Failures;
            if (isWhole && isTight && couldFollow && (isTooLong || isPadded || isLoneZero))
            {
                var joined = FileFault.Excerpt($"{left.Text},{right.Text}");
                var cause = isTooLong ? ", as the row has more cells than the header" : "";
                problems.Add(
                    ProblemKind.InvalidFile,
                    left,
                    $"'{joined}' is two cells, but looks like one number{cause}. Put a number that has a comma in quotes."
                );
                return;
            }
        }
    }

    /// <summary>Null if the cell is no number or is in doubt, which is reported.</summary>
    public double? Read(TableCell cell)
    {
        var number = WrittenNumber.Of(cell.Text);
        var shown = FileFault.Excerpt(cell.Text);
        if (!number.IsNumber)
        {
            _problems.Add(
                ProblemKind.InvalidData,
                cell,
                $"'{shown}' is not a number that can be used. Write one with no unit, or leave the cell empty to keep the model's."
            );
            return null;
        }

        if (_given is { } given)
        {
            if (number.With(given) is null)
            {
                _problems.Add(
                    ProblemKind.InvalidData,
                    cell,
                    $"'{shown}' is not a number with a decimal {NameOf(given)}, which DecimalSeparator asks for."
                );
            }

            return number.With(given);
        }

        return number.IsAmbiguous ? Settle(cell, number) : number.WithPoint ?? number.WithComma;
    }

    private static char? SeparatorOf(TableCell cell) => WrittenNumber.Of(cell.Text).Needs;

    private static string NameOf(char decimalSeparator) => decimalSeparator == '.' ? "point" : "comma";

    private double? Settle(TableCell cell, WrittenNumber number)
    {
        if (_witness is null)
        {
            var readings = Invariant(
                $"{number.WithPoint} with a decimal point, and {number.WithComma} with a decimal comma"
            );
            _problems.Add(
                ProblemKind.InvalidData,
                cell,
                $"'{cell.Text}' is {readings}. The table's other numbers do not tell which. Set DecimalSeparator."
            );
            return null;
        }

        var separator = SeparatorOf(_witness)!.Value;
        if (!_hasWarned)
        {
            _hasWarned = true;
            var reason = Invariant(
                $"'{FileFault.Excerpt(_witness.Text)}' in row {_witness.Row} needs a decimal {NameOf(separator)}"
            );
            var reading = Invariant($"'{cell.Text}' is read as {number.With(separator)}");
            _problems.Add(
                ProblemKind.AmbiguousFile,
                cell,
                $"{reading}, and others like it in the same way, since {reason}. Set DecimalSeparator to be sure."
            );
        }

        return number.With(separator);
    }
}
