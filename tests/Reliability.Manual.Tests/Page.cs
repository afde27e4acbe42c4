using System.Text.RegularExpressions;
using Reliability.Testing;

namespace Reliability.Manual.Tests;

/// <summary>A Markdown page of the manual.</summary>
internal sealed partial class Page
{
    private Page(string fullPath)
    {
        Name = Path.GetRelativePath(Repository.Root, fullPath).Replace('\\', '/');
        Text = File.ReadAllText(fullPath).ReplaceLineEndings("\n");
        Blocks = [.. BlockPattern().Matches(Text).Select(ReadBlock)];
        Prose = BlockPattern().Replace(Text, "");
    }

    public static IReadOnlyList<Page> All { get; } =
    [
        .. Directory
            .GetFiles(Repository.Root, "*.md")
            .Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md"))
            .Order(StringComparer.Ordinal)
            .Select(path => new Page(path)),
    ];

    /// <summary>The files that any page shows. A page may use those of another.</summary>
    public static IEnumerable<Block> Files =>
        All.SelectMany(page => page.Blocks).Where(block => block.FileName is not null);

    /// <summary>The path from the root of the repository.</summary>
    public string Name { get; }

    public string Text { get; }

    /// <summary>The text outside the blocks.</summary>
    public string Prose { get; }

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>The links to other files of the repository, and to headings.</summary>
    public IEnumerable<string> Links => LinkPattern().Matches(Prose).Select(link => link.Groups[1].Value);

    /// <summary>The anchors that GitHub gives the headings.</summary>
    public IEnumerable<string> Anchors =>
        HeadingPattern()
            .Matches(Prose)
            .Select(heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    public static Page Named(string name) => All.Single(page => page.Name == name);

    /// <summary>The blocks, split wherever one starts a new program.</summary>
    public List<List<Block>> Programs()
    {
        List<List<Block>> programs =
        [
            [],
        ];
        foreach (var block in Blocks)
        {
            if (block.StartsProgram)
            {
                programs.Add([]);
            }

            programs[^1].Add(block);
        }

        return programs.FindAll(blocks => blocks.Exists(block => block.Is("csharp")));
    }

    private Block ReadBlock(Match match)
    {
        string? Optional(string group) => match.Groups[group].Success ? match.Groups[group].Value : null;

        var text = match.Groups["text"];
        var line = Text.AsSpan(0, text.Index).Count('\n') + 1;
        return new(Optional("language") ?? "csharp", text.Value, text.Index, line)
        {
            FileName = Optional("file"),
            SamplePath = Optional("sample"),
            StartsProgram = match.Groups["new"].Success,
        };
    }

    [GeneratedRegex(
        @"(^<!-- (file: (?<file>\S+)|sample: (?<sample>\S+)|(?<new>new program)) -->\n+)?"
            + @"(^```(?<language>\w*)\n(?<text>.*?)^```|^<!-- hidden\n(?<text>.*?)^-->)",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex BlockPattern();

    [GeneratedRegex(@"\]\((?!http)([^)]+)\)")]
    private static partial Regex LinkPattern();

    [GeneratedRegex("^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex HeadingPattern();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
