using System.Globalization;
using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>Lines of text that are wrapped to a width, and drawn centred.</summary>
internal sealed class TextBlock(double width)
{
    // In pixels; the sizes are those of the style sheet.
    public const double NameSize = 12;
    public const double SmallSize = 10.5;
    public const double LineHeight = 13;

    /// <summary>The part of a line that lies above its baseline.</summary>
    private const double Ascent = 10;

    private readonly List<(string Text, string Style)> _lines = [];

    /// <summary>That of the widest line.</summary>
    public double Width { get; private set; }

    public double Height => _lines.Count * LineHeight;

    public TextBlock Name(string text, int mostLines) => Add(text, "name", NameSize, mostLines);

    /// <summary>Small print in a style of the sheet. Null adds nothing.</summary>
    public TextBlock Small(string? text, string style, int mostLines = 1) =>
        Add(text ?? "", style, SmallSize, mostLines);

    public Markup Draw(double centre, double top)
    {
        Markup Line((string Text, string Style) line, int row) =>
            Of(
                $"""<text class="{line.Style}" x="{centre}" y="{top + Ascent + (row * LineHeight)}">{line.Text}</text>"""
            );
        return Of($"{_lines.Select(Line)}");
    }

    /// <summary>What does not fit the last line loses its middle, since names often differ only at the end.</summary>
    private TextBlock Add(string text, string style, double size, int mostLines)
    {
        var rest = text.Trim();
        for (var line = 1; rest.Length > 0; line++)
        {
            var length = line < mostLines ? LengthOfLine(rest, size) : rest.Length;
            var fitted = Text.Fit(rest[..length].TrimEnd(), size, width);
            _lines.Add((fitted, style));
            Width = Math.Max(Width, Text.Width(fitted, size));
            rest = rest[length..].TrimStart();
        }

        return this;
    }

    /// <summary>A line ends between words or the parts of a name if it can, and otherwise after the last letter that fits.</summary>
    private int LengthOfLine(string text, double size)
    {
        var end = 0;
        var lastBreak = 0;
        var used = 0.0;
        while (end < text.Length)
        {
            var letter = StringInfo.GetNextTextElement(text, end);
            used += Text.Width(letter, size);
            if (end > 0 && StartsPart(text, end))
            {
                lastBreak = end;
            }

            if (used > width && end > 0)
            {
                return lastBreak > end / 3 ? lastBreak : end;
            }

            end += letter.Length;
        }

        return end;
    }

    private static bool StartsPart(string text, int index) =>
        text[index] == ' '
        || text[index - 1] is ' ' or '.' or '_' or '-' or '/' or ','
        || (char.IsLower(text[index - 1]) && char.IsUpper(text[index]));
}
