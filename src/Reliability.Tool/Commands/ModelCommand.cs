using System.CommandLine;
using Reliability.Modeling;
using Reliability.Tool.Output;

namespace Reliability.Tool.Commands;

/// <summary>What the commands share: a model's files, the options for reading them, and the data tables.</summary>
internal abstract class ModelCommand : Command
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "The model: Open-PSA, Galileo, GraphML or PLA, told apart by content. Open-PSA files merge.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _top = Values.Text("--top", "GATE", "The top gate, which may be any gate.");
    private readonly Option<string> _time = Values.Text(
        "--time",
        "T",
        "The mission time, in the unit of the model's rates, such as 8760 hours. Without it, the long run."
    );

    private readonly Option<string> _availability = Values.Text(
        "--availability",
        "A",
        "The chance that each of a circuit's gates or a graph's links works."
    );

    private readonly Option<string> _vertexAvailability = Values.Text(
        "--vertex-availability",
        "A",
        "The chance that each of a graph's vertices works. The default is 1."
    );
    private readonly Option<string> _terminals = Values.Text(
        "--terminals",
        "A,B,...",
        "The vertices of a graph that must stay connected. The default is all."
    );

    private readonly Option<string> _switches = Values.Text(
        "--switches",
        "A,B,...",
        "The house events that a data table may set."
    );
    private readonly Option<string> _maxNodes = Values.Text(
        "--max-nodes",
        "N",
        "The budget for the decision diagrams."
    );
    private readonly Option<string> _histograms = Values.Choice(
        "--histograms",
        "Whose meaning an Open-PSA histogram has.",
        "standard",
        "scram"
    );

    private readonly Option<string> _includeFolder = Values.Text(
        "--include-folder",
        "FOLDER",
        "The folder under which files may be included. The default is that of each FILE."
    );

    protected ModelCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        Arguments.Add(_files);
    }

    /// <summary>Calls of this command, without the program's name. The first is the plainest.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    protected Terminal Terminal { get; }

    /// <exception cref="WrongCallException">An argument is wrong.</exception>
    /// <exception cref="ModelException">The model or a data table is faulty.</exception>
    public abstract ExitCode Run(ParseResult call);

    /// <summary>Adds the command's own options amid the shared ones, so that the help lists those most used first.</summary>
    protected void AddOptions(bool hasTop, params Option[] own)
    {
        Option[] first = hasTop ? [_top, _time, _availability] : [_time];
        Option[] ofGraphs = hasTop ? [_terminals, _vertexAvailability] : [];
        foreach (
            var option in (Option[])[.. first, .. own, .. ofGraphs, _switches, _maxNodes, _histograms, _includeFolder]
        )
        {
            Options.Add(option);
        }
    }

    /// <summary>The paths of the model's files, each of which exists.</summary>
    protected string[] Files(ParseResult call)
    {
        var files = call.GetRequiredValue(_files);

        // The parser takes whatever it does not know for a file. The value of such an option is no file either, so it comes first.
        if (Array.Find(files, file => file.StartsWith('-') && !File.Exists(file)) is { } unknown)
        {
            throw new WrongCallException($"'{Name}' has no option '{unknown}'.");
        }

        return Array.ConvertAll(files, Values.ExistingFile);
    }

    protected ModelFileOptions ReadingOptions(ParseResult call) =>
        new()
        {
            Top = call.GetValue(_top),
            MissionTime = Values.Number(call, _time, double.MaxValue, "a time of 0 or more, such as 8760 or 1e5"),
            Availability = Values.Probability(call, _availability),
            VertexAvailability = Values.Probability(call, _vertexAvailability),
            Terminals = call.GetValue(_terminals)?.Split(',', StringSplitOptions.TrimEntries),
            Switches = call.GetValue(_switches)?.Split(',', StringSplitOptions.TrimEntries),
            MaxNodes = Values.Whole(call, _maxNodes, 1, int.MaxValue),
            StandardHistograms = call.GetValue(_histograms) is { } meaning ? meaning == "standard" : null,
            IncludeFolder = call.GetValue(_includeFolder),
            OnWarning = warning => Terminal.Report([warning]),
        };

    protected ModelDraft Read(ParseResult call, ModelFileOptions options)
    {
        var files = Files(call);
        Terminal.Progress("Reading");
        return ModelFile.Read(files, options);
    }

    /// <summary>Unless a top gate is named, files with event trees are about those, not about a gate that happens to be alone.</summary>
    protected ModelDraft ReadWhole(ParseResult call, ModelFileOptions options)
    {
        var draft = Read(call, options);
        return options.Top is null && draft.PassesOverEventTrees
            ? Read(call, options with { EventTrees = true })
            : draft;
    }

    protected CompiledModel Compile(ModelDraft draft)
    {
        Terminal.Progress("Compiling");
        return draft.Compile();
    }
}
