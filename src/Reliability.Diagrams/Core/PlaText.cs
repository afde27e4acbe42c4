using System.Globalization;
using System.Text;

namespace Reliability.Diagrams.Core;

/// <summary>The rows of a circuit in Espresso's format. A row may run over several lines.</summary>
internal sealed class PlaText
{
    private const int MostColumns = 100_000;

    private readonly StringBuilder _row = new();
    private int _line;

    public PlaText(string text)
    {
        using var reader = new StringReader(text.TrimStart('\uFEFF'));
        while (reader.ReadLine() is { } line)
        {
            _line++;
            var words = line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words.FirstOrDefault() is ".e" or ".end")
            {
                break;
            }

            if (words.Length > 0 && words[0][0] == '.')
            {
                ReadKeyword(words[0], words.ElementAtOrDefault(1));
            }
            else
            {
                Array.ForEach(words, ReadCells);
            }
        }

        Require(
            Inputs > 0 && Outputs > 0,
            "the circuit needs .i and .o lines that give its numbers of inputs and outputs"
        );
        Require(_row.Length == 0, "the last row is too short");
    }

    public int Inputs { get; private set; }

    public int Outputs { get; private set; }

    /// <summary>Each row's inputs and then its outputs, a character to a column.</summary>
    public List<string> Rows { get; } = [];

    private void ReadKeyword(string keyword, string? argument)
    {
        if (keyword is ".i" or ".o")
        {
            Require((keyword == ".i" ? Inputs : Outputs) == 0, $"{keyword} is given twice");
            var isNumber = int.TryParse(argument, NumberStyles.None, CultureInfo.InvariantCulture, out var count);
            Require(
                isNumber && count is > 0 and <= MostColumns,
                FormattableString.Invariant($"{keyword} needs a number from 1 to {MostColumns}")
            );
            (Inputs, Outputs) = keyword == ".i" ? (count, Outputs) : (Inputs, count);
        }
        else if (keyword == ".type")
        {
            Require(
                argument is "f" or "fd" or "fr" or "fdr",
                "only the types that list where the outputs are 1 can be read: f, fd, fr and fdr"
            );
        }
        else
        {
            Require(keyword is ".p" or ".ilb" or ".ob" or ".model", $"{keyword} is not supported");
        }
    }

    private void ReadCells(string word)
    {
        Require(Inputs > 0 && Outputs > 0, "the .i and .o lines must come before the first row");
        foreach (var cell in word.Where(character => character != '|'))
        {
            var isInput = _row.Length < Inputs;
            if (cell is not ('0' or '1' or '-' or '2') && (isInput || cell is not ('~' or '3' or '4')))
            {
                Require(false, $"'{cell}' cannot be the value of an {(isInput ? "input" : "output")}");
            }

            if (_row.Append(cell == '4' ? '1' : cell).Length == Inputs + Outputs)
            {
                Rows.Add(_row.ToString());
                _row.Clear();
            }
        }
    }

    private void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new FormatException(FormattableString.Invariant($"Line {_line} of the PLA: {fault}."));
        }
    }
}
