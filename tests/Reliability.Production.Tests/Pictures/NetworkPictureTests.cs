using System.Xml.Linq;
using Reliability.Modeling;

namespace Reliability.Production.Tests.Pictures;

public class NetworkPictureTests
{
    [Fact]
    public void A_network_shows_its_links_its_terminals_and_the_vertices_that_can_fail()
    {
        var figure = Assert.Single(Svg.Figures(Svg.Page(Bridge.Model), "network"));
        Assert.Equal(
            [
                "A: Source-North",
                "B: Source-South",
                "Cross: North>South",
                "C: North-Load",
                "D: South-Load",
                "Bypass: South-Load",
            ],
            Links(figure)
        );
        Assert.Equal(["Source", "Load"], figure.All("terminal").Select(NameOf));
        var square = Assert.Single(figure.All("vertex"), vertex => vertex.Element("rect")!.Number("rx") == 0);
        Assert.Equal("North Hub q = 0.01", string.Join(' ', square.Descendants("text").Select(text => text.Value)));
        Assert.Equal(6, figure.All("tag").Count());
        Assert.Contains("working links lead from Source to Load", figure.Value);
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 12)]
    [InlineData(3, 40)]
    public void Each_line_of_a_random_network_ends_at_the_vertices_of_its_link(int seed, int vertices)
    {
        var random = new Random(seed);
        var design = new ModelBuilder("Random");
        var expected = new List<string>();
        var links = new List<NetworkElement>();
        for (var link = 0; link < 3 * (vertices - 1) / 2; link++)
        {
            var to = 1 + (link % (vertices - 1));
            var from = random.Next(Math.Max(0, to - 3), to);
            var isDirected = random.Next(4) == 0;
            links.Add(design.Component($"L{link}", 0.9).Link($"v{from}", $"v{to}", isDirected));
            expected.Add($"L{link}: v{from}{(isDirected ? '>' : '-')}v{to}");
        }

        // Here the network is a block among others, and so has a page of its own.
        var works = design.Series(design.Component("Power", 0.9), design.Connected(links, "v0", $"v{vertices - 1}"));
        var html = Svg.Page(design.Build(works, new() { OnWarning = _ => { } }));
        Assert.Equal(expected, Links(Assert.Single(Svg.Figures(html, "network"))));
        Assert.Contains("see page 2", Svg.Figures(html, "block-diagram")[0].Value);
    }

    private static string NameOf(XElement element) => element.Element("title")!.Value;

    private static IEnumerable<string> Links(XElement figure)
    {
        string VertexAt(string coordinates)
        {
            var numbers = Array.ConvertAll(coordinates.Split(','), Svg.Parse);
            bool Covers(XElement vertex)
            {
                var (topLeft, bottomRight) = Svg.Corners(vertex.Element("rect")!);
                return new Point(numbers[0], numbers[1]).IsBetween(topLeft, bottomRight);
            }

            return NameOf(Assert.Single(figure.All("vertex"), Covers));
        }

        foreach (var link in figure.All("link"))
        {
            var points = link.Element("path")!.Attribute("d")!.Value[1..].Split('Q', ' ');
            yield return $"{NameOf(link)}: {VertexAt(points[0])}{(link.All("arrow").Any() ? '>' : '-')}{VertexAt(points[2])}";
        }
    }
}
