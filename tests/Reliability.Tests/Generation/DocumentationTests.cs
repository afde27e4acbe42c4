using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Generators.Support;
using Reliability.Testing;

namespace Reliability.Tests.Generation;

/// <summary>
/// The C# blocks of a page form one program. A comment before a block can instead name the sample that it comes from,
/// or make it an additional file.
/// </summary>
public partial class DocumentationTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path)),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Code_blocks_run_and_links_lead_somewhere(string page)
    {
        var text = File.ReadAllText(Repository.PathOf(page));
        Assert.All(Link().Matches(Block().Replace(text, "")), link =>
            Assert.True(Path.Exists(Path.GetFullPath(Repository.PathOf(page, "..", link.Groups[1].Value))), link.Value)
        );

        var (project, parts) = (new UserProject { Kind = OutputKind.ConsoleApplication }, new List<SyntaxNode>());
        foreach (var block in Block().Matches(text).Select(match => match.Groups))
        {
            var (code, path) = (block["code"].Value, block["path"].Value);
            if (block["kind"].Value == "sample")
            {
                var sample = File.ReadAllLines(Repository.PathOf(path)).Select(line => line.Trim()).ToList();
                Assert.All(
                    code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
                    line => Assert.Contains(line, sample)
                );
            }
            else if (block["kind"].Value == "file")
            {
                project = project.WithFile(path, code);
            }
            else if (block["language"].Value == "csharp" && !code.StartsWith("#:", StringComparison.Ordinal))
            {
                parts.AddRange(CSharpSyntaxTree.ParseText(code).GetCompilationUnitRoot().ChildNodes());
            }
        }

        if (parts.Count > 0)
        {
            var ordered = parts
                .OrderBy(part =>
                    part switch
                    {
                        UsingDirectiveSyntax => 0,
                        GlobalStatementSyntax => 1,
                        _ => 2,
                    }
                )
                .Select(part => part.ToFullString());
            var run = (
                project with
                {
                    Sources =
                    [
                        string.Concat(ordered)
                            + (
                                parts.Exists(part => part is GlobalStatementSyntax)
                                    ? ""
                                    : "class Entry { static void Main(string[] args) { } }"
                            ),
                    ],
                }
            ).Generate();
            Assert.DoesNotContain(await run.AnalyzeAsync(), diagnostic =>
                diagnostic.Severity >= DiagnosticSeverity.Warning
            );
            run.Load()
                .Assembly.EntryPoint!.Invoke(
                    null,
                    BindingFlags.DoNotWrapExceptions,
                    null,
                    [Array.Empty<string>()],
                    null
                );
        }
    }

    [Fact]
    public void Every_diagnostic_has_a_section()
    {
        var page = File.ReadAllText(Repository.PathOf("docs", "diagnostics.md"));
        Assert.All(
            typeof(Descriptors).GetFields().Select(field => (DiagnosticDescriptor)field.GetValue(null)!),
            descriptor => Assert.Contains($"\n## {descriptor.Id}\n", page)
        );
    }

    [GeneratedRegex(
        @"(<!-- (?<kind>sample|file): (?<path>\S+) -->\n+)?```(?<language>\w*)\n(?<code>.*?)```",
        RegexOptions.Singleline
    )]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!http|#)([^)#]+)")]
    private static partial Regex Link();
}
