using System.Text.RegularExpressions;
using System.Xml.Linq;
using Reliability.Testing;

// An example takes over the console and the current directory.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Reliability.Manual.Tests;

/// <summary>
/// Every block of every page. The word after a block's fence says what is checked:
/// <list type="bullet">
/// <item><c>csharp</c>: the blocks of a page are one program, which builds without a warning and is run. A comment after
/// <c>Console.WriteLine</c> starts with what that prints. A comment <c>&lt;!-- hidden</c> holds code that the reader is spared.</item>
/// <item><c>output</c>: what the C# block before it prints, in place of such comments.</item>
/// <item><c>findings</c>: the warnings and errors of the program, and any information whose id it names.</item>
/// <item><c>console</c>: calls of the command, each after <c>$</c> and followed by what it prints.</item>
/// <item><c>sh</c>: calls of the command succeed. Other lines name paths that exist.</item>
/// <item><c>xml</c>: a piece of a project file. <c>text</c>: a drawing.</item>
/// </list>
/// <see cref="Block"/> has the comments that can stand before a block. With <c>RELIABILITY_UPDATE_MANUAL=1</c>, a wrong block
/// of results is also rewritten.
/// </summary>
public partial class PageTests
{
    public static TheoryData<string> Pages => [.. Page.All.Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Examples_run_and_print_what_the_page_shows(string name)
    {
        var page = Page.Named(name);
        using var run = new PageRun(page);
        await run.RunAsync();
        if (Environment.GetEnvironmentVariable("RELIABILITY_UPDATE_MANUAL") == "1" && run.Corrected() != page.Text)
        {
            File.WriteAllText(Repository.PathOf(name), run.Corrected());
        }

        Assert.True(run.Faults.Count == 0, string.Join('\n', run.Faults));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void No_block_goes_unchecked(string name)
    {
        var page = Page.Named(name);
        Assert.DoesNotContain("```", page.Prose);
        Assert.DoesNotContain("<!--", page.Prose);

        string[] languages = ["csharp", "output", "findings", "console", "sh", "xml", "text"];
        Assert.All(page.Blocks, block =>
            Assert.True(block.FileName is not null || block.SamplePath is not null || languages.Any(block.Is))
        );

        var afterCode = page.Programs().SelectMany(blocks => blocks.SkipWhile(block => !block.Is("csharp")));
        Assert.Empty(page.Blocks.Where(block => block.Is("output") || block.Is("findings")).Except(afterCode));

        var examples = string.Concat(page.Blocks.Where(IsRun).Select(block => block.Text));
        Assert.All(page.Blocks.Select(block => block.FileName).OfType<string>(), file =>
            Assert.Contains(file, examples)
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void An_extract_is_part_of_its_sample(string name)
    {
        foreach (var block in Page.Named(name).Blocks.Where(block => block.SamplePath is not null))
        {
            var sample = File.ReadAllLines(Repository.PathOf(block.SamplePath!))
                .Select(line => line.Trim())
                .Append("")
                .ToList();
            Assert.All(block.Lines, line => Assert.Contains(line.Trim(), sample));
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Set_up_names_paths_and_packages_that_exist(string name)
    {
        var version = XDocument
            .Load(Repository.PathOf("src", "Directory.Build.props"))
            .Descendants("Version")
            .Single()
            .Value;
        foreach (
            var block in Page.Named(name).Blocks.Where(block => block.Is("sh") || block.Is("xml") || block.Is("csharp"))
        )
        {
            if (block.Is("xml"))
            {
                Assert.NotEmpty(XElement.Parse($"<Project>{block.Text}</Project>").Elements());
            }

            Assert.All(RepositoryPath().Matches(block.Text), path =>
                Assert.True(Path.Exists(Repository.PathOf(path.Value)), path.Value)
            );
            foreach (var package in Package().Matches(block.Text).Select(match => match.Groups))
            {
                Assert.True(Directory.Exists(Repository.PathOf("src", package["name"].Value)), package[0].Value);
                Assert.Equal(version, package["version"].Value);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_a_file_and_a_heading(string name)
    {
        Assert.All(Page.Named(name).Links, link =>
        {
            var parts = link.Split('#');
            var target = Path.GetFullPath(
                parts[0] == "" ? Repository.PathOf(name) : Repository.PathOf(name, "..", parts[0])
            );
            Assert.True(Path.Exists(target), link);
            if (parts is [_, var anchor])
            {
                var page = Page.Named(Path.GetRelativePath(Repository.Root, target).Replace('\\', '/'));
                Assert.Contains(anchor, page.Anchors);
            }
        });
    }

    private static bool IsRun(Block block) => block.Is("csharp") || block.Is("console") || block.Is("sh");

    [GeneratedRegex(@"(?<![\w/])(src|samples|tests)/[\w./-]*\w")]
    private static partial Regex RepositoryPath();

    [GeneratedRegex(@"(?<name>Reliability\.[A-Z]\w+)(@|\.|"" Version="")(?<version>\d+\.\d+\.\d+)")]
    private static partial Regex Package();
}
