using System.Globalization;
using System.Text;
using Reliability.Modeling;

namespace Reliability.Tests.RunTime;

public enum Flow
{
    Stopped = 0,
    Partial = 2,
    Full = 5,
}

/// <summary>One random model, declared step by step as an annotated class, with a builder and, for a static tree, in Open-PSA.</summary>
internal sealed partial class Triplet
{
    public const string SharedSource = """
        public enum Flow { Stopped = 0, Partial = 2, Full = 5 }
        """;

    private readonly Random _random;
    private readonly StringBuilder _classAttributes = new();
    private readonly StringBuilder _members = new();
    private readonly StringBuilder _file = new();
    private readonly List<Triplet> _subsystems = [];
    private readonly ModelBuilder _design;
    private int _names;

    private Triplet(string name, Random random)
    {
        Name = name;
        _random = random;
        _design = new(name);
    }

    public string Name { get; }

    public ModelDraft Draft { get; private set; } = null!;

    /// <summary>Null unless the model is a static fault tree.</summary>
    public string? OpenPsa { get; private set; }

    public double? MissionTime { get; private set; }

    public string Source =>
        $$"""
            {{string.Concat(_subsystems.Select(subsystem => subsystem.Source))}}
            [ReliabilityModel({{(MissionTime is { } time ? Text($"MissionTime = {time}") : "")}})]
            {{_classAttributes}}public partial class {{Name}}
            {
                static double Life(double t) => Math.Exp(-t * t / 9);
            {{_members}}}

            """;

    public static Triplet Of(int seed)
    {
        var model = new Triplet($"M{seed}", new(seed));
        Action[] families =
        [
            model.FaultTree,
            model.BlockDiagram,
            model.MultiState,
            model.Dependent,
            model.Network,
            model.Nested,
        ];
        families[seed % families.Length]();
        return model;
    }

    private static double Life(double t) => Math.Exp(-t * t / 9);

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static string List<T>(IEnumerable<T> items) => string.Join(", ", items.Select(item => Text($"{item}")));

    private static string Names(IEnumerable<Node> nodes) => List(nodes.Select(node => $"\"{node.Name}\""));

    private static IEnumerable<ModelNode> Built(IEnumerable<Node> nodes) => nodes.Select(node => node.Built);

    private double Number(double least, double most) => Math.Round(least + (_random.NextDouble() * (most - least)), 3);

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private string NextName(string stem) => Text($"{stem}{++_names}");

    private List<Node> Some(List<Node> nodes, int least, int most) =>
        [.. nodes.OrderBy(_ => _random.Next()).Take(_random.Next(least, most + 1))];

    private Node Variable(VariableNode built, FormattableString attributes, string type = "bool")
    {
        _members.AppendLine(Text($"    [{Text(attributes)}] public partial {type} {built.Name} {{ get; set; }}"));
        return new(built.Name, built);
    }

    private Node Block(BlockNode built, FormattableString attribute, string type = "bool")
    {
        var name = NextName("G");
        _members.AppendLine(Text($"    [{Text(attribute)}] public partial {type} {name} {{ get; }}"));
        return new(name, built.Named(name));
    }

    private Node Written(BlockNode built, FormattableString expression, string type = "bool")
    {
        var name = NextName("G");
        _members.AppendLine(Text($"    public {type} {name} => {Text(expression)};"));
        return new(name, built.Named(name));
    }

    private void OnClass(FormattableString attribute) => _classAttributes.AppendLine(Text($"[{Text(attribute)}]"));

    private void Finish(Node top, string mark = "Structure", ModelNode? marked = null)
    {
        var members = _members.ToString();
        var line = members.LastIndexOf('\n', members.IndexOf($" {top.Name} ", StringComparison.Ordinal)) + 1;
        _members.Insert(line, $"    [{mark}]");
        Draft = _design.Draft(marked ?? top.Built, new() { MissionTime = MissionTime, OnWarning = _ => { } });
    }

    /// <summary>A member as attributes and files name it, and as the builder knows it.</summary>
    private sealed record Node(string Name, ModelNode Built);
}
