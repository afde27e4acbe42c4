using System.CommandLine;
using System.CommandLine.Help;
using Reliability.Modeling;
using Reliability.Tool.Commands;
using Reliability.Tool.Output;

namespace Reliability.Tool;

/// <summary>Finds the command that the arguments name, runs it, and turns what went wrong into an exit code.</summary>
internal sealed class CommandLine
{
    private readonly Terminal _terminal;
    private readonly Command _root = new(
        "reliability",
        "Exact analysis of fault trees, event trees, networks and circuits."
    );

    public CommandLine(Terminal terminal)
    {
        _terminal = terminal;
        var help = new HelpOption("--help", "-h", "-?");
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        _root.Options.Add(help);
        _root.Options.Add(new VersionOption());
        _root.Subcommands.Add(new AnalyzeCommand(terminal));
        _root.Subcommands.Add(new CheckCommand(terminal));
        _root.Subcommands.Add(new SequencesCommand(terminal));
        _root.Subcommands.Add(new BoundsCommand(terminal));
        _root.Subcommands.Add(new ConvertCommand(terminal));
    }

    public ExitCode Run(string[] arguments)
    {
        // A file's name may start with '@', which would otherwise name a file of arguments.
        var call = _root.Parse(Completed(arguments), new() { ResponseFileTokenReplacer = null });
        try
        {
            return Run(call);
        }
        catch (WrongCallException wrong)
        {
            var command = call.CommandResult.Command is ModelCommand named ? named.Name + " " : "";
            _terminal.Error(wrong.Message);
            _terminal.Remark($"'reliability {command}--help' lists the options and has examples.");
            return ExitCode.WrongCall;
        }
        catch (ModelException faulty)
        {
            _terminal.Report(faulty.Problems);
            return ExitCode.FaultyModel;
        }
        catch (InvalidOperationException refusal)
        {
            // The runtime refuses what a model cannot answer in words that are fit to show.
            _terminal.Error(refusal.Message);
            _terminal.Advise([refusal.Message]);
            return ExitCode.FaultyModel;
        }
        catch (OutOfMemoryException)
        {
            _terminal.Error(
                "The model needs more memory than this process may use. A lower --max-nodes stops it sooner."
            );
            return ExitCode.FaultyModel;
        }
    }

    private ExitCode Run(ParseResult call)
    {
        if (call.Errors.Count > 0)
        {
            throw new WrongCallException(string.Join(' ', call.Errors.Select(error => error.Message).Distinct()));
        }

        if (call.Action is null && call.CommandResult.Command is ModelCommand command)
        {
            return command.Run(call);
        }

        // What is left is the help or the version.
        using var text = new StringWriter();
        call.Invoke(new() { Output = text, ProcessTerminationTimeout = null });
        _terminal.Print(text.ToString());
        return ExitCode.Success;
    }

    /// <summary>No arguments ask for help, and a file with no command for its analysis.</summary>
    private string[] Completed(string[] arguments)
    {
        if (arguments is [] or ["help", ..])
        {
            return [.. arguments.Skip(1), "--help"];
        }

        var first = arguments[0];
        if (first == "analyse")
        {
            return ["analyze", .. arguments[1..]];
        }

        var namesCommand = _root.Subcommands.Any(command => arguments.Contains(command.Name));
        var namesFile = first.StartsWith('-')
            ? arguments.Any(File.Exists)
            : Path.HasExtension(first) || Path.Exists(first);
        return namesFile && !namesCommand ? ["analyze", .. arguments] : arguments;
    }
}
