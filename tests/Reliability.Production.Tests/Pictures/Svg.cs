using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Reliability.Production.Tests.Pictures;

/// <summary>The value of each variable by its name: that a component works, that an event has occurred, that a condition holds.</summary>
internal delegate bool Rule(IReadOnlyDictionary<string, bool> values);

internal readonly record struct Point(double X, double Y);

/// <summary>Reads the pictures of a page. It knows SVG and the words in the pictures, and nothing of the code that draws them.</summary>
internal static partial class Svg
{
    public static string Page(CompiledModel model, int mostNodes = 40) =>
        model.CreateReport(new() { Trials = 2, MaxPictureNodes = mostNodes }).ToHtml();

    public static List<XElement> Figures(string html, string kind) =>
        [.. Figure().Matches(html).Select(match => XElement.Parse(match.Value)).Where(figure => figure.Is(kind))];

    public static bool Is(this XElement element, string kind) =>
        element.Attribute("class")?.Value.Split(' ').Contains(kind) == true;

    public static IEnumerable<XElement> All(this XElement element, string kind) =>
        element.Descendants().Where(inner => inner.Is(kind));

    /// <summary>The children, with links looked through.</summary>
    public static IEnumerable<XElement> Own(this XElement element) =>
        element.Elements().SelectMany(child => child.Name == "a" ? child.Elements() : [child]);

    public static string Words(this XElement element, string kind) =>
        string.Join(' ', element.All(kind).Select(text => text.Value));

    public static double Number(this XElement element, string attribute) => Parse(element.Attribute(attribute)!.Value);

    public static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    /// <summary>The probability that a node states, if any.</summary>
    public static double? FigureOf(XElement node)
    {
        var text = node.Words("figure");
        var number = text.Length == 0 ? null : text.Split(" = ")[1];
        return number?.Split(" − ") switch
        {
            null => null,
            [_, var complement] => 1 - Parse(complement),
            _ => Parse(number),
        };
    }

    /// <summary>What a leaf says about its variable.</summary>
    public static Rule Leaf(XElement node)
    {
        var words = node.Words("words");
        if (words is "true" or "false")
        {
            return _ => words == "true";
        }

        var name = node.Element("title")!.Value;
        var isOpposite = words is "has failed" or "has not occurred" or "does not hold";
        return values => values[name] != isOpposite;
    }

    /// <summary>Whether a vote that is marked "k/n" or "k–m/n" holds.</summary>
    public static Rule Vote(string mark, List<Rule> inputs)
    {
        var numbers = Array.ConvertAll(mark.Split('/', '–'), Parse);
        Assert.Equal(inputs.Count, numbers[^1]);
        return values =>
            inputs.Count(input => input(values)) is var count && count >= numbers[0] && count <= numbers[1];
    }

    /// <summary>The corners of each stroke of a path of level and upright lines.</summary>
    public static List<List<Point>> Strokes(XElement path)
    {
        var strokes = new List<List<Point>>();
        foreach (Match command in Command().Matches(path.Attribute("d")!.Value))
        {
            var numbers = Array.ConvertAll(command.Groups[2].Value.Split(','), Parse);
            if (command.Groups[1].Value == "M")
            {
                strokes.Add([new(numbers[0], numbers[1])]);
                continue;
            }

            var last = strokes[^1][^1];
            var next = command.Groups[1].Value switch
            {
                "H" => last with { X = numbers[0] },
                "h" => last with { X = last.X + numbers[0] },
                "V" => last with { Y = numbers[0] },
                "v" => last with { Y = last.Y + numbers[0] },
                var other => throw new InvalidDataException($"A wire has the command {other}."),
            };
            strokes[^1].Add(next);
        }

        return strokes;
    }

    public static bool IsBetween(this Point point, Point one, Point other)
    {
        const double Slack = 0.02;
        static bool Within(double value, double a, double b) =>
            value >= Math.Min(a, b) - Slack && value <= Math.Max(a, b) + Slack;
        return Within(point.X, one.X, other.X) && Within(point.Y, one.Y, other.Y);
    }

    public static (Point TopLeft, Point BottomRight) Corners(XElement rect) =>
        (
            new(rect.Number("x"), rect.Number("y")),
            new(rect.Number("x") + rect.Number("width"), rect.Number("y") + rect.Number("height"))
        );

    /// <summary>The element to which the link around this one leads; for a figure, its first of a kind.</summary>
    public static XElement Target(XElement linked, List<XElement> figures, string kind)
    {
        var id = linked.Parent!.Attribute("href")!.Value[1..];
        var target = figures.DescendantsAndSelf().Single(element => element.Attribute("id")?.Value == id);
        return target.Name == "figure" ? target.All(kind).First() : target;
    }

    [GeneratedRegex("<figure class=\"graph sheet.*?</figure>", RegexOptions.Singleline)]
    private static partial Regex Figure();

    [GeneratedRegex("([A-Za-z])([-0-9.,]+)")]
    private static partial Regex Command();
}
