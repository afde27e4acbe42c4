using System.Text;
using System.Xml.Linq;
using Reliability.Modeling;

namespace Reliability.Production.Tests.Pictures;

public class EventTreePictureTests
{
    [Fact]
    public void An_outcome_forks_on_what_it_reads_wherever_that_matters()
    {
        var html = Svg.Page(Leak.Model);
        var figure = Assert.Single(Svg.Figures(html, "event-tree"));
        Assert.Equal(
            [
                "Trips=working Cooled=yes: Safe",
                "Trips=working Cooled=no Breach=no: Damage",
                "Trips=working Cooled=no Breach=yes: Release",
                "Trips=failed: Release",
            ],
            Paths(figure)
        );

        // 0.999 × 0.05² × 0.9, and the sum of 0.001 and 0.999 × 0.05² × 0.1. The frequency of a leak is 0.1.
        var rows = figure.All("path").Select(path => path.Words("amount")).ToList();
        Assert.Equal("0.002248 2.248e-4", rows[1]);
        Assert.Equal("Σ 0.00125 Σ 1.25e-4", rows[3]);
        Assert.Equal("Cooled", Svg.Figures(html, "block-diagram")[0].All("frame").First().Words("name"));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 5)]
    [InlineData(3, 8)]
    [InlineData(4, 8)]
    public void The_lines_of_a_random_event_tree_are_its_paths(int seed, int events)
    {
        var random = new Random(seed);
        var expected = new List<string>();
        static XElement Named(string tag, string name, params object[] content) =>
            new(tag, new XAttribute("name", name), content);
        XElement Branch(int next, string taken)
        {
            if (next == events)
            {
                var sequence = $"S{expected.Count % 5}";
                expected.Add($"{taken.Trim()}: {sequence}");
                return Named("sequence", sequence);
            }

            XElement Path(string state, XElement formula) =>
                new(
                    "path",
                    new XAttribute("state", state),
                    new XElement("collect-formula", formula),
                    Branch(next + 1, $"{taken} F{next}={state}")
                );
            var gate = Named("gate", $"G{next}");
            return next > 0 && random.Next(4) == 0
                ? Branch(next + 1, taken)
                : new(
                    "fork",
                    new XAttribute("functional-event", $"F{next}"),
                    Path("up", new("not", gate)),
                    Path("down", gate)
                );
        }

        var all = Enumerable.Range(0, events).ToList();
        var initiator = Named("define-initiating-event", "Start", new XAttribute("event-tree", "Tree"));
        var tree = Named(
            "define-event-tree",
            "Tree",
            all.Select(index => Named("define-functional-event", $"F{index}")),
            Enumerable.Range(0, 5).Select(index => Named("define-sequence", $"S{index}")),
            new XElement("initial-state", Branch(0, ""))
        );
        var faults = Named(
            "define-fault-tree",
            "Faults",
            all.Select(index => Named("define-gate", $"G{index}", Named("basic-event", $"E{index}"))),
            all.Select(index =>
                Named("define-basic-event", $"E{index}", new XElement("float", new XAttribute("value", 0.1)))
            )
        );
        using var file = new MemoryStream(
            Encoding.UTF8.GetBytes(new XElement("opsa-mef", initiator, tree, faults).ToString())
        );
        var html = Svg.Page(ModelFile.Load(file, new() { EventTrees = true, OnWarning = _ => { } }));

        Assert.Equal(expected, Svg.Figures(html, "event-tree").SelectMany(Paths));
        Assert.Contains("<b>up:</b> not <a href=\"#page-1\">G0</a> (page 1).", html);
        Assert.Equal(events, Svg.Figures(html, "fault-tree").Count);
        Assert.Equal("G0", Svg.Figures(html, "fault-tree")[0].All("name").First().Value);
    }

    /// <summary>Follows each line back from its sequence, and notes the states that stand on it under their headings.</summary>
    private static IEnumerable<string> Paths(XElement figure)
    {
        var lines = figure
            .All("path")
            .Select(path => (Path: path, Corners: Svg.Strokes(path.Element("path")!)[0]))
            .ToList();
        var headings = figure.All("heading").Select(heading => heading.All("name").First()).ToList();
        string EventOver(XElement state) => headings.First(heading => heading.Number("x") > state.Number("x")).Value;

        IEnumerable<XElement> StatesBefore(int line, double end)
        {
            var start = lines[line].Corners[0];
            var own = lines[line].Path.All("state").Where(state => state.Number("x") < end);
            var parent = lines.FindIndex(other => start.IsBetween(other.Corners[^2], other.Corners[^1]));
            return parent == line ? own : StatesBefore(parent, start.X).Concat(own);
        }

        foreach (var (line, (path, _)) in lines.Index())
        {
            var states = StatesBefore(line, double.PositiveInfinity)
                .Select(state => $"{EventOver(state)}={state.Value}");
            yield return $"{string.Join(' ', states)}: {path.Words("sequence")}";
        }
    }
}
