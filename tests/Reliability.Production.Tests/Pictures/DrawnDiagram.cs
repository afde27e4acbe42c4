using System.Xml.Linq;

namespace Reliability.Production.Tests.Pictures;

/// <summary>Reads a block diagram as a circuit: it is true while wires and blocks that are true join its two ends.</summary>
internal sealed class DrawnDiagram(string html)
{
    private readonly Dictionary<XElement, Rule> _rules = [];

    public List<XElement> Figures { get; } = Svg.Figures(html, "block-diagram");

    public Rule Top => Circuit(Figures[0].Element("svg")!);

    /// <summary>Each probability that is stated, with the event that it is stated for.</summary>
    public IEnumerable<(Rule Event, double? Probability)> Stated
    {
        get
        {
            var nodes = Figures.SelectMany(figure => figure.All("node"));
            foreach (var node in nodes.Where(node => !node.Is("constant")))
            {
                var piece = node.Is("frame") ? node.Parent! : node;
                if (!piece.Is("rest"))
                {
                    var rule = RuleOf(piece);
                    yield return (node.Is("condition") ? rule : values => !rule(values), Svg.FigureOf(node));
                }
            }
        }
    }

    private Rule RuleOf(XElement piece)
    {
        if (!_rules.TryGetValue(piece, out var rule))
        {
            rule = RandomLogic.Remembered(piece.Is("unit") ? Unit(piece) : Group(piece));
            _rules.Add(piece, rule);
        }

        return rule;
    }

    private Rule Unit(XElement unit) =>
        unit.Is("transfer") ? RuleOf(Svg.Target(unit, Figures, "group")) : Svg.Leaf(unit);

    private Rule Group(XElement group)
    {
        var inputs = InputsOf(group);
        if (group.Is("series"))
        {
            return values => inputs.TrueForAll(input => input(values));
        }

        if (group.Is("parallel") || group.Is("rest"))
        {
            return values => inputs.Exists(input => input(values));
        }

        if (group.Is("vote"))
        {
            return Svg.Vote(group.Elements().Single(element => element.Is("votes")).Value, inputs);
        }

        var words = group.Elements().Single(element => element.Is("frame")).Words("words");
        if (words.Split(' ') is ["not", var least, "to", var most, "out", "of", var all])
        {
            var vote = Svg.Vote($"{least}–{most}/{all}", inputs);
            return values => !vote(values);
        }

        Assert.Matches("^an (odd|even) number$", words);
        return values => inputs.Count(input => input(values)) % 2 == (words == "an odd number" ? 1 : 0);
    }

    private List<Rule> InputsOf(XElement group)
    {
        var pieces = group.Own().Where(element => element.Is("unit") || element.Is("group"));
        return
        [
            .. pieces.SelectMany(piece =>
                piece.Is("rest") ? InputsOf(Svg.Target(piece, Figures, "group")) : [RuleOf(piece)]
            ),
        ];
    }

    /// <summary>This goes by where the wires are. Only a vote, a closed box and a transfer are taken at their word.</summary>
    private Rule Circuit(XElement svg)
    {
        var strokes = svg.All("wire").SelectMany(Svg.Strokes).ToList();
        var nets = Nets(strokes);
        int[] NetsOn(Point top, Point bottom) =>
            [
                .. Enumerable
                    .Range(0, strokes.Count)
                    .Where(at => strokes[at].Exists(end => end.IsBetween(top, bottom)))
                    .Select(at => nets[at])
                    .Distinct(),
            ];

        var edges = new List<(int From, int To, Rule Conducts)>();
        foreach (var box in svg.Descendants("rect"))
        {
            var (topLeft, bottomRight) = Svg.Corners(box);
            var left = NetsOn(topLeft, bottomRight with { X = topLeft.X });
            var right = NetsOn(topLeft with { X = bottomRight.X }, bottomRight);
            if (ConductorOf(box) is { } piece && left is [var from] && right is [var to])
            {
                edges.Add((from, to, RuleOf(piece)));
            }
        }

        int NetOf(XElement end) =>
            Assert.Single(
                NetsOn(new(end.Number("cx") - 4, end.Number("cy")), new(end.Number("cx") + 4, end.Number("cy")))
            );
        int[] ends = [.. svg.All("end").Select(NetOf)];
        return values =>
            Reaches(
                ends[0],
                ends[1],
                [.. edges.Where(edge => edge.Conducts(values)).Select(edge => (edge.From, edge.To))]
            );
    }

    private static XElement? ConductorOf(XElement box)
    {
        var owner = box.Parent!;
        if (box.Is("junction") || owner.Is("unit"))
        {
            return owner;
        }

        return owner.Parent!.Is("closed") ? owner.Parent : null;
    }

    /// <summary>For each stroke, a number that it shares with all that it touches.</summary>
    private static int[] Nets(List<List<Point>> strokes)
    {
        static bool Meets(List<Point> one, List<Point> other) =>
            other.Zip(other.Skip(1)).Any(line => one.Exists(corner => corner.IsBetween(line.First, line.Second)));

        int[] nets = [.. Enumerable.Range(0, strokes.Count)];
        for (var one = 0; one < nets.Length; one++)
        {
            for (var other = 0; other < nets.Length; other++)
            {
                if (nets[one] != nets[other] && Meets(strokes[one], strokes[other]))
                {
                    nets.AsSpan().Replace(nets[other], nets[one]);
                }
            }
        }

        return nets;
    }

    private static bool Reaches(int start, int goal, List<(int From, int To)> edges)
    {
        HashSet<int> reached = [start];
        while (edges.FindAll(edge => reached.Contains(edge.From) != reached.Contains(edge.To)) is [_, ..] onward)
        {
            reached.UnionWith(onward.SelectMany(edge => new[] { edge.From, edge.To }));
        }

        return reached.Contains(goal);
    }
}
