using System.Text;
using Reliability.Modeling;
using Reliability.Reports;

namespace Reliability.Tool.Output;

/// <summary>All that the command writes: results to standard output and to files, progress and problems to standard error.</summary>
internal sealed class Terminal : IDisposable
{
    private const int NarrowestWidth = 40;

    /// <summary>A reader at the other end of a pipe may never take the rest, and must not keep the user from stopping.</summary>
    private static readonly TimeSpan PatienceAtStop = TimeSpan.FromSeconds(2);

    private readonly Lock _writing = new();
    private readonly TextWriter _output;
    private readonly TextWriter _errors;
    private readonly Style _errorStyle;
    private readonly ProgressLine? _progress;
    private readonly HashSet<string> _advised = [];

    public Terminal(TextWriter output, Style style, TextWriter errors, Style errorStyle, bool showsProgress)
    {
        _output = output;
        Style = style;
        _errors = errors;
        _errorStyle = errorStyle;
        _progress = showsProgress ? new(errors, _writing) : null;
    }

    /// <summary>That of standard output.</summary>
    public Style Style { get; }

    public static Terminal OfProcess()
    {
        var showsOutput = !Console.IsOutputRedirected;
        var showsErrors = !Console.IsErrorRedirected;
        var columns = showsOutput ? Console.WindowWidth : 0;
        var width = columns > 0 ? Math.Clamp(columns - 1, NarrowestWidth, Style.Widest) : Style.Widest;
        return new(
            Writer(Console.OpenStandardOutput(), showsOutput),
            new(Style.AllowsColor(showsOutput, Environment.GetEnvironmentVariable), width),
            Writer(Console.OpenStandardError(), showsErrors),
            new(Style.AllowsColor(showsErrors, Environment.GetEnvironmentVariable)),
            showsErrors && Environment.GetEnvironmentVariable("TERM") != "dumb"
        );
    }

    /// <summary>Names the work that starts now, until the next thing is written.</summary>
    public void Progress(string work) => _progress?.Show(work);

    public void Print(string results)
    {
        try
        {
            Write(_output, results);
        }
        catch (IOException failure)
        {
            throw new WrongCallException($"The results cannot be written: {failure.Message}");
        }
    }

    public void Save(OutputFile file, string text)
    {
        lock (_writing)
        {
            file.Write(text);
        }

        Remark($"Wrote {file.Name}.");
    }

    public void Error(string message) =>
        Write(_errors, $"reliability: {_errorStyle.Red("error")}: {Text.Printable(message)}\n");

    public void Remark(string message) => Write(_errors, Text.Printable(message) + "\n");

    public void Report(IReadOnlyList<ModelProblem> problems)
    {
        foreach (var problem in problems)
        {
            Write(_errors, ProblemText.Line(problem, _errorStyle) + "\n");
        }

        Advise(problems.Select(problem => problem.Message));
    }

    /// <summary>Names the options for the settings that these messages speak of, each once in a run.</summary>
    public void Advise(IEnumerable<string> messages)
    {
        foreach (var advice in ProblemText.Advice(messages).Where(_advised.Add))
        {
            Remark(advice);
        }
    }

    /// <summary>Lets what is being written be finished, and nothing be started. The process is about to end.</summary>
    public void Stop()
    {
        // The lock is never given back.
        if (_writing.TryEnter(PatienceAtStop))
        {
            Remark("Stopped.");
        }
    }

    public void Dispose() => _progress?.Dispose();

    private static StreamWriter Writer(Stream stream, bool isTerminal)
    {
        // A console of Windows reads bytes in its own code page. Everything else gets UTF-8, with no byte order mark.
        var isConsole = isTerminal && OperatingSystem.IsWindows();
        return new(stream, isConsole ? Console.OutputEncoding : new UTF8Encoding(false));
    }

    private void Write(TextWriter writer, string text)
    {
        lock (_writing)
        {
            _progress?.Erase();
            writer.Write(text);
            writer.Flush();
        }
    }
}
