using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.Pla;

/// <summary>A position in a circuit's file. Espresso reads words, and cares little where lines end.</summary>
internal sealed class PlaCursor(TextFile file, CancellationToken cancellation)
{
    /// <summary>Ctrl+Z, with which DOS ended a text file.</summary>
    private const char EndOfFile = '\u001A';

    private string _text = "";
    private int _column;

    public int Line { get; private set; } = -1;

    /// <summary>The character here, which is no white space after <see cref="Advance"/>.</summary>
    public char Current => _text[_column];

    public string RestOfLine => _text[_column..];

    /// <summary>Whether only a comment, if anything, is left of the line.</summary>
    public bool IsAtEndOfLine
    {
        get
        {
            while (_column < _text.Length && char.IsWhiteSpace(Current))
            {
                _column++;
            }

            return _column == _text.Length || Current == '#';
        }
    }

    public Place PlaceOfRest => file.PlaceOf(Line, _column, _text.Length - _column);

    public Place PlaceOfCurrent => file.PlaceOf(Line, _column);

    /// <summary>Whether white space or a bar comes just before.</summary>
    public bool IsAfterGap => _column == 0 || _text[_column - 1] == '|' || char.IsWhiteSpace(_text[_column - 1]);

    /// <summary>Moves to the next character that is neither white space nor in a comment. False at the end of the file.</summary>
    public bool Advance()
    {
        while (IsAtEndOfLine)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Line + 1 == file.LineCount)
            {
                return false;
            }

            Line++;
            _text = file.Line(Line).Split(EndOfFile)[0].TrimEnd();
            _column = 0;
        }

        return true;
    }

    public void Skip() => _column++;

    public void SkipLine() => _column = _text.Length;

    /// <summary>The next word, on whatever line; empty at the end of the file.</summary>
    public string ReadWord()
    {
        if (!Advance())
        {
            return "";
        }

        var start = _column;
        while (_column < _text.Length && !char.IsWhiteSpace(Current) && Current != '#')
        {
            _column++;
        }

        return _text[start.._column];
    }
}
