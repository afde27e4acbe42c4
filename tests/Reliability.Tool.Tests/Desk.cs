using System.Text.Json.Nodes;
using Reliability.Tool.Output;

namespace Reliability.Tool.Tests;

/// <summary>A folder of files, and the command run on them in this process.</summary>
internal sealed class Desk : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("reliability-").FullName;

    public IEnumerable<string> Names =>
        Directory.GetFileSystemEntries(Folder).Select(path => Path.GetFileName(path)).Order();

    public static Call Run(params string[] arguments) => Run(new Style(HasColor: false), arguments);

    public static Call Run(Style style, params string[] arguments)
    {
        using var output = new StringWriter();
        using var errors = new StringWriter();
        using var terminal = new Terminal(output, style, errors, style, showsProgress: false);
        var exitCode = new CommandLine(terminal).Run(arguments);
        return new((int)exitCode, output.ToString(), errors.ToString());
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

internal sealed record Call(int ExitCode, string Output, string Errors)
{
    /// <summary>The output of a call that has to succeed.</summary>
    public string Text
    {
        get
        {
            Assert.True(ExitCode == 0, Errors);
            return Output;
        }
    }

    public JsonNode Json => JsonNode.Parse(Text)!;

    public double Figure(string key) => (double)Json["summary"]![key]!["value"]!;

    public void AssertFails(int exitCode, string words)
    {
        Assert.Contains(words, Errors);
        Assert.Equal(exitCode, ExitCode);
        Assert.Equal("", Output);
    }
}
