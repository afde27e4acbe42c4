using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Files;

/// <summary>The text of a model's file. Its lines end at CR, LF or both.</summary>
internal sealed class TextFile(string path, string text)
{
    public string Path { get; } = path;

    public string Text { get; } = text;

    public string Name => Path[(Path.LastIndexOfAny(['/', '\\']) + 1)..];

    public int LineCount => LineStarts.Count;

    private List<int> LineStarts => field ??= FindLineStarts();

    /// <summary>A line with its line break, counted from 0.</summary>
    public string Line(int line) => Text[LineStarts[line]..(line + 1 < LineCount ? LineStarts[line + 1] : Text.Length)];

    /// <summary>Lines and columns are counted from 0, and brought within the file.</summary>
    public Place PlaceOf(int line, int column = 0, int length = 1)
    {
        line = Math.Max(0, Math.Min(line, LineCount - 1));
        var room = (line + 1 < LineCount ? LineStarts[line + 1] - 1 : Text.Length) - LineStarts[line];
        column = Math.Max(0, Math.Min(column, room));
        length = Math.Min(length, room - column);
        var start = new Position(LineStarts[line] + column, line, column);
        var end = new Position(start.Offset + length, line, column + length);
        return new(Path, start, end);
    }

    /// <summary>Refuses a name that lost characters because the file is in a code page that it does not name.</summary>
    public void RequireLegible(string name, Func<Place> place)
    {
        if (name.Contains('\uFFFD') && FileDecoder.DeclaredLegacy(Text) is null)
        {
            var cause =
                $"The name '{FileFault.Excerpt(name)}' is not valid UTF-8, and '{Name}' declares no other encoding";
            throw new FileFault(place(), $"{cause}. Save the file as UTF-8.");
        }
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (var i = 0; i < Text.Length; i++)
        {
            var isBeforeLineFeed = i + 1 < Text.Length && Text[i + 1] == '\n';
            if (Text[i] == '\n' || (Text[i] == '\r' && !isBeforeLineFeed))
            {
                starts.Add(i + 1);
            }
        }

        return starts;
    }
}
