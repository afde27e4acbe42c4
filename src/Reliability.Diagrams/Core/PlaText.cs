using System.Globalization;
using System.Text;

namespace Reliability.Diagrams.Core;

/// <summary>The rows of a circuit in Espresso's format. A row may run over several lines.</summary>
internal sealed class PlaText
{
    /// <summary>Bounds the memory that a wrong number in the header can claim.</summary>
    private const int MostColumns = 100_000;

    private readonly StringBuilder _row = new();

    // The lines of a title that hold nothing but the characters of a row, and how many.
    private readonly List<(int Line, int Cells)> _earlyRows = [];
    private int _line;
    private int _missingNames;

    public PlaText(string text)
    {
        using var reader = new StringReader(text.TrimStart('\uFEFF'));
        while (reader.ReadLine() is { } line)
        {
            _line++;

            // Ctrl+Z ended a text file in DOS.
            var words = WordsOf(line.Split('#', '\u001A')[0]);
            if (words.FirstOrDefault()?.ToLowerInvariant() is ".e" or ".end")
            {
                break;
            }

            if (words.Length > 0)
            {
                ReadLine(line, words);
            }
        }

        // Espresso would drop such a row as part of the title.
        var early = _earlyRows.FindIndex(row => !IsSized || row.Cells == Inputs + Outputs);
        if (early >= 0)
        {
            _line = _earlyRows[early].Line;
            throw Fault("the .i and .o lines must come before the first row");
        }

        Require(IsSized, "the circuit needs .i and .o lines that give its numbers of inputs and outputs");
        Require(_row.Length == 0, "the last row is too short");
    }

    public int Inputs { get; private set; }

    public int Outputs { get; private set; }

    /// <summary>Each row's inputs and then its outputs, a character to a column.</summary>
    public List<string> Rows { get; } = [];

    private bool IsSized => Inputs > 0 && Outputs > 0;

    private static string[] WordsOf(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A name may hold a #, so only one that starts a word starts a comment.</summary>
    private static int CountNames(string line) =>
        WordsOf(line).TakeWhile(word => word[0] != '#').Count(word => word != "\\");

    private void ReadLine(string line, string[] words)
    {
        var cells = string.Concat(words).Replace("|", "");
        var looksLikeRow = cells.All(cell => "01234-~".Contains(cell));
        if (words[0][0] == '.')
        {
            _missingNames = 0;
            ReadKeyword(words, line);
        }
        else if (_missingNames > 0 && !looksLikeRow)
        {
            _missingNames -= CountNames(line);
        }
        else if (IsSized)
        {
            _missingNames = 0;
            Array.ForEach(words, ReadCells);
        }
        else if (looksLikeRow)
        {
            _earlyRows.Add((_line, cells.Length));
        }
    }

    /// <summary>Any other keyword is passed over, as in Espresso. The known ones among them do not change the functions.</summary>
    private void ReadKeyword(string[] words, string line)
    {
        var keyword = words[0].ToLowerInvariant();
        var argument = words.ElementAtOrDefault(1);
        switch (keyword)
        {
            case ".i":
                Inputs = ReadCount(keyword, argument, Inputs);
                break;
            case ".o":
                Outputs = ReadCount(keyword, argument, Outputs);
                break;
            case ".type":
                Require(
                    argument?.ToLowerInvariant() is "f" or "fd" or "fr" or "fdr",
                    "only the types that list where the outputs are 1 can be read: f, fd, fr and fdr"
                );
                break;
            case ".ilb" or ".ob" or ".olb":
                // The names may go on over the next lines.
                var wanted = keyword == ".ilb" ? Inputs : Outputs;
                _missingNames = wanted - (CountNames(line) - 1);
                break;
            case ".mv" or ".label" or ".kiss" or ".symbolic" or ".symbolic-output":
            case ".s" or ".r" or ".start_kiss" or ".names" or ".latch":
                // Multi-valued circuits, state machines and netlists have rows that mean something else.
                throw Fault($"{keyword} is not supported");
            default:
                break;
        }

        // Both sizes may stand on one line.
        if (words.Length > 3 && words[0] == ".i" && words[2] == ".o")
        {
            Outputs = ReadCount(".o", words[3], Outputs);
        }
    }

    private int ReadCount(string keyword, string? argument, int earlierCount)
    {
        var isNumber = int.TryParse(argument, NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        Require(earlierCount == 0 || (earlierCount == count && Rows.Count == 0), $"{keyword} is given twice");
        Require(
            isNumber && count is > 0 and <= MostColumns,
            FormattableString.Invariant($"{keyword} needs a number from 1 to {MostColumns}")
        );
        return count;
    }

    private void ReadCells(string word)
    {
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
