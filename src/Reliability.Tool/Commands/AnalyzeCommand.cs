using System.CommandLine;
using Reliability.Reports.Results;
using Reliability.Tool.Output;

namespace Reliability.Tool.Commands;

/// <summary>Gives the results of a report.</summary>
internal sealed class AnalyzeCommand : ModelCommand
{
    /// <summary>Two tables of this length leave the summary on the screen.</summary>
    private const int RowsOfText = 10;

    private const string SectionNames =
        "summary, safety, importance, sensitivity, cut-sets, prime-implicants, time, states, uncertainty, "
        + "findings, assumptions and inputs";

    /// <summary>
    /// What the text gives only when it is named. Prime implicants can take long, and few read them where there are cut
    /// sets. The others are long, or slow beside the rest.
    /// </summary>
    private const ReportSections OnlyByName =
        ReportSections.PrimeImplicants
        | ReportSections.Sensitivity
        | ReportSections.Findings
        | ReportSections.Assumptions
        | ReportSections.Inputs;

    private readonly Option<string> _sequence = Values.Text(
        "--sequence",
        "[INITIATOR:]NAME",
        "Takes a sequence or consequence of the event trees as the top event, given its initiating event."
    );

    private readonly DataOptions _data = new();
    private readonly Option<string[]> _only = new("--only")
    {
        HelpName = "SECTION,...",
        Description = $"Computes nothing but these of {SectionNames}.",
    };

    private readonly Option<string> _format = Values.Format();
    private readonly Option<string> _report = Values.Report();
    private readonly Option<string> _timeUnit = Values.Text(
        "--time-unit",
        "NAME",
        "Names the unit of time, and converts nothing. With h, PFH gets its SIL band."
    );
    private readonly Option<string> _rows = Values.Text(
        "--rows",
        "N",
        "The most rows of a table, and the most cut sets."
    );
    private readonly Option<string> _maxOrder = Values.Text(
        "--max-order",
        "N",
        "Lists only cut sets of up to so many events."
    );
    private readonly Option<string> _cutoff = Values.Text(
        "--cutoff",
        "P",
        "Lists only cut sets of at least this probability."
    );
    private readonly Option<bool> _gates = new("--gates") { Description = "Also gives the probability of every gate." };
    private readonly Option<string> _trials = Values.Text("--trials", "N", "The trials of the uncertainty analysis.");
    private readonly Option<string> _seed = Values.Text(
        "--seed",
        "N",
        "The seed of the uncertainty analysis. The default is 0."
    );

    public AnalyzeCommand(Terminal terminal)
        : base(
            "analyze",
            "Computes the probability of failure, importance, cut sets, lifetime and uncertainty.",
            terminal
        )
    {
        AddOptions(
            hasTop: true,
            [
                _sequence,
                .. _data.All,
                _only,
                _format,
                _report,
                _timeUnit,
                _rows,
                _maxOrder,
                _cutoff,
                _gates,
                _trials,
                _seed,
            ]
        );
    }

    public override IReadOnlyList<string> Examples =>
        [
            "analyze cooling.xml --time 8760",
            "analyze trees.xml data.xml --top NoCooling --only summary,cut-sets",
            "analyze cooling.xml --time 8760 --data site.csv --report cooling.html",
            "analyze backbone.graphml --availability 0.999 --format json",
        ];

    public override ExitCode Run(ParseResult call)
    {
        var rows = Values.Whole(call, _rows, 1, 1_000_000);
        var options = new ReportOptions
        {
            Sections = Sections(call.GetValue(_only) ?? []) | (call.GetValue(_gates) ? ReportSections.Blocks : 0),
            OnSection = section => Terminal.Progress($"Analysing: {NameOf(section)}"),
            MaxOrder = Values.Whole(call, _maxOrder, 1, int.MaxValue),
            MinProbability = Values.Probability(call, _cutoff),
            Trials = Values.Whole(call, _trials, 2, 100_000_000),
            TimeUnit = call.GetValue(_timeUnit),
            Seed = Values.Whole(call, _seed, 0, int.MaxValue) ?? 0,
        };
        options = options with { MaxRows = rows ?? options.MaxRows };

        // A mistake in the report's name should not come out only after a long analysis.
        var tables = _data.Tables(call);
        var file = call.GetValue(_report) is { } path ? new ReportFile(path, [.. Files(call), .. tables]) : null;

        if (call.GetValue(_sequence) is not null && ReadingOptions(call).Top is not null)
        {
            throw new WrongCallException("--sequence and --top each name the top event. Give one of them.");
        }

        var reading = ReadingOptions(call) with { BlockProbabilities = call.GetValue(_gates) };
        var model = _data.Apply(Compile(ReadWhole(call, reading)), call, Terminal);
        if (call.GetValue(_gates) && model.IsEventTree)
        {
            throw new WrongCallException($"{model.Name} has event trees. Say with --top whose gates are meant.");
        }

        if (call.GetValue(_sequence) is { } sequence)
        {
            model = SequenceChoice.ModelOf(model, sequence);
        }

        if (model.IsEventTree)
        {
            options = ForSequences(model, options);
        }

        var whole = new Lazy<ModelReport>(() => model.CreateReport(options));
        if (call.GetValue(_format) is { } format and not "text")
        {
            Terminal.Print(format == "json" ? whole.Value.ToJson() : whole.Value.ToCsv());
        }
        else
        {
            PrintText(model, options, rows ?? RowsOfText, file is null ? null : whole);
        }

        file?.Save(whole.Value, Terminal);
        return ExitCode.Success;
    }

