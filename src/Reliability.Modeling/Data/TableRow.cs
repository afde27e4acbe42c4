using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>A cell's text, without its quotes and the spaces around it.</summary>
/// <param name="Text">Empty for an empty cell.</param>
/// <param name="Row">As a spreadsheet numbers it. It is less than the line after a cell of several lines.</param>
/// <param name="Start">Where the cell is in the file.</param>
internal sealed record TableCell(string Text, int Row, Position Start);

/// <summary>A row, which has at least one cell.</summary>
internal sealed record TableRow(TableCell[] Cells)
{
    public bool IsEmpty => Array.TrueForAll(Cells, cell => cell.Text.Length == 0);

    /// <summary>A row may end early. The cells that it leaves out are empty, and are placed at its start.</summary>
    public TableCell this[int column] => column < Cells.Length ? Cells[column] : Cells[0] with { Text = "" };
}

/// <summary>A table from its header on, without empty rows and remarks.</summary>
internal sealed record TableRows(TableRow Header, List<TableRow> Body, char Separator);
