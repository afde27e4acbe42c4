using nietras.SeparatedValues;
using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>Finds a table's header and its separator, and splits it into cells.</summary>
internal static class TableText
{
    /// <summary>A title is a few lines, and a file that is no table should not be split in every way to its end.</summary>
    private const int MostLinesAboveHeader = 1_000;

    /// <summary>The reader holds a row in one buffer, and refuses one of over 16 million characters.</summary>
    private const int LongestHeader = 1_000_000;

    /// <summary>A space is none of them: between aligned columns, an empty cell could not be seen.</summary>
    private const string Separators = ",;\t|:^~!$&*+/=@\\";

    /// <summary>Text pasted from the web or joined from several files holds spaces of no width.</summary>
    private static readonly char[] s_invisible = ['\uFEFF', '\u200B', '\u200E', '\u200F'];

    /// <summary>Null if there is no table, which is reported.</summary>
    public static TableRows? Read(ReadOnlySpan<byte> bytes, TableProblems problems)
    {
        if (TableEncoding.IsWorkbook(bytes))
        {
            problems.Add(ProblemKind.InvalidFile, "This is a workbook or an archive. Save the sheet as CSV.");
            return null;
        }

        var text = TableEncoding.Decode(bytes);
        if (FindHeader(text) is not var (start, separator))
        {
            problems.Add(
                ProblemKind.InvalidFile,
                "No row has the heading Name beside another. Start the table with a header such as 'Name,FailureRate'."
            );
            return null;
        }

        List<TableRow> rows;
        try
        {
            rows = Split(text[start.Offset..], start, separator, problems);
        }
        catch (NotSupportedException)
        {
            problems.Add(
                ProblemKind.PastLimit,
                "A row is millions of characters long. Look for a quotation mark that is not closed."
            );
            return null;
        }

        var header = rows[0];

        // Tables that were printed or joined repeat their header.
        bool IsHeader(TableRow row) =>
            row.Cells.Select(cell => cell.Text).SequenceEqual(header.Cells.Select(cell => cell.Text));
        var body = rows.FindAll(row => !row.IsEmpty && !IsHeader(row));
        return problems.Failed ? null : new(header, body, separator);
    }

    /// <summary>
    /// The first line with the heading Name and that of a number. A title may have a cell "Name" too, so a line with no
    /// known number, such as one of transitions alone, is taken only if there is no better one.
    /// </summary>
    private static (Position Start, char Separator)? FindHeader(string text)
    {
        (Position, char)? fallback = null;
        var offset = 0;
        foreach (var (index, line) in text.Split('\n', MostLinesAboveHeader + 1).Take(MostLinesAboveHeader).Index())
        {
            var start = new Position(offset, index, Column: 0);
            offset += line.Length + 1;
            if (line.Length > LongestHeader || !line.Contains(Headings.Name, StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            foreach (var separator in Separators.Where(line.Contains))
            {
                var headings = Split(line, start, separator, problems: null)[0]
                    .Cells.Select(cell => cell.Text)
                    .ToList();
                if (headings.Count < 2 || !headings.Exists(Headings.IsName))
                {
                    continue;
                }

                if (headings.Exists(heading => Headings.Standard(heading) is not null))
                {
                    return (start, separator);
                }

                fallback ??= (start, separator);
            }
        }

        return fallback;
    }

    private static List<TableRow> Split(string text, Position start, char separator, TableProblems? problems)
    {
        // The cells come as they are written, so that their lengths give their places and their quotes can be checked.
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        using var reader = options.FromText(text);
        var rows = new List<TableRow>();
        var position = start;
        foreach (var row in reader)
        {
            var cells = new TableCell[row.ColCount];
            for (var column = 0; column < cells.Length; column++)
            {
                var written = row[column].ToString();
                var content = Content(written, separator);
                cells[column] = new(content ?? written, start.Line + rows.Count + 1, position);
                if (content is null)
                {
                    problems?.Add(
                        ProblemKind.InvalidFile,
                        cells[column],
                        "A quotation mark in this cell is not closed, and would swallow what follows. "
                            + "Put the cell in quotes, and double those in it."
                    );
                }

                position = After(position, written + (column == cells.Length - 1 ? '\n' : separator));
            }

            rows.Add(new(cells));
        }

        return rows;
    }

    /// <summary>Null if a stray quotation mark has joined several cells.</summary>
    private static string? Content(string written, char separator)
    {
        var text = Trimmed(written);
        if (text is ['"', .. var inner, '"'] && !inner.Replace("\"\"", "", StringComparison.Ordinal).Contains('"'))
        {
            return Trimmed(inner.Replace("\"\"", "\"", StringComparison.Ordinal));
        }

        return written.AsSpan().ContainsAny(separator, '\n') ? null : text;
    }

    private static string Trimmed(string text) => text.Trim().Trim(s_invisible).Trim();

    private static Position After(Position start, string text)
    {
        var lastBreak = text.LastIndexOf('\n');
        var column = lastBreak < 0 ? start.Column + text.Length : text.Length - lastBreak - 1;
        return new(start.Offset + text.Length, start.Line + text.AsSpan().Count('\n'), column);
    }
}