    /// <param name="model">The model.</param>
    /// <param name="options">What is asked for.</param>
    /// <param name="rows">The most rows of a table.</param>
    /// <param name="whole">All the results, if a file needs them anyway.</param>
    private void PrintText(CompiledModel model, ReportOptions options, int rows, Lazy<ModelReport>? whole)
    {
        var page = new TextPage(Terminal.Style);
        var isChosen = options.Sections != ReportSections.All;

        // The summary comes out at once, and whoever needs no more can stop there.
        var head = model.CreateReport(options with { Sections = options.Sections & ReportSections.Summary }).Content;
        new ReportText(head, page, rows, isChosen).WriteHead();
        Terminal.Print(page.Take());

        var others = options.Sections & ~ReportSections.Summary & ~(isChosen ? ReportSections.None : OnlyByName);
        if (others != ReportSections.None)
        {
            options = options with { Sections = others };
            var details = (whole?.Value ?? model.CreateReport(options)).Content with { Options = options };
            new ReportText(details, page, rows, isChosen).WriteDetails();
            new AuditText(details, page, rows).Write();
            Terminal.Print(page.Take());
            Terminal.Advise([details.Sequences?.Reason ?? ""]);
        }
    }

    /// <summary>The sequences are all that an event tree has, so they are its summary.</summary>
    private static ReportOptions ForSequences(CompiledModel model, ReportOptions options)
    {
        WrongCallException NeedsTop(string option) =>
            new($"{model.Name} has event trees. Say with --sequence or --top what {option} is about.");

        var hasSummary = options.Sections.HasFlag(ReportSections.Summary);
        if (!hasSummary && !ReportSections.OfAnyModel.HasFlag(options.Sections))
        {
            throw NeedsTop("--only");
        }

        if (options.MaxOrder is not null || options.MinProbability is not null)
        {
            throw NeedsTop("the limit on cut sets");
        }

        return hasSummary ? options with { Sections = options.Sections | ReportSections.Sequences } : options;
    }

    private static ReportSections Sections(string[] lists)
    {
        var sections = lists.Length == 0 ? ReportSections.All : ReportSections.None;
        foreach (var list in lists)
        {
            foreach (var name in list.Split(',', StringSplitOptions.TrimEntries))
            {
                sections |= SectionOf(name);
            }
        }

        return sections;
    }

    /// <summary>The JSON spells a section "cutSets", and the page "cut-sets". Both will do.</summary>
    private static ReportSections SectionOf(string name) =>
        name.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant() switch
        {
            "summary" => ReportSections.Summary,
            "importance" => ReportSections.Importance,
            "cutsets" => ReportSections.CutSets,
            "primeimplicants" => ReportSections.PrimeImplicants,
            "time" => ReportSections.Time,
            "states" => ReportSections.States,
            "uncertainty" => ReportSections.Uncertainty,
            "safety" => ReportSections.Safety,
            "sensitivity" => ReportSections.Sensitivity,
            "findings" => ReportSections.Findings,
            "assumptions" => ReportSections.Assumptions,
            "inputs" => ReportSections.Inputs,
            _ => throw new WrongCallException($"--only has no section '{name}'. The sections are {SectionNames}."),
        };

    private static string NameOf(ReportSections section) =>
        section switch
        {
            ReportSections.PrimeImplicants => "prime implicants",
            ReportSections.Blocks => "gates",
            _ when section.HasFlag(ReportSections.CutSets) => "cut sets",
            _ => section.ToString().ToLowerInvariant(),
        };
}
