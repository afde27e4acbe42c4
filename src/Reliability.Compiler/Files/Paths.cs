namespace Reliability.Compiler.Files;

/// <summary>Paths as text, read alike on every system: a model written on Windows has to build on Linux.</summary>
internal static class Paths
{
    /// <summary>The path with forward slashes, and without the steps that lead nowhere.</summary>
    public static string Normalise(string path)
    {
        var segments = path.Split('/', '\\');
        var kept = new List<string>();
        for (var index = 0; index < segments.Length; index++)
        {
            // An empty first segment is the root. Any other comes from a doubled or a final slash.
            var segment = segments[index];
            if (segment == "." || (segment.Length == 0 && index > 0))
            {
                continue;
            }

            if (segment == ".." && kept is [.., not (".." or "")])
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else
            {
                kept.Add(segment);
            }
        }

        return string.Join("/", kept);
    }

    /// <summary>Of a normalised path; empty if it names no folder.</summary>
    public static string FolderOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    /// <summary>Of normalised paths.</summary>
    public static string Combine(string folder, string path)
    {
        var isAbsolute = path is ['/', ..] or [_, ':', ..];
        return folder.Length == 0 || isAbsolute ? path : Normalise($"{folder}/{path}");
    }
}
