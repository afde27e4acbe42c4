using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Testing;

namespace Reliability.Manual.Tests;

/// <summary>Runs the programs and commands of a page in a folder with the manual's files, and notes where the page is wrong.</summary>
internal sealed partial class PageRun : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("reliability-").FullName;
    private readonly List<(Block Block, string Text)> _corrections = [];
    private readonly Page _page;

    public PageRun(Page page)
    {
        _page = page;
        foreach (var file in Page.Files)
        {
            File.WriteAllText(Path.Combine(_folder, file.FileName!), file.Text);
        }
    }

    public List<string> Faults { get; } = [];

    public async Task RunAsync()
    {
        foreach (var program in _page.Programs())
        {
            await RunProgramAsync(program);
        }

        foreach (var block in _page.Blocks.Where(block => block.Is("console")))
        {
            await RunTranscriptAsync(block);
        }

        foreach (var block in _page.Blocks.Where(block => block.Is("sh")))
        {
            foreach (var line in block.Lines.Where(line => CommandName().IsMatch(line)))
            {
                (await RunCommandAsync(line)).Succeeded();
            }
        }
    }

    /// <summary>The page with the real text in each block of results that was wrong.</summary>
    public string Corrected()
    {
        var text = _page.Text;
        foreach (var (block, real) in _corrections.OrderByDescending(correction => correction.Block.Start))
        {
            text = text.Remove(block.Start, block.Text.Length).Insert(block.Start, real);
        }

        return text;
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private async Task RunProgramAsync(List<Block> blocks)
    {
        var code = blocks.FindAll(block => block.Is("csharp"));
        var program = new ExampleProgram(_page, code);
        var diagnostics = await program.BuildAsync();
        CheckFindings(blocks.SingleOrDefault(block => block.Is("findings")), diagnostics);
        if (diagnostics.Exists(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            var results = blocks.Where(block => block.Is("output") || CommentsOnPrints(block).Count > 0);
            Faults.AddRange(results.Select(block => $"{_page.Name}({block.Line}): shows results, but does not build."));
            return;
        }

        // Hidden code may end the program before a block that would never return, which then prints nothing.
        var outputs = program.Run(_folder).Concat(code.Select(_ => ""));
        foreach (var (block, printed) in code.Zip(outputs))
        {
            var following = blocks.Skip(blocks.IndexOf(block) + 1).TakeWhile(next => !next.Is("csharp"));
            if (following.SingleOrDefault(next => next.Is("output")) is not { } output)
            {
                CheckComments(block, printed);
            }
            else if (!Shown.IsOutput(output.Text, printed))
            {
                Correct(output, printed);
            }
        }
    }

    private void CheckFindings(Block? shown, List<Diagnostic> diagnostics)
    {
        var reported = diagnostics.FindAll(diagnostic =>
            diagnostic.Severity >= DiagnosticSeverity.Warning || shown?.Text.Contains($"info {diagnostic.Id}") == true
        );
        if (shown is null)
        {
            Faults.AddRange(reported.Select(diagnostic => diagnostic.ToString()));
            return;
        }

        var lines = reported.Select(diagnostic =>
            $"{diagnostic.Severity.ToString().ToLowerInvariant()} {diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}"
        );
        var real = string.Join('\n', lines);
        if (!Shown.HasSameWords(shown.Text, real))
        {
            Correct(shown, real);
        }
    }

    private void CheckComments(Block block, string printed)
    {
        var comments = CommentsOnPrints(block);
        var lines = printed.Split('\n')[..^1];
        if (comments.Count != lines.Length)
        {
            Faults.Add($"{_page.Name}({block.Line}): shows {comments.Count} lines of results, and prints\n{printed}");
            return;
        }

        foreach (var ((line, comment), real) in comments.Zip(lines))
        {
            if (!Shown.IsInComment(comment, real))
            {
                Faults.Add($"{_page.Name}({line}): prints {real}");
            }
        }
    }

    /// <summary>The comments that follow a call of <c>Console.WriteLine</c>, each with its line in the page.</summary>
    private static List<(int Line, string Comment)> CommentsOnPrints(Block block)
    {
        if (!block.Is("csharp"))
        {
            return [];
        }

        return
        [
            .. ExampleProgram
                .Parse(block)
                .DescendantNodes()
                .OfType<ExpressionStatementSyntax>()
                .Where(statement => statement.ToString().StartsWith("Console.WriteLine", StringComparison.Ordinal))
                .SelectMany(statement => statement.GetTrailingTrivia())
                .Where(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia))
                .Select(comment =>
                    (
                        block.Line + comment.GetLocation().GetLineSpan().StartLinePosition.Line,
                        comment.ToString()[2..].Trim()
                    )
                ),
        ];
    }

    private async Task RunTranscriptAsync(Block block)
    {
        var calls = Call().Matches(block.Text);
        Assert.Equal(block.Text, string.Concat(calls.Select(call => call.Value)));

        var transcript = "";
        foreach (var call in calls.Select(match => match.Groups))
        {
            var printed = (await RunCommandAsync(call["command"].Value)).Output.ReplaceLineEndings("\n");
            var isRight = Shown.IsOutput(call["output"].Value, printed);
            transcript += isRight ? call[0].Value : $"$ {call["command"].Value}\n{printed}";
        }

        if (transcript != block.Text)
        {
            Correct(block, transcript);
        }
    }

    private Task<Command> RunCommandAsync(string line)
    {
        static string Located(string argument) =>
            argument.StartsWith("samples/", StringComparison.Ordinal) ? Repository.PathOf(argument) : argument;

        Assert.Matches(CommandName(), line);
        var arguments = Argument()
            .Matches(CommandName().Replace(line.Split(" #")[0], ""))
            .Select(word => Located(word.Value.Trim('"')));
        var tool = Path.Combine(AppContext.BaseDirectory, "Reliability.Tool.dll");
        return Command.RunAsync(_folder, "dotnet", [tool, .. arguments]);
    }

    private void Correct(Block block, string real)
    {
        Faults.Add($"{_page.Name}({block.Line}): should show\n{real}");
        _corrections.Add((block, Shown.Trim(real) + "\n"));
    }

    /// <summary>The command as it is called once installed, or in a clone.</summary>
    [GeneratedRegex(@"^(reliability|dotnet run --project src/Reliability\.Tool --) ")]
    private static partial Regex CommandName();

    [GeneratedRegex(@"^\$ (?<command>.*)\n(?<output>((?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Call();

    [GeneratedRegex(@"""[^""]*""|\S+")]
    private static partial Regex Argument();
}
