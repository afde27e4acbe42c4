using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.Galileo;

internal enum TokenKind
{
    Word,
    Quoted,
    EqualsSign,
}

/// <summary>The text of a quoted name is without its quotes.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, Place Place)
{
    public string Excerpt => FileFault.Excerpt(Text);

    /// <summary>What it would be as a keyword, which has no quotes and may be in any letter case.</summary>
    public string Keyword => Kind == TokenKind.Word ? Text.ToLowerInvariant() : "";
}

/// <summary>Splits a file into statements, which end at a semicolon wherever the lines do.</summary>
internal sealed class Lexer(TextFile file, CancellationToken cancellation)
{
    /// <summary>This bounds the memory that a file can take.</summary>
    private const int MostTokens = 10_000_000;

    private const int LongestToken = 1_000;

    /// <summary>Ctrl+Z, with which DOS ended a text file.</summary>
    private const char EndOfFile = '\u001A';

    // Word processors turn straight quotes into the others.
    private static readonly char[] s_quotes = ['"', '“', '”'];

    private string _text = "";
    private int _line = -1;
    private int _column;
    private int _tokens;

    public IEnumerable<List<Token>> Statements()
    {
        var statement = new List<Token>();
        while (Advance())
        {
            if (_text[_column] != ';')
            {
                statement.Add(ReadToken());
                continue;
            }

            _column++;
            if (statement.Count > 0)
            {
                yield return statement;
                statement = [];
            }
        }

        if (statement.Count > 0)
        {
            throw new FileFault(
                statement[^1].Place,
                $"The file ends without a ';' after '{statement[^1].Excerpt}'. If it is not cut short, add one."
            );
        }
    }

    private static bool IsBlank(char character) => char.IsWhiteSpace(character) || character == EndOfFile;

    private bool IsAt(string mark) => string.CompareOrdinal(_text, _column, mark, 0, mark.Length) == 0;

    private bool NextLine()
    {
        cancellation.ThrowIfCancellationRequested();
        if (_line + 1 == file.LineCount)
        {
            return false;
        }

        _line++;
        _text = file.Line(_line);
        _column = 0;
        return true;
    }

    /// <summary>Moves past white space and comments. False at the end of the file.</summary>
    private bool Advance()
    {
        while (true)
        {
            if (_column == _text.Length || IsAt("//"))
            {
                if (!NextLine())
                {
                    return false;
                }
            }
            else if (IsAt("/*"))
            {
                SkipComment();
            }
            else if (IsBlank(_text[_column]))
            {
                _column++;
            }
            else
            {
                return true;
            }
        }
    }

    private void SkipComment()
    {
        var opening = file.PlaceOf(_line, _column, 2);
        var end = _text.IndexOf("*/", _column + 2, StringComparison.Ordinal);
        while (end < 0)
        {
            if (!NextLine())
            {
                throw new FileFault(opening, $"This comment is never closed. End it with */.");
            }

            end = _text.IndexOf("*/", StringComparison.Ordinal);
        }

        _column = end + 2;
    }

    private Token ReadToken()
    {
        var start = _column;
        var kind = SkipToken();
        var place = file.PlaceOf(_line, start, _column - start);
        _tokens++;
        if (_tokens > MostTokens || _column - start > LongestToken)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                place,
                $"The file is past the limit of {MostTokens:N0} words, each of at most {LongestToken:N0} characters."
            );
        }

        var text = kind == TokenKind.Quoted ? _text[(start + 1)..(_column - 1)] : _text[start.._column];
        file.RequireLegible(text, () => place);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new FileFault(place, $"There is no name between these quotes.");
        }

        return new(kind, text, place);
    }

    private TokenKind SkipToken()
    {
        var first = _text[_column];
        if (first == '=')
        {
            _column++;
            return TokenKind.EqualsSign;
        }

        if (s_quotes.Contains(first))
        {
            var closing = _text.IndexOfAny(s_quotes, _column + 1);
            if (closing < 0)
            {
                throw new FileFault(file.PlaceOf(_line, _column), $"This quote is not closed on its line.");
            }

            _column = closing + 1;
            return TokenKind.Quoted;
        }

        do
        {
            _column++;
        } while (_column < _text.Length && !IsAtEndOfWord());

        return TokenKind.Word;
    }

    private bool IsAtEndOfWord()
    {
        // The equals sign of "pand<=" belongs to the word.
        var character = _text[_column];
        var isAssignment = character == '=' && _text[_column - 1] != '<';
        var isComment = IsAt("//") || IsAt("/*");
        return IsBlank(character) || character == ';' || s_quotes.Contains(character) || isAssignment || isComment;
    }
}
