using System.Collections.Immutable;
using System.Xml.Linq;

namespace Reliability.Modeling.Tests.EventTrees;

/// <summary>Interprets a <see cref="RandomPlant"/> by the book, and sums over every state of its basic events.</summary>
internal sealed class PlantOracle
{
    private readonly XElement _root;
    private readonly Dictionary<string, XElement> _events;

    public PlantOracle(string content)
    {
        _root = XElement.Parse($"<opsa-mef>{content}{Plants.Data}</opsa-mef>");
        string[] tags = ["define-gate", "define-house-event", "define-basic-event"];
        _events = _root.Elements().Where(element => tags.Contains(element.Name.LocalName)).ToDictionary(NameOf);
        Declared = _root.Elements("define-basic-event").ToDictionary(NameOf, element => ValueOf(element, []));
    }

    public Dictionary<string, double> Declared { get; }

    /// <summary>The time fraction and instructions of each phase; one with none if there is no alignment.</summary>
    public (double Fraction, XElement[] Instructions)[] Phases =>
        _root
            .Descendants("define-phase")
            .Select(phase => ((double)phase.Attribute("time-fraction")!, phase.Elements().ToArray()))
            .DefaultIfEmpty((1, []))
            .ToArray();

    /// <summary>For an initiating event in a phase: its frequency, and the value of a union in each set of failed events.</summary>
    public (double Frequency, Func<HashSet<string>, double> Value) Union(
        string initiator,
        XElement[] phase,
        string[] sequences
    )
    {
        var start = Find("define-initiating-event", initiator);
        var settings = phase.ToImmutableDictionary(NameOf);
        var paths = new List<Walk>();
        Run(
            [.. InitialState((string)start.Attribute("event-tree")!)],
            new(initiator, settings, [], [], "", 1, ""),
            paths
        );
        paths.RemoveAll(path => !sequences.Contains(path.Sequence));

        double Value(HashSet<string> failed)
        {
            var isAllowed = _root
                .Elements("define-substitution")
                .All(rule =>
                    !Holds(rule.Element("hypothesis")!, settings, failed)
                    || Holds(rule.Element("target")!, settings, failed)
                );
            var holding = paths.Where(path => path.Formulas.All(one => Holds(one.Formula, one.Settings, failed)));
            object LaneOf(Walk path) => path.Lane.Length > 0 && path.Formulas.Count == 0 ? path.Trail : path.Lane;
            return isAllowed ? holding.DistinctBy(LaneOf).Sum(path => path.Factor) : 0;
        }

        return (ValueOf(start, settings), Value);
    }

    public IEnumerable<HashSet<string>> States() =>
        Enumerable
            .Range(0, 1 << Declared.Count)
            .Select(bits => Declared.Keys.Where((_, index) => (bits >> index & 1) == 1).ToHashSet());

    public double Mean(Func<HashSet<string>, double> value, Dictionary<string, double> q) =>
        States()
            .Sum(failed =>
                value(failed) * q.Aggregate(1.0, (p, one) => p * (failed.Contains(one.Key) ? one.Value : 1 - one.Value))
            );

    private static string NameOf(XElement element) => (string)element.Attribute("name")!;

    private XElement Find(string tag, string name) => _root.Descendants(tag).Single(element => NameOf(element) == name);

    private IEnumerable<XElement> InitialState(string tree) =>
        Find("define-event-tree", tree).Element("initial-state")!.Elements();

    private double ValueOf(XElement holder, ImmutableDictionary<string, XElement> settings)
    {
        var expression = holder.Elements().Single();
        if (expression.Name == "float")
        {
            return (double)expression.Attribute("value")!;
        }

        return ValueOf(
            settings.GetValueOrDefault(NameOf(expression)) ?? Find("define-parameter", NameOf(expression)),
            settings
        );
    }

    private bool Holds(XElement formula, ImmutableDictionary<string, XElement> settings, HashSet<string> failed)
    {
        var inputs = formula.Elements().Select(input => Holds(input, settings, failed));
        return formula.Name.LocalName switch
        {
            "event" or "basic-event" => Holds(
                settings.GetValueOrDefault(NameOf(formula)) ?? _events[NameOf(formula)],
                settings,
                failed
            ),
            "define-basic-event" => failed.Contains(NameOf(formula)),
            "constant" => bool.Parse((string)formula.Attribute("value")!),
            "not" => !inputs.Single(),
            "and" => inputs.All(input => input),
            "xor" => inputs.Count(input => input) % 2 == 1,
            _ => inputs.Any(input => input),
        };
    }

    private void Run(ImmutableList<XElement> pending, Walk walk, List<Walk> paths)
    {
        if (pending.Count == 0)
        {
            paths.Add(walk);
            return;
        }

        var next = pending[0];
        var rest = pending.RemoveAt(0);
        void Continue(IEnumerable<XElement> first, Walk then) => Run(rest.InsertRange(0, first), then, paths);
        switch (next.Name.LocalName)
        {
            case "fork":
                foreach (var path in next.Elements())
                {
                    var state = $"{next.Attribute("functional-event")!.Value}={path.Attribute("state")!.Value}";
                    Continue(
                        path.Elements(),
                        walk with
                        {
                            States = walk.States.Add(state),
                            Trail = $"{walk.Trail} {state}",
                        }
                    );
                }

                break;
            case "sequence":
                Continue(Find("define-sequence", NameOf(next)).Elements(), walk with { Sequence = NameOf(next) });
                break;
            case "branch" or "rule":
                Continue(Find("define-" + next.Name, NameOf(next)).Elements(), walk);
                break;
            case "event-tree":
                Continue(InitialState(NameOf(next)), walk with { States = [], Trail = walk.Trail + " link" });
                break;
            case "block":
                Continue(next.Elements(), walk);
                break;
            case "if":
                var test = next.Elements().First();
                var holds =
                    test.Name == "test-initiating-event"
                        ? NameOf(test) == walk.Initiator
                        : walk.States.Contains($"{NameOf(test)}={test.Attribute("state")!.Value}");
                Continue(next.Elements().Skip(holds ? 1 : 2).Take(1), walk);
                break;
            case "collect-formula":
                Continue([], walk with { Formulas = walk.Formulas.Add((next, walk.Settings)) });
                break;
            case "collect-expression":
                var trail = walk.Trail + " times";
                Continue(
                    [],
                    walk with
                    {
                        Factor = walk.Factor * ValueOf(next, walk.Settings),
                        Trail = trail,
                        Lane = trail,
                    }
                );
                break;
            default:
                Continue([], Set(next, walk));
                break;
        }
    }

    private static Walk Set(XElement instruction, Walk walk)
    {
        var name = NameOf(instruction);
        var direction = (string)instruction.Attribute("direction")!;
        var earlier = walk.Formulas.Select(one => (one.Formula, one.Settings.SetItem(name, instruction)));
        return walk with
        {
            Settings = direction == "backward" ? walk.Settings : walk.Settings.SetItem(name, instruction),
            Formulas = direction == "forward" ? walk.Formulas : [.. earlier],
        };
    }

    private sealed record Walk(
        string Initiator,
        ImmutableDictionary<string, XElement> Settings,
        ImmutableList<string> States,
        ImmutableList<(XElement Formula, ImmutableDictionary<string, XElement> Settings)> Formulas,
        string Trail,
        double Factor,
        string Lane,
        string? Sequence = null
    );
}
