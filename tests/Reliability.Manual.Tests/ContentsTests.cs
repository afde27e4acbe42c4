using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Testing;

namespace Reliability.Manual.Tests;

/// <summary>The manual's lists, against what they list.</summary>
public partial class ContentsTests
{
    [Fact]
    public void The_readme_links_to_every_page()
    {
        var linked = Page.Named("README.md").Links.Select(link => link.Split('#')[0]).Append("README.md");
        Assert.Empty(Page.All.Select(page => page.Name).Except(linked));
    }

    [Fact]
    public void No_two_pages_show_a_file_of_one_name() => Assert.Distinct(Page.Files.Select(file => file.FileName));

    [Fact]
    public void Every_method_of_the_papers_has_members_and_tests_that_exist()
    {
        var members = PublicNames();
        var rows = Page.Named("docs/papers.md")
            .Prose.Split('\n')
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells is ["", not ("Method" or "---"), _, _, _, ""])
            .ToList();
        Assert.NotEmpty(rows);
        foreach (var cells in rows)
        {
            var named = Code().Matches(cells[3]);
            Assert.NotEmpty(named);
            Assert.All(named, member => Assert.Contains(member.Groups[1].Value, members));

            var tests = TestLink().Matches(cells[4]);
            Assert.NotEmpty(tests);
            Assert.All(tests, test => Assert.Contains(test.Groups["method"].Value, TestsIn(test.Groups["path"].Value)));
        }
    }

    /// <summary>Each public type and member as <c>Type</c> and <c>Type.Member</c>, and each attribute as <c>[Name]</c>.</summary>
    private static HashSet<string> PublicNames()
    {
        var names = new HashSet<string>();
        foreach (
            var type in new[]
            {
                typeof(CompiledModel),
                typeof(ComponentAttribute),
                typeof(Diagrams.Diagram),
            }.SelectMany(known => known.Assembly.GetExportedTypes())
        )
        {
            names.Add(type.IsSubclassOf(typeof(Attribute)) ? $"[{type.Name[..^nameof(Attribute).Length]}]" : type.Name);
            names.UnionWith(type.GetMembers().Select(member => $"{type.Name}.{member.Name}"));
        }

        return names;
    }

    private static IEnumerable<string> TestsIn(string path) =>
        CSharpSyntaxTree
            .ParseText(File.ReadAllText(Repository.PathOf("docs", path)))
            .GetRoot()
            .DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .Where(method => method.AttributeLists.Count > 0)
            .Select(method => method.Identifier.Text.Replace('_', ' '));

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();

    [GeneratedRegex(@"\[(?<method>[^\]]+)\]\((?<path>[^)]+\.cs)\)")]
    private static partial Regex TestLink();
}
