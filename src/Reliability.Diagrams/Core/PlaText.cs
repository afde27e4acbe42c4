using System.Globalization;
using System.Text;

namespace Reliability.Diagrams.Core;

/// <summary>The rows of a circuit in Espresso's format. A row may run over several lines.</summary>
internal sealed class PlaText
{
    /// <summary>Bounds the memory that a wrong number in the header can claim.</summary>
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
        if (keyword == ".i")
        {
            Inputs = ReadCount(keyword, argument, Inputs);
        }
        else if (keyword == ".o")
        {
            Outputs = ReadCount(keyword, argument, Outputs);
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
            // The number of rows and the names do not change the functions.
            Require(keyword is ".p" or ".ilb" or ".ob" or ".model", $"{keyword} is not supported");
        }
    }

    private int ReadCount(string keyword, string? argument, int earlierCount)
    {
        Require(earlierCount == 0, $"{keyword} is given twice");
        var isNumber = int.TryParse(argument, NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        Require(
            isNumber && count is > 0 and <= MostColumns,
            FormattableString.Invariant($"{keyword} needs a number from 1 to {MostColumns}")
        );
        return count;
    }

    private void ReadCells(string word)
    {
        Require(Inputs > 0 && Outputs > 0, "the .i and .o lines must come before the first row");
        foreach (var cell in word.Where(character => character != '|'))
        {
            var isInput = _row.Length < Inputs;
            var suitsAnyColumn = cell is '0' or '1' or '-' or '2';
            var suitsOutput = cell is '~' or '3' or '4';
            if (!suitsAnyColumn && (isInput || !suitsOutput))
            {
                throw Fault($"'{cell}' cannot be the value of an {(isInput ? "input" : "output")}");
            }

            // Espresso takes 4 as another spelling of 1.
            _row.Append(cell == '4' ? '1' : cell);
            if (_row.Length == Inputs + Outputs)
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
            throw Fault(fault);
        }
    }

    private FormatException Fault(string fault) =>
        new(FormattableString.Invariant($"Line {_line} of the PLA: {fault}."));
}
