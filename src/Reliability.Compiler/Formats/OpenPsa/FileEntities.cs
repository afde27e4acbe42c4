using System.Text.RegularExpressions;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>
/// The entities that a document type declares as other files, which is one of the standard's ways to split a model. The
/// XML reader never sees them: each use is marked in the text, and becomes an include.
/// </summary>
internal sealed class FileEntities
{
    /// <summary>Takes the place of a use's ampersand, so that all else keeps its column. It is for private use in Unicode.</summary>
    public const char Mark = '\uE026';

    /// <summary>A document type comes first, so the rest of a large file is not searched.</summary>
    private const int LongestDocumentType = 100_000;

    // A comment is matched too, so that a declaration inside it is passed over.
    private static readonly Regex s_declaration = new(
        """<!--.*?(?:-->|\z)|<!ENTITY\s+(?<name>[\w.-]+)\s+SYSTEM\s+["'](?<path>[^"'<]+)["']\s*>""",
        RegexOptions.CultureInvariant | RegexOptions.Singleline
    );

    private static readonly Regex s_use = new(@"&([\w.-]+);", RegexOptions.CultureInvariant);

    private readonly Dictionary<string, string> _paths = [];

    public FileEntities(string text)
    {
        var start = text[..Math.Min(LongestDocumentType, text.Length)];
        foreach (Match match in s_declaration.Matches(start))
        {
            // In XML the first declaration of a name holds.
            var name = match.Groups["name"];
            if (name.Success && !_paths.ContainsKey(name.Value))
            {
                _paths.Add(name.Value, match.Groups["path"].Value);
            }
        }
    }

    public string WithUsesMarked(string text) =>
        _paths.Count == 0
            ? text
            : s_use.Replace(text, use => _paths.ContainsKey(use.Groups[1].Value) ? Mark + use.Value[1..] : use.Value);

    /// <summary>The files that a run of marked text stands for; null if it holds anything else.</summary>
    public List<string>? PathsIn(string text)
    {
        var paths = new List<string>();
        foreach (var use in text.Split(';').Select(part => part.Trim()).Where(part => part.Length > 0))
        {
            if (use[0] != Mark || !_paths.TryGetValue(use[1..], out var path))
            {
                return null;
            }

            paths.Add(path);
        }

        return paths.Count > 0 ? paths : null;
    }
}
