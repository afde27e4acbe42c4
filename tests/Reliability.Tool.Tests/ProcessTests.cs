using System.Diagnostics;
using System.Globalization;
using Reliability.Testing;
using Reliability.Tool.Output;

namespace Reliability.Tool.Tests;

public sealed class ProcessTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [UnixFact]
    public async Task A_signal_stops_the_work_at_once_and_keeps_the_old_report()
    {
        // The warning about a second definition shows that the program is under way, and the trials then take minutes.
        const string Deviate =
            "<lognormal-deviate><float value=\"2e-5\"/><float value=\"3\"/><float value=\"0.95\"/></lognormal-deviate>";
        const string Twice = "<define-parameter name=\"Unused\"><float value=\"1\"/></define-parameter>";
        var text = Models
            .Cooling.Replace("<float value=\"2e-5\"/>", Deviate)
            .Replace("</model-data>", Twice + Twice + "</model-data>");
        var report = _desk.Write("report.html", "old");
        var program = Path.Combine(AppContext.BaseDirectory, "Reliability.Tool.dll");
        string[] arguments =
        [
            program,
            _desk.Write("tree.xml", text),
            "--time",
            "100",
            "--trials",
            "100000000",
            "--report",
            report,
        ];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true, RedirectStandardOutput = true }
        )!;
        Assert.Contains("REL127", await process.StandardError.ReadLineAsync());

        // A shell has its background jobs ignore the signal of Ctrl+C, and the tests may be one. Both take the same path.
        (
            await Command.RunAsync(".", "sh", "-c", "kill -TERM " + process.Id.ToString(CultureInfo.InvariantCulture))
        ).Succeeded();
        Assert.Equal("Stopped.\n", await process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.Equal(128 + 15, process.ExitCode);
        Assert.Equal("old", File.ReadAllText(report));
        Assert.Equal(["report.html", "tree.xml"], _desk.Names);
    }

    [Fact]
    public async Task The_progress_line_is_gone_before_anything_else_is_written()
    {
        using var screen = new WatchedWriter();
        var style = new Style(HasColor: false);
        using (var terminal = new Terminal(screen, style, screen, style, showsProgress: true))
        {
            terminal.Progress("Compiling");
            await screen.Flushed.Task.WaitAsync(TimeSpan.FromMinutes(1));
            terminal.Print("Result\n");
        }

        Assert.Matches(@"^(\rCompiling\.\.\. \d+ s)+\r {16,}\rResult\n", screen.ToString());
    }

    private sealed class WatchedWriter() : StringWriter(CultureInfo.InvariantCulture)
    {
        public TaskCompletionSource Flushed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override void Flush() => Flushed.TrySetResult();
    }
}

/// <summary>Skipped where there are no signals to send.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Signals are tested on Linux and macOS." : null;
}
