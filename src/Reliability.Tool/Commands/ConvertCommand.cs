using System.CommandLine;
using Reliability.Tool.Output;

namespace Reliability.Tool.Commands;

/// <summary>Writes a model in another format.</summary>
internal sealed class ConvertCommand : ModelCommand
{
    private readonly Option<string> _to = Values.Choice(
        "--to",
        "An annotated class, or an Open-PSA file.",
        "csharp",
        "open-psa"
    );
    private readonly Option<string> _output = Values.Text(
        "--output",
        "FILE",
        "Where to write it. The default is standard output."
    );

    public ConvertCommand(Terminal terminal)
        : base("convert", "Writes a model as a C# class or as Open-PSA.", terminal)
    {
        _to.Required = true;
        _output.Aliases.Add("-o");
        AddOptions(hasTop: true, _to, _output);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "convert cooling.xml --to csharp --output Cooling.cs",
            "convert trees.xml data.xml --top NoCooling --to open-psa",
        ];

    public override ExitCode Run(ParseResult call)
    {
        var file = call.GetValue(_output) is { } path ? new OutputFile(path, Files(call)) : null;
        var draft = ReadWhole(call, ReadingOptions(call));
        Terminal.Progress("Converting");
        var text = call.GetValue(_to) == "csharp" ? draft.ToCSharp() : draft.ToOpenPsa();
        if (file is null)
        {
            Terminal.Print(text);
        }
        else
        {
            Terminal.Save(file, text);
        }

        return ExitCode.Success;
    }
}
