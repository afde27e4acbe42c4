using System.Xml.Linq;

namespace Reliability.Production.Tests.Pictures;

/// <summary>Reads a fault tree as a person does: by the shapes of its gates, and by where their lines end.</summary>
internal sealed class DrawnTree(string html)
{
    private readonly Dictionary<XElement, Rule> _rules = [];

    public List<XElement> Figures { get; } = Svg.Figures(html, "fault-tree");

    public Rule Top => RuleOf(Figures[0].All("event").First());

    /// <summary>Each probability that is stated, with the event that it is stated for.</summary>
    public IEnumerable<(Rule Event, double? Probability)> Stated =>
        Figures
            .SelectMany(figure => figure.All("event"))
            .Where(place =>
                !place.Is("rest") && !NodeOf(place).Words("words").Split(',').Any(word => word is "true" or "false")
            )
            .Select(place => (RuleOf(place), Svg.FigureOf(NodeOf(place))));

    private static XElement NodeOf(XElement place) => place.Own().Single(element => element.Is("node"));

    private static XElement SymbolOf(XElement place) =>
        place.Own().Single(element => element.Attribute("transform") is not null);

    private Rule RuleOf(XElement place)
    {
        if (!_rules.TryGetValue(place, out var rule))
        {
            rule = RandomLogic.Remembered(place.Is("leaf") ? Svg.Leaf(NodeOf(place)) : Gate(place));
            _rules.Add(place, rule);
        }

        return rule;
    }

    private Rule Gate(XElement place)
    {
        var symbol = SymbolOf(place);
        var shape = symbol.All("symbol").SingleOrDefault()?.Attribute("class")!.Value.Split(' ')[1];
        if (shape == "transfer")
        {
            return RuleOf(Onward(place));
        }

        var inputs = InputsOf(place);
        var marks = symbol.All("mark").Select(mark => mark.Value);
        Rule plain = shape switch
        {
            null or "not" => Assert.Single(inputs),
            "and" => values => inputs.TrueForAll(input => input(values)),
            "or" => values => inputs.Exists(input => input(values)),
            "xor" => values => inputs.Count(input => input(values)) % 2 == 1,
            "vote" => Svg.Vote(marks.First(), inputs),
            _ => throw new InvalidDataException($"The gate {shape} has no truth table."),
        };
        var hasBubble = symbol.All("bubble").Any();
        return values => plain(values) != hasBubble;
    }

    /// <summary>Where a transfer leads. The number in its triangle has to be that of the page.</summary>
    private XElement Onward(XElement transfer)
    {
        var target = Svg.Target(NodeOf(transfer), Figures, "event");
        var page = Figures.IndexOf(target.Ancestors("figure").Single()) + 1;
        Assert.Equal(page, Svg.Parse(SymbolOf(transfer).Words("mark")));
        return target;
    }

    private List<Rule> InputsOf(XElement gate)
    {
        var ends = Svg.Strokes(gate.Elements("path").Last()).Skip(1).Select(stroke => stroke[^1]).ToList();
        var reached = gate.Ancestors("svg")
            .Single()
            .All("event")
            .Where(place => ends.Exists(end => Touches(end, place)));
        return [.. reached.SelectMany(input => input.Is("rest") ? InputsOf(Onward(input)) : [RuleOf(input)])];
    }

    private static bool Touches(Point end, XElement place)
    {
        var node = NodeOf(place);
        if (node.Element("rect") is not { } box)
        {
            return Svg.Strokes(node.Element("path")!)[0][0] == end;
        }

        var (topLeft, bottomRight) = Svg.Corners(box);
        return end.IsBetween(topLeft, bottomRight);
    }
}
