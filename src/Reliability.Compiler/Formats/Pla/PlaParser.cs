using System.Globalization;
using System.Text;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.Pla;

/// <summary>
/// A product term: a character for each input, <c>0</c>, <c>1</c> or <c>-</c>, then one for each output, <c>1</c> where
/// it is connected.
/// </summary>
internal readonly record struct PlaRow(string Cells, Place Place);

/// <summary>The inputs or the outputs of a circuit. The names are empty if the file gives none.</summary>
internal sealed record PlaPins(int Count, string[] Names, Place Place);

internal sealed record PlaFile(PlaPins Inputs, PlaPins Outputs, List<PlaRow> Rows);

/// <summary>Reads the two-valued form of Espresso's format.</summary>
internal sealed class PlaParser
{
    /// <summary>The most inputs that a circuit may have, and the most outputs.</summary>
    public const int MostPins = 100_000;

    // The second is Ctrl+Z, with which DOS ended a text file.
    private static readonly char[] s_commentStarts = ['#', '\u001A'];

    private readonly TextFile _file;
    private readonly List<PlaRow> _rows = [];
    private readonly StringBuilder _row = new();
    private PlaPins? _inputs;
    private PlaPins? _outputs;
    private (int Count, Place Place)? _statedRows;
    private Place _rowPlace;
    private bool _hasEnded;

    private PlaParser(TextFile file) => _file = file;

    public static PlaFile Parse(TextFile file, CancellationToken cancellation)
    {
        var parser = new PlaParser(file);
        for (var line = 0; line < file.LineCount && !parser._hasEnded; line++)
        {
            cancellation.ThrowIfCancellationRequested();
            parser.ReadLine(line);
        }

        return parser.Finish();
    }

    private static string WithoutComment(string line)
    {
        var comment = line.IndexOfAny(s_commentStarts);
        return comment < 0 ? line : line[..comment];
    }

    /// <summary>The number after a keyword.</summary>
    private static int Count(string[] words, int least, int most, Place place)
    {
        var digits = words.Length == 2 ? words[1] : "";
        var isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        if (!isNumber || count < least)
        {
            throw new FileFault(place, $"{words[0]} takes one whole number, {least} or more.");
        }

        if (count > most)
        {
            throw new FileFault(ProblemKind.PastLimit, place, $"{words[0]} is {count}, past the limit of {most:N0}.");
        }

        return count;
    }

    private static PlaPins Sized(PlaPins? pins, string[] words, Place place)
    {
        if (pins is not null)
        {
            throw new FileFault(place, $"{words[0]} is given twice. A file holds one circuit.");
        }

        return new(Count(words, 1, MostPins, place), [], place);
    }

    private static PlaPins Named(PlaPins? pins, string sizeKeyword, string[] words, Place place)
    {
        if (pins is null)
        {
            throw new FileFault(place, $"{words[0]} has to come after {sizeKeyword}.");
        }

        string[] names = [.. words.Skip(1)];
        if (names.Length != pins.Count)
        {
            throw new FileFault(
                place,
                $"{words[0]} gives {names.Length} names, but {sizeKeyword} is {pins.Count}. Put all the names on this line."
            );
        }

        return new(pins.Count, names, place);
    }

    /// <summary>Espresso's synonyms are brought to 0, 1 and -. Null for a character that cannot stand there.</summary>
    private static char? CellOf(char character, bool isInput) =>
        character switch
        {
            '0' or '1' => character,
            '-' or '2' => '-',
            '4' when !isInput => '1',
            '~' or '3' when !isInput => '-',
            _ => null,
        };

    private void ReadLine(int line)
    {
        var text = WithoutComment(_file.Line(line)).TrimEnd();
        var content = text.TrimStart();
        if (content is ['.', ..])
        {
            var words = content.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            var indent = text.Length - content.Length;
            ReadKeyword(words, _file.PlaceOf(line, indent, content.Length));
        }
        else if (content.Length > 0)
        {
            ReadCells(text, line);
        }
    }

