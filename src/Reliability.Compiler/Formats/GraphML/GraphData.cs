using System.Globalization;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.GraphML;

/// <summary>Reads the data of nodes and edges. A key gives a number if it is named like an argument of [Component].</summary>
internal sealed class GraphData(GraphFile graph)
{
    private static readonly string[] s_numbers =
    [
        nameof(ProbabilityKind.Availability),
        nameof(ProbabilityKind.Unavailability),
        nameof(RateKind.Mttf),
        nameof(RateKind.FailureRate),
        nameof(RateKind.Mttr),
        nameof(RateKind.RepairRate),
    ];

    /// <summary>Whole names, and parts of names, with which people mean such numbers but leave open which or how.</summary>
    private static readonly string[] s_doubtfulNames = ["p", "q", "lambda", "mu", "fit", "uptime", "downtime"];
    private static readonly string[] s_doubtfulParts = ["avail", "reliab", "prob", "fail", "repair", "mtbf", "mtt"];

    private readonly Dictionary<string, string?> _numberOfName = [];
    private readonly Dictionary<string, List<Datum>> _defaultsByTag = [];

    /// <summary>The key named "label", or else "name", or else what yEd draws. Null if there is none.</summary>
    public string? LabelOf(GraphItem item)
    {
        string? Named(string name) =>
            item.Data.Find(datum => datum.Text.Length > 0 && Plain(graph.NameOf(datum)) == name)?.Text;

        // The line breaks and indents of a label belong to the file's layout.
        var label = Named("label") ?? Named("name") ?? item.DrawnLabel;
        return label is null
            ? null
            : string.Join(" ", label.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The item's label, and all its data after some that the caller adds.</summary>
    public Notes NotesOf(GraphItem item, params IEnumerable<NoteAttribute> first)
    {
        var own = item.Data.Where(datum => datum.Text.Length > 0);
        var attributes = first.Concat(own.Select(datum => new NoteAttribute(graph.NameOf(datum), datum.Text)));
        var eachOnce = attributes.GroupBy(attribute => attribute.Name).Select(same => same.First());
        return new(LabelOf(item), eachOnce.ToEquatable());
    }

    /// <summary>The item's own numbers, and the keys' defaults for what those leave open.</summary>
    /// <exception cref="FileFault">One is not a number.</exception>
    public LawDeclaration LawOf(GraphItem item)
    {
        var own = Declared(item.Data);
        var defaults = Declared(DefaultsFor(item.Tag));
        var sources = own.Sources.Count > 0 ? own.Sources : defaults.Sources;

        // A default repair is for those that have a failure rate.
        var takesDefaultRepair = own.Repairs.Count == 0 && sources is [ConstantFailureRate, ..];
        return new() { Sources = sources, Repairs = takesDefaultRepair ? defaults.Repairs : own.Repairs };
    }

    /// <summary>Warns of data that look like numbers for the model, but are not read as such.</summary>
    public void ReportUnread(ProblemList problems)
    {
        const string Names = "Availability, Unavailability, Mttf, FailureRate, Mttr or RepairRate";

        var own = graph.Nodes.Concat(graph.Edges).SelectMany(item => item.Data);
        var given = own.Concat(graph.Keys.Values.Select(key => key.Default).OfType<Datum>());
        var firstOfEach = given.Where(IsNumeric).GroupBy(graph.NameOf).Select(same => same.First());
        foreach (var datum in firstOfEach.Where(datum => IsDoubtful(graph.NameOf(datum))))
        {
            var name = FileFault.Excerpt(graph.NameOf(datum));
            problems.Add(
                ProblemKind.UnusedDefinition,
                datum.Place,
                $"The values of '{name}' have no effect. To have them read, name their key {Names}."
            );
        }

        var misdirected = graph.Keys.Values.Where(key => !key.IsFor("node") && !key.IsFor("edge"));
        var ofGraph = graph.Graph!.Data.Concat(misdirected.Select(key => key.Default).OfType<Datum>());
        var ofGroups = graph.Nodes.Where(node => node.IsGroup).SelectMany(group => group.Data);
        if (ofGraph.Concat(ofGroups).FirstOrDefault(datum => NumberOf(datum) is not null) is { } idle)
        {
            problems.Add(
                ProblemKind.UnusedDefinition,
                idle.Place,
                $"This {NumberOf(idle)} has no effect, as it is for no link or vertex. Make it the <default> of a key for=\"edge\"."
            );
        }
    }

    /// <summary>A name without what differs between "FailureRate", "failure_rate" and "Failure rate".</summary>
    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static bool IsNumeric(Datum datum) =>
        datum.Text.Length > 0 && (char.IsDigit(datum.Text[0]) || datum.Text[0] == '.');

    private static DeclaredNumber Parse(Datum datum, string name)
    {
        var isNumber = double.TryParse(datum.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || double.IsNaN(value) || double.IsInfinity(value))
        {
            const string Wanted = "a finite number with a decimal point, such as 0.999 or 1e-3";
            throw new FileFault(
                datum.Place,
                $"This {name} is '{FileFault.Excerpt(datum.Text)}', but must be {Wanted}."
            );
        }

        return new(value, datum.Place);
    }

    private bool IsDoubtful(string name)
    {
        var plain = Plain(name);
        var looksLikeNumber =
            s_doubtfulNames.Contains(plain)
            || s_doubtfulParts.Any(plain.Contains)
            || (plain.Length > nameof(RateKind.Mttf).Length && Spelling.Nearest(name, s_numbers) is not null);
        return looksLikeNumber && NumberNamed(name) is null;
    }

    private string? NumberOf(Datum datum) => datum.Text.Length > 0 ? NumberNamed(graph.NameOf(datum)) : null;

    private string? NumberNamed(string name)
    {
        if (!_numberOfName.TryGetValue(name, out var number))
        {
            number = Array.Find(s_numbers, known => Plain(known) == Plain(name));
            _numberOfName.Add(name, number);
        }

        return number;
    }

    private List<Datum> DefaultsFor(string tag)
    {
        if (!_defaultsByTag.TryGetValue(tag, out var defaults))
        {
            var all = graph.Keys.Values.Where(key => key.IsFor(tag)).Select(key => key.Default).OfType<Datum>();

            // Two of one name are a mistake already, and more would only be read again for every item.
            var byNumber = all.Where(datum => NumberOf(datum) is not null).GroupBy(NumberOf);
            defaults = [.. byNumber.SelectMany(same => same.Take(2))];
            _defaultsByTag.Add(tag, defaults);
        }

        return defaults;
    }

    private LawDeclaration Declared(List<Datum> data)
    {
        var sources = new List<LawSource>();
        var repairs = new List<DeclaredRate>();
        foreach (var datum in data)
        {
            if (NumberOf(datum) is not { } name)
            {
                continue;
            }

            var number = Parse(datum, name);
            if (Enum.TryParse<ProbabilityKind>(name, out var probability))
            {
                sources.Add(new FixedProbability(probability, number));
            }
            else if (Enum.TryParse<RateKind>(name, out var rate) && rate is RateKind.Mttf or RateKind.FailureRate)
            {
                sources.Add(new ConstantFailureRate(new(rate, number)));
            }
            else
            {
                repairs.Add(new(rate, number));
            }
        }

        return new() { Sources = sources, Repairs = repairs };
    }
}
