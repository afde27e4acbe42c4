using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Reliability.Modeling;

namespace Reliability.Production.Tests.Pictures;

/// <summary>A seeded random model, with its truth function written down beside it.</summary>
/// <param name="Model">The model.</param>
/// <param name="Top">The value of its structure or top event.</param>
/// <param name="Chances">For each variable, the probability that it is true.</param>
internal sealed record RandomLogic(CompiledModel Model, Rule Top, Dictionary<string, double> Chances)
{
    private const int Variables = 6;

    /// <summary>Blocks with and without names over components, events and conditions. Inputs repeat, and are shared.</summary>
    public static RandomLogic Built(int seed, bool isFaultTree)
    {
        var random = new Random(seed);
        var design = new ModelBuilder("Random");
        var chances = ChancesOf(random);
        List<(ModelNode Node, Rule Rule)> known = [];
        foreach (var (name, chance) in chances)
        {
            var node = random.Next(5) switch
            {
                0 => design.Condition(name, chance),
                1 or 2 => design.BasicEvent(name, chance),
                _ => design.Component(name, chance),
            };
            known.Add((node, values => values[name]));
        }

        for (var block = random.Next(4, 14); block >= 0; block--)
        {
            var inputs = Pick(random, known);
            var (node, rule) = Block(
                design,
                random,
                [.. inputs.Select(input => input.Node)],
                inputs.ConvertAll(input => input.Rule)
            );
            known.Add((random.Next(3) > 0 ? node.Named($"B{block}") : node, rule));
        }

        var top = isFaultTree ? design.TopEvent(known[^1].Node) : design.Structure(known[^1].Node);
        return new(design.Build(top, new() { Noncoherent = true, OnWarning = _ => { } }), known[^1].Rule, chances);
    }

    /// <summary>A file with every connective of Open-PSA, nested formulas and house events.</summary>
    public static RandomLogic Loaded(int seed)
    {
        var random = new Random(seed);
        var chances = ChancesOf(random);
        var tree = new XElement("define-fault-tree", new XAttribute("name", "Random"));
        List<(XElement Node, Rule Rule)> known = [];
        void Define(string kind, string name, XElement content, Rule rule)
        {
            tree.Add(new XElement($"define-{kind}", new XAttribute("name", name), content));
            known.Add((new(kind, new XAttribute("name", name)), rule));
        }

        var house = random.Next(2) == 0;
        Define("house-event", "House", new("constant", new XAttribute("value", house)), _ => house);
        foreach (var (name, chance) in chances)
        {
            Define("basic-event", name, new("float", new XAttribute("value", chance)), values => values[name]);
        }

        for (var gate = random.Next(4, 14); gate >= 0; gate--)
        {
            var (formula, rule) = Formula(random, Pick(random, known));
            if (gate > 0 && random.Next(4) == 0)
            {
                known.Add((formula, rule));
            }
            else
            {
                Define("gate", $"G{gate}", formula, rule);
            }
        }

        using var file = new MemoryStream(Encoding.UTF8.GetBytes(new XElement("opsa-mef", tree).ToString()));
        return new(
            ModelFile.Load(
                file,
                new()
                {
                    Top = "G0",
                    Noncoherent = true,
                    OnWarning = _ => { },
                }
            ),
            known[^1].Rule,
            chances
        );
    }

    /// <summary>Every state vector, with its probability.</summary>
    public static List<(Dictionary<string, bool> Values, double Weight)> Vectors(Dictionary<string, double> chances)
    {
        var names = chances.Keys.ToList();
        (Dictionary<string, bool>, double) Vector(int bits)
        {
            var values = names.Index().ToDictionary(name => name.Item, name => ((bits >> name.Index) & 1) == 1);
            return (
                values,
                names.Aggregate(1.0, (weight, name) => weight * (values[name] ? chances[name] : 1 - chances[name]))
            );
        }

        return [.. Enumerable.Range(0, 1 << names.Count).Select(Vector)];
    }

    private static Dictionary<string, double> ChancesOf(Random random) =>
        Enumerable.Range(0, Variables).ToDictionary(index => $"V{index}", _ => random.Next(5, 95) / 100.0);

    /// <summary>The latest is always among them, so that the top reads all.</summary>
    private static List<T> Pick<T>(Random random, List<T> known)
    {
        var count = random.Next(8) == 0 ? 14 : random.Next(1, 4);
        return [known[^1], .. Enumerable.Range(0, count).Select(_ => known[random.Next(known.Count)])];
    }

    private static (BlockNode, Rule) Block(ModelBuilder design, Random random, ModelNode[] nodes, List<Rule> rules)
    {
        var least = random.Next(1, nodes.Length + 1);
        var most = random.Next(least, nodes.Length + 1);
        return random.Next(9) switch
        {
            0 or 1 => (design.And(nodes), Counting(rules, count => count == nodes.Length)),
            2 or 3 => (design.Or(nodes), Counting(rules, count => count > 0)),
            4 => (design.KOutOfN(least, nodes), Counting(rules, count => count >= least)),
            5 => (design.KOutOfN(least, most, nodes), Counting(rules, count => count >= least && count <= most)),
            6 => (design.Xor(nodes), Counting(rules, count => count % 2 == 1)),
            7 => (design.And(nodes[0], design.Constant(true)), rules[0]),
            _ => (design.Not(nodes[0]), Counting(rules[..1], count => count == 0)),
        };
    }

    private static (XElement, Rule) Formula(Random random, List<(XElement Node, Rule Rule)> inputs)
    {
        string[] tags = ["and", "or", "nand", "nor", "xor", "iff", "imply", "not", "atleast", "cardinality"];
        var tag = tags[random.Next(tags.Length)];
        inputs = tag switch
        {
            "not" => inputs[..1],
            "imply" => inputs[..2],
            "atleast" or "cardinality" => [.. inputs.DistinctBy(input => input.Node)],
            _ => inputs,
        };
        var rules = inputs.ConvertAll(input => input.Rule);
        var least = random.Next(1, inputs.Count + 1);
        var most = tag == "atleast" ? inputs.Count : random.Next(least, inputs.Count + 1);
        var formula = new XElement(tag, inputs.Select(input => new XElement(input.Node)));
        formula.SetAttributeValue(
            "min",
            tag is "atleast" or "cardinality" ? least.ToString(CultureInfo.InvariantCulture) : null
        );
        formula.SetAttributeValue("max", tag is "cardinality" ? most.ToString(CultureInfo.InvariantCulture) : null);
        Rule rule = tag switch
        {
            "and" => Counting(rules, count => count == rules.Count),
            "or" => Counting(rules, count => count > 0),
            "nand" => Counting(rules, count => count < rules.Count),
            "nor" or "not" => Counting(rules, count => count == 0),
            "xor" => Counting(rules, count => count % 2 == 1),
            "iff" => Remembered(values => rules.Select(each => each(values)).Aggregate((one, other) => one == other)),
            "imply" => values => !rules[0](values) || rules[1](values),
            _ => Counting(rules, count => count >= least && count <= most),
        };
        return (formula, rule);
    }

    private static Rule Counting(List<Rule> rules, Func<int, bool> holds) =>
        Remembered(values => holds(rules.Count(rule => rule(values))));

    /// <summary>Shared inputs would otherwise take exponential time.</summary>
    public static Rule Remembered(Rule rule)
    {
        var known = new Dictionary<object, bool>();
        return values => known.TryGetValue(values, out var value) ? value : known[values] = rule(values);
    }
}
