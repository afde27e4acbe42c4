using System.Globalization;
using System.Text;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.Pla;

/// <summary>A product term: a character for each input, <c>0</c>, <c>1</c> or <c>-</c>, then one for each output, <c>1</c> where it is connected.</summary>
internal readonly record struct PlaRow(string Cells, Place Place);

/// <summary>The inputs or the outputs of a circuit. The names are empty if the file gives none.</summary>
internal sealed record PlaPins(int Count, string[] Names, Place Place);

internal sealed record PlaFile(PlaPins Inputs, PlaPins Outputs, List<PlaRow> Rows);

/// <summary>Reads the two-valued form of Espresso's format.</summary>
internal sealed class PlaParser
{
    public const int MostPins = 100_000;

    private readonly TextFile _file;
    private readonly List<PlaRow> _rows = [];
    private readonly StringBuilder _row = new();
    private PlaPins? _inputs;
    private PlaPins? _outputs;
    private (int Count, Place Place)? _statedRows;
    private Place _rowPlace;

    private PlaParser(TextFile file) => _file = file;

    public static PlaFile Parse(TextFile file, CancellationToken cancellation)
    {
        var parser = new PlaParser(file);
        for (var (line, hasEnded) = (0, false); line < file.LineCount && !hasEnded; line++)
        {
            cancellation.ThrowIfCancellationRequested();
            var text = file.Line(line);
            text = text[..(text.IndexOfAny(['#', '\u001A']) is >= 0 and var comment ? comment : text.Length)].TrimEnd();
            if (text.TrimStart() is ['.', ..] keyword)
            {
                hasEnded = parser.ReadKeyword(
                    keyword.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
                    file.PlaceOf(line, text.Length - keyword.Length, keyword.Length)
                );
            }
            else if (text.Length > 0)
            {
                parser.ReadCells(text, line);
            }
        }

        return parser.Finish();
    }

    private static int Count(string[] words, int least, int most, Place place) =>
        words.Length != 2
        || !int.TryParse(words[1], NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        || count < least
            ? throw new FileFault(place, $"{words[0]} takes one whole number, {least} or more.")
        : count <= most ? count
        : throw new FileFault(ProblemKind.PastLimit, place, $"{words[0]} is {count}, past the limit of {most:N0}.");

    private static PlaPins Sized(PlaPins? pins, string[] words, Place place) =>
        pins is null
            ? new(Count(words, 1, MostPins, place), [], place)
            : throw new FileFault(place, $"{words[0]} is given twice. A file holds one circuit.");

    private static PlaPins Named(PlaPins? pins, string size, string[] words, Place place) =>
        pins is null ? throw new FileFault(place, $"{words[0]} has to come after {size}.")
        : words.Length - 1 != pins.Count
            ? throw new FileFault(
                place,
                $"{words[0]} gives {words.Length - 1} names, but {size} is {pins.Count}. Put all the names on this line."
            )
        : pins with { Names = [.. words.Skip(1)], Place = place };

    /// <summary>Returns whether the circuit ends here.</summary>
    private bool ReadKeyword(string[] words, Place place)
    {
        RequireWholeRow();
        Array.ForEach(words, word => _file.RequireLegible(word, () => place));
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
                return true;
            default:
                throw new FileFault(
                    ProblemKind.UnsupportedConstruct,
                    place,
                    $"'{FileFault.Excerpt(words[0])}' is not supported. A two-valued circuit has .i, .o, .ilb, .ob, .p, .type and .e."
                );
        }

        return false;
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

        _rowPlace = _row.Length == 0 ? _file.PlaceOf(line, 0, text.Length) : _rowPlace;
        for (var column = 0; column < text.Length; column++)
        {
            if (!char.IsWhiteSpace(text[column]) && text[column] != '|')
            {
                var isInput = _row.Length < _inputs.Count;
                _row.Append(
                    (isInput, text[column]) switch
                    {
                        (_, '1') or (false, '4') => '1',
                        (_, '0') => '0',
                        (_, '-' or '2') or (false, '~' or '3') => '-',
                        _ => throw new FileFault(
                            _file.PlaceOf(line, column),
                            $"'{FileFault.Excerpt(text[column].ToString())}' cannot stand for an {(isInput ? "input, which is 0, 1 or -" : "output, which is 0, 1, - or ~")}."
                        ),
                    }
                );
            }
        }

        if (_row.Length == _inputs.Count + _outputs.Count)
        {
            _rows.Add(new(_row.ToString(), _rowPlace));
            _row.Clear();
        }
        else if (_row.Length > _inputs.Count + _outputs.Count)
        {
            RequireWholeRow();
        }

        if (_rows.Count + _inputs.Count + _outputs.Count > Limits.Variables)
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
        return _inputs is null || _outputs is null
                ? throw new FileFault(
                    _file.PlaceOf(0),
                    $"'{_file.Name}' needs .i and .o, the numbers of inputs and outputs."
                )
            : _statedRows is var (count, place) && count != _rows.Count
                ? throw new FileFault(
                    place,
                    $".p announces {count} rows, but there are {_rows.Count}. If the file is whole, correct or remove this line."
                )
            : new(_inputs, _outputs, _rows);
    }
}
