using System.Globalization;
using System.Text;
using Reliability.Reports;

namespace Reliability.Tool.Output;

/// <summary>Headings, prose and tables for a terminal. Whatever could steer one is taken out of the text.</summary>
internal sealed class TextPage(Style style)
{
    private const string Indent = "  ";
    private const string Gutter = "  ";

    /// <summary>A longer cell pushes on the rest of its own row only, so that one long name cannot stretch the table.</summary>
    private const int WidestColumn = 60;

    private readonly StringBuilder _text = new();
    private bool _hasHeading;

    public void Heading(string heading)
    {
        if (_hasHeading)
        {
            _text.Append('\n');
        }

        _hasHeading = true;
        _text.Append(style.Bold(Text.Printable(heading))).Append('\n');
    }

    /// <summary>A paragraph, wrapped between words. Nothing is written for no text.</summary>
    public void Note(string? note)
    {
        var line = "";
        foreach (var word in Text.Printable(note ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && Indent.Length + line.Length + 1 + word.Length > style.Width)
            {
                Line(line);
                line = "";
            }

            line = line.Length == 0 ? word : $"{line} {word}";
        }

        if (line.Length > 0)
        {
            Line(line);
        }
    }

    /// <summary>A table. A column with no value in any row is left out, and so is a row of empty headings.</summary>
    public void Table<T>(IReadOnlyList<T> rows, params TextColumn<T>[] columns)
    {
        var filled = Array.FindAll(columns, column => rows.Any(row => column.Cell(row) is not null));
        var headings = Array.ConvertAll(filled, column => column.Heading);
        var cells = rows.Select(row => Array.ConvertAll(filled, column => Text.Printable(column.Cell(row) ?? "")))
            .ToList();
        var widths = new int[filled.Length];
        foreach (var row in cells.Prepend(headings))
        {
            for (var index = 0; index < row.Length; index++)
            {
                widths[index] = Math.Max(widths[index], Math.Min(WidestColumn, Columns(row[index])));
            }
        }

        string Aligned(string cell, int index)
        {
            var padding = new string(' ', Math.Max(0, widths[index] - Columns(cell)));
            return filled[index].IsNumber ? padding + cell : cell + padding;
        }

        string Joined(string[] row) => string.Join(Gutter, row.Select(Aligned)).TrimEnd();
        if (Array.Exists(headings, heading => heading.Length > 0))
        {
            Line(style.Faint(Joined(headings)));
        }

        cells.ForEach(row => Line(Joined(row)));
    }

    /// <summary>What has been written since the last call.</summary>
    public string Take()
    {
        var text = _text.ToString();
        _text.Clear();
        return text;
    }

    /// <summary>An accent takes no column of its own, and a letter of an East Asian script takes two.</summary>
    private static int Columns(string text)
    {
        var columns = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            if (Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.NonSpacingMark or UnicodeCategory.Format))
            {
                columns += IsWide(rune.Value) ? 2 : 1;
            }
        }

        return columns;
    }

    private static bool IsWide(int code) =>
        code is (>= 0x2E80 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x3FFFF);

    private void Line(string line) => _text.Append(Indent).Append(line).Append('\n');
}

/// <summary>A column of a table. Numbers stand to the right, and text to the left.</summary>
internal sealed record TextColumn<T>(string Heading, Func<T, string?> Cell, bool IsNumber = true);
