using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Reliability.Tool.Commands;

namespace Reliability.Tool;

/// <summary>The library's help, and then examples: all of one command's, or the first of each.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        standard.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = command is ModelCommand one
            ? one.Examples
            : command.Subcommands.OfType<ModelCommand>().Select(each => each.Examples[0]);

        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in examples)
        {
            output.WriteLine($"  reliability {example}");
        }

        output.WriteLine();
        output.WriteLine("The exit code is 0, 1 for a faulty model or data table, or 2 for a wrong call.");
        return 0;
    }
}