    private void ReadKeyword(string[] words, Place place)
    {
        RequireWholeRow();
        foreach (var word in words)
        {
            _file.RequireLegible(word, () => place);
        }

        switch (words[0].ToLowerInvariant())
        {
            case ".i":
                _inputs = Sized(_inputs, words, place);
                break;
            case ".o":
                _outputs = Sized(_outputs, words, place);
                break;
            case ".ilb":
                _inputs = Named(_inputs, ".i", words, place);
                break;
            case ".ob" or ".olb":
                _outputs = Named(_outputs, ".o", words, place);
                break;
            case ".p":
                _statedRows = (Count(words, 0, int.MaxValue, place), place);
                break;
            case ".type" when words is not [_, "f" or "fd" or "fr" or "fdr"]:
                throw new FileFault(
                    ProblemKind.UnsupportedConstruct,
                    place,
                    $"The type has to be f, fd, fr or fdr: one in which a 1 joins a row to an output by 'or'."
                );
            case ".type" or ".phase" or ".pair" or ".model" or ".name":
                // The last four only name the circuit or guide a minimiser.
                break;
            case ".e" or ".end":
                _hasEnded = true;
                break;
            default:
                throw new FileFault(
                    ProblemKind.UnsupportedConstruct,
                    place,
                    $"'{FileFault.Excerpt(words[0])}' is not supported. A two-valued circuit has .i, .o, .ilb, .ob, .p, .type and .e."
                );
        }
    }

    /// <summary>A row may go on over several lines, but has to end where a line does.</summary>
    private void ReadCells(string text, int line)
    {
        if (_inputs is null || _outputs is null)
        {
            throw new FileFault(
                _file.PlaceOf(line, 0, text.Length),
                $"A row has to come after .i and .o, the numbers of inputs and outputs. A comment starts with #."
            );
        }

        if (_row.Length == 0)
        {
            _rowPlace = _file.PlaceOf(line, 0, text.Length);
        }

        for (var column = 0; column < text.Length; column++)
        {
            var character = text[column];
            if (char.IsWhiteSpace(character) || character == '|')
            {
                continue;
            }

            var isInput = _row.Length < _inputs.Count;
            if (CellOf(character, isInput) is not { } cell)
            {
                var pin = isInput ? "input, which is 0, 1 or -" : "output, which is 0, 1, - or ~";
                throw new FileFault(
                    _file.PlaceOf(line, column),
                    $"'{FileFault.Excerpt(character.ToString())}' cannot stand for an {pin}."
                );
            }

            _row.Append(cell);
        }

        var width = _inputs.Count + _outputs.Count;
        if (_row.Length == width)
        {
            _rows.Add(new(_row.ToString(), _rowPlace));
            _row.Clear();
        }
        else if (_row.Length > width)
        {
            RequireWholeRow();
        }

        if (_rows.Count + width > Limits.Variables)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                _rowPlace,
                $"The circuit is past the limit of {Limits.Variables:N0} inputs, rows and outputs."
            );
        }
    }

    private void RequireWholeRow()
    {
        if (_row.Length > 0)
        {
            throw new FileFault(
                _rowPlace,
                $"This row does not have one character for each of the {_inputs!.Count} inputs and {_outputs!.Count} outputs."
            );
        }
    }

    private PlaFile Finish()
    {
        RequireWholeRow();
        if (_inputs is null || _outputs is null)
        {
            throw new FileFault(
                _file.PlaceOf(0),
                $"'{_file.Name}' needs .i and .o, the numbers of inputs and outputs."
            );
        }

        if (_statedRows is { } stated && stated.Count != _rows.Count)
        {
            throw new FileFault(
                stated.Place,
                $".p announces {stated.Count} rows, but there are {_rows.Count}. If the file is whole, correct or remove this line."
            );
        }

        return new(_inputs, _outputs, _rows);
    }
}
