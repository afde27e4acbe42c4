namespace Reliability.Modeling;

/// <summary>Where a path leads once its symbolic links are followed.</summary>
internal static class RealPaths
{
    /// <summary>As many as Linux follows before it takes a path for a loop.</summary>
    private const int MostLinks = 40;

    private static readonly char[] s_separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>Of a full path. The result holds no link, and need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Of(string path)
    {
        var pending = new Stack<string>();
        var real = Enter(path, "", pending);
        var links = 0;
        while (pending.TryPop(out var segment))
        {
            // What has been walked holds no link, so its parent on the disk is its parent in the text.
            if (segment == "..")
            {
                real = Path.GetDirectoryName(real) ?? real;
                continue;
            }

            var next = Path.Join(real, segment);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            links++;
            if (links > MostLinks)
            {
                throw new IOException("Its symbolic links form a loop.");
            }

            real = Enter(target, real, pending);
        }

        return real;
    }

    /// <summary>Of full paths, by their text. A folder may tell letter cases apart on any system, so this does.</summary>
    public static bool IsUnder(string path, string folder)
    {
        var start = Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
        return path.StartsWith(start, StringComparison.Ordinal);
    }

    /// <summary>Puts a path's segments before those that are pending, and gives the folder from which they lead.</summary>
    private static string Enter(string path, string current, Stack<string> pending)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var segments = path[root.Length..].Split(s_separators, StringSplitOptions.RemoveEmptyEntries);
        foreach (var segment in Enumerable.Reverse(segments).Where(segment => segment != "."))
        {
            pending.Push(segment);
        }

        return root.Length > 0 ? root : current;
    }
}
