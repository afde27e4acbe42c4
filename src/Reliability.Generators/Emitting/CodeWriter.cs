using System.Text;

namespace Reliability.Generators.Emitting;

/// <summary>Indented lines of C#. Holes are formatted with the invariant culture.</summary>
internal sealed class CodeWriter
{
    private const int IndentWidth = 4;

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _atBlockStart = true;

    public void Line(FormattableString line) => Raw(FormattableString.Invariant(line));

    public void Raw(string line)
    {
        _text.Append(' ', IndentWidth * _depth).Append(line).Append('\n');
        _atBlockStart = false;
    }

    /// <summary>A blank line, unless a block has just opened.</summary>
    public void Gap()
    {
        if (!_atBlockStart)
        {
            _text.Append('\n');
            _atBlockStart = true;
        }
    }

    /// <summary>Starts a member with its doc comment, whose text must already be XML.</summary>
    public void Summary(string summary, string? remarks = null)
    {
        Gap();
        Raw($"/// <summary>{summary}</summary>");
        if (remarks is not null)
        {
            Raw($"/// <remarks>{remarks}</remarks>");
        }
    }

    /// <summary>Writes the header and an opening brace; disposing the result closes it.</summary>
    public Closer Block(FormattableString header, string open = "{", string close = "}")
    {
        Line(header);
        Raw(open);
        _depth++;
        _atBlockStart = true;
        return new(this, close);
    }

    /// <summary>A writer at the same depth, for members that are to come later.</summary>
    public CodeWriter Fork() => new() { _depth = _depth, _atBlockStart = false };

    public void Append(CodeWriter fork) => _text.Append(fork._text);

    public override string ToString() => _text.ToString();

    internal readonly struct Closer(CodeWriter writer, string close) : IDisposable
    {
        public void Dispose()
        {
            writer._depth--;
            writer.Raw(close);
        }
    }
}
