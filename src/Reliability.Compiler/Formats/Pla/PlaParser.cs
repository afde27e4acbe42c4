using System.Globalization;
using System.Text;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.Pla;

/// <summary>
/// Reads the two-valued form of Espresso's format. It passes over what Espresso does, unless that could be a row.
/// </summary>
internal sealed class PlaParser
{
    /// <summary>The most inputs that a circuit may have, and the most outputs.</summary>
    public const int MostPins = 100_000;

    private readonly TextFile _file;
    private readonly PlaCursor _cursor;
    private readonly ProblemList _problems;
    private readonly List<PlaRow> _rows = [];

    // The lines of a title that hold nothing but the characters of a row, and how many.
    private readonly List<(int Cells, Place Place)> _earlyRows = [];
    private PlaPins? _inputs;
    private PlaPins? _outputs;
    private (int Count, Place Place)? _statedRows;
    private int _lineOfLastRow = -1;
    private int _lineOfLastKeyword = -1;
    private bool _hasEnded;

    private PlaParser(TextFile file, ProblemList problems, CancellationToken cancellation)
    {
        _file = file;
        _cursor = new(file, cancellation);
        _problems = problems;
    }

    private int Width => _inputs!.Count + _outputs!.Count;

    public static PlaFile Parse(TextFile file, ProblemList problems, CancellationToken cancellation)
    {
        var parser = new PlaParser(file, problems, cancellation);
        while (!parser._hasEnded && parser._cursor.Advance())
        {
            parser.ReadNext();
        }

        return parser.Finish();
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

    /// <summary>The number of cells on a line; null if it holds anything else.</summary>
    private static int? CountCells(string line)
    {
        var marks = line.TakeWhile(mark => mark != '#').Where(mark => !char.IsWhiteSpace(mark) && mark != '|').ToList();
        return marks.TrueForAll(mark => CellOf(mark, isInput: false) is not null) ? marks.Count : null;
    }

    private static FileFault Unsupported(string keyword, Place place) =>
        new(
            ProblemKind.UnsupportedConstruct,
            place,
            $"'{keyword}' is not supported. A two-valued circuit has .i, .o, .ilb, .ob, .p, .type and .e."
        );

    private void ReadNext()
    {
        var followsRow = _cursor.Line == _lineOfLastRow;
        if (_cursor.Current == '.')
        {
            _lineOfLastKeyword = _cursor.Line;
            ReadKeyword();
        }
        else if (_inputs is null || _outputs is null)
        {
            SkipTitle();
        }
        else if ((followsRow || _cursor.Line == _lineOfLastKeyword) && CellOf(_cursor.Current, isInput: false) is null)
        {
            PassOver(_cursor.RestOfLine, "follows a whole row or keyword", _cursor.PlaceOfRest);
        }
        else
        {
            ReadRow(followsRow);
        }
    }

    private void SkipTitle()
    {
        if (CountCells(_cursor.RestOfLine) is { } cells)
        {
            _earlyRows.Add((cells, _cursor.PlaceOfRest));
        }

        _cursor.SkipLine();
    }

    private void PassOver(string text, string reason, Place place)
    {
        _problems.Add(
            ProblemKind.PassedOver,
            place,
            $"'{FileFault.Excerpt(text)}' {reason}, so the rest of the line is passed over. Put # before a comment."
        );
        _cursor.SkipLine();
    }

    private void ReadKeyword()
    {
        var place = _cursor.PlaceOfRest;
        var keyword = _cursor.ReadWord();
        switch (keyword.ToLowerInvariant())
        {
            case ".i":
                _inputs = Sized(_inputs, keyword, least: 0, place);
                break;
            case ".o":
                _outputs = Sized(_outputs, keyword, least: 1, place);
                break;
            case ".mv" when _inputs is null && _outputs is null:
                ReadVariables(keyword, place);
                break;
            case ".ilb":
                _inputs = Named(_inputs, keyword, ".i", place);
                break;
            case ".ob" or ".olb":
                _outputs = Named(_outputs, keyword, ".o", place);
                break;
            case ".p":
                _statedRows = (ReadCount(keyword, 0, int.MaxValue, place), place);
                break;
            case ".type":
                ReadType(place);
                break;
            case ".phase" or ".model" or ".name":
                // These only name the circuit or guide a minimiser, as .pair does.
                _cursor.SkipLine();
                break;
            case ".pair":
                SkipPairs();
                break;
            case ".e" or ".end":
                _hasEnded = true;
                break;
            case ".mv" or ".label" or ".kiss" or ".symbolic" or ".symbolic-output":
                throw Unsupported(keyword, place);
            case ".s" or ".r" or ".start_kiss" or ".names" or ".latch":
                // These mark a state machine or a netlist, whose rows mean something else.
                throw Unsupported(keyword, place);
            default:
                PassOver(keyword, "is no keyword of the format", place);
                break;
        }
    }

    private int ReadCount(string keyword, int least, int most, Place place)
    {
        var isNumber = int.TryParse(
            _cursor.ReadWord(),
            NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out var count
        );
        if (!isNumber || count < least)
        {
            throw new FileFault(place, $"{keyword} takes one whole number, {least} or more.");
        }

        if (count > most)
        {
            throw new FileFault(ProblemKind.PastLimit, place, $"{keyword} is {count}, past the limit of {most:N0}.");
        }

        return count;
    }

    private PlaPins Sized(PlaPins? pins, string keyword, int least, Place place)
    {
        var count = ReadCount(keyword, least, MostPins, place);
        if (pins is not null && (pins.Count != count || _rows.Count > 0))
        {
            throw new FileFault(place, $"{keyword} is given twice. A file holds one circuit.");
        }

        return pins ?? new(count, [], place);
    }

    /// <summary>The last variable is the outputs. If all the others are binary, this is an ordinary circuit.</summary>
    private void ReadVariables(string keyword, Place place)
    {
        var variables = ReadCount(keyword, 1, int.MaxValue, place);
        _inputs = Sized(null, keyword, least: 0, place);
        if (variables != _inputs.Count + 1)
        {
            throw Unsupported(keyword, place);
        }

        _outputs = Sized(null, keyword, least: 1, place);
    }

    private void ReadType(Place place)
    {
        if (_cursor.ReadWord().ToLowerInvariant() is not ("f" or "fd" or "fr" or "fdr"))
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                place,
                $"The type has to be f, fd, fr or fdr: one in which a 1 joins a row to an output by 'or'."
            );
        }
    }

    private void SkipPairs()
    {
        do
        {
            _cursor.SkipLine();
        } while (_cursor.Advance() && _cursor.Current == '(');
    }

    private PlaPins Named(PlaPins? pins, string keyword, string sizeKeyword, Place place)
    {
        if (pins is null)
        {
            throw new FileFault(place, $"{keyword} has to come after {sizeKeyword}.");
        }

        var names = new List<string>();
        do
        {
            names.AddRange(PlaNames.On(_cursor.RestOfLine, pins.Count - names.Count));
            _cursor.SkipLine();
        } while (names.Count < pins.Count && HasMoreNames());

        if (names.Count != pins.Count)
        {
            throw new FileFault(place, $"{keyword} gives {names.Count} names, but {sizeKeyword} is {pins.Count}.");
        }

        names.ForEach(name => _file.RequireLegible(name, () => place));
        return new(pins.Count, [.. names], place);
    }

    /// <summary>Espresso would take a keyword or a row for the names that are missing, and lose it.</summary>
    private bool HasMoreNames() =>
        _cursor.Advance() && _cursor.Current != '.' && CountCells(_cursor.RestOfLine) is null;

    /// <summary>
    /// A row may go on over several lines. One that shares a line with another is more likely a miscount, unless gaps
    /// set its inputs and outputs apart.
    /// </summary>
    private void ReadRow(bool followsRow)
    {
        var place = _cursor.PlaceOfRest;
        var firstLine = _cursor.Line;
        var cells = new StringBuilder();
        while (cells.Length < Width)
        {
            if (!_cursor.Advance() || _cursor.Current == '.')
            {
                throw Miscounted(place);
            }

            if (followsRow && cells.Length == _inputs!.Count && !_cursor.IsAfterGap && _cursor.Current != '|')
            {
                throw Miscounted(_rows[^1].Place);
            }

            if (_cursor.Current != '|')
            {
                cells.Append(CurrentCell(isInput: cells.Length < _inputs!.Count));
            }

            _cursor.Skip();
        }

        while (!_cursor.IsAtEndOfLine && _cursor.Current == '|')
        {
            _cursor.Skip();
        }

        var isWrapped = _cursor.Line != firstLine;
        if (followsRow && isWrapped)
        {
            throw Miscounted(_rows[^1].Place);
        }

        if (!_cursor.IsAtEndOfLine && (isWrapped || !_cursor.IsAfterGap))
        {
            throw Miscounted(place);
        }

        _rows.Add(new(cells.ToString(), place));
        _lineOfLastRow = _cursor.Line;
        if (_rows.Count + Width > Limits.Variables)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                place,
                $"The circuit is past the limit of {Limits.Variables:N0} inputs, rows and outputs."
            );
        }
    }

    private char CurrentCell(bool isInput)
    {
        var pin = isInput ? "input, which is 0, 1 or -" : "output, which is 0, 1, - or ~";
        return CellOf(_cursor.Current, isInput)
            ?? throw new FileFault(
                _cursor.PlaceOfCurrent,
                $"'{FileFault.Excerpt(_cursor.Current.ToString())}' cannot stand for an {pin}."
            );
    }

    private FileFault Miscounted(Place row) =>
        new(
            row,
            $"This row does not have one character for each of the {_inputs!.Count} inputs and {_outputs!.Count} outputs."
        );

    private PlaFile Finish()
    {
        if (_inputs is null || _outputs is null)
        {
            throw new FileFault(
                _file.PlaceOf(0),
                $"'{_file.Name}' needs .i and .o, the numbers of inputs and outputs."
            );
        }

        foreach (var (cells, place) in _earlyRows)
        {
            if (cells == Width)
            {
                throw new FileFault(
                    place,
                    $"A row has to come after .i and .o, the numbers of inputs and outputs. A comment starts with #."
                );
            }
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
