using Reliability.Core.Description;

namespace Reliability.Reports.Pictures;

/// <summary>Says how to read the pictures of a structure. Each sentence is there only if some picture needs it.</summary>
internal static class SheetNotes
{
    public const string RulesAreNotDrawn =
        "Triggers, and rules on which failures can follow or exclude each other, are not drawn. The inputs list them.";

    public const string Disagreement =
        "The gates as drawn give another probability than the model has, so the picture lacks some of its logic. "
        + "The results are not affected.";

    /// <summary>A network's rule names up to this many terminals.</summary>
    private const int MostNamed = 6;

    public static string Key(bool isFaultTree, List<Place> places)
    {
        bool Has(Func<Symbol, bool> test) => places.Exists(place => test(place.Symbol));
        var leaves = places
            .Where(place => place.Symbol.Connective == Connective.Variable)
            .Select(place => place.Symbol.Node);
        var hasBox = Has(symbol => symbol.Connective == Connective.Other);
        var hasLevels = Has(symbol => symbol is { IsOrdered: false, Node.IsMultiState: true });
        var hasRange = Has(symbol => symbol.Connective == Connective.Vote && symbol.Range.Most < symbol.Inputs.Length);
        var hasTransfer = places.Exists(place => place.IsTransfer);
        var hasGates = Has(symbol => symbol.Connective != Connective.Network);
        var hasOldNetwork = Has(symbol =>
            symbol is { Connective: Connective.Other, Node.Words: "connected" or "maximum flow" }
        );
        (bool Applies, string Sentence)[] ofTree =
        [
            (hasGates, "A fault tree: a gate is true when its failure occurs, and a circle is a basic event."),
            (true, "P is the exact probability of that event."),
            (
                Has(symbol => symbol.Connective == Connective.Vote),
                "A vote k/n is true when at least k of its n inputs are."
            ),
            (Has(symbol => symbol.Connective == Connective.Xor), "XOR is true when an odd number of its inputs are."),
            (Has(symbol => symbol.Connective == Connective.PriorityAnd), "PAND needs all its inputs, in their order."),
            (Has(symbol => symbol.Connective == Connective.PriorityOr), "POR needs its first input before any other."),
            (
                Has(symbol => symbol.Connective == Connective.Constant),
                "A house is an event that is set to true or false."
            ),
            (hasBox || hasLevels, "A gate f has no symbol: its box says what it computes."),
            (hasTransfer, "A triangle gives the page on which its gate is drawn."),
        ];
        (bool Applies, string Sentence)[] ofDiagram =
        [
            (hasGates, "A block diagram: the system works while a way leads from left to right."),
            (true, $"q is the exact probability that {(hasGates ? "a block" : "a part")} has failed."),
            (Has(symbol => symbol.Connective == Connective.Vote), "A node k/n needs at least k of its n branches."),
            (Has(symbol => symbol.Connective == Connective.Spare), "At a switch, the spares take over in turn."),
            (
                hasLevels,
                "Over several states, a series has the least value of its blocks, and branches have the greatest."
            ),
            (
                hasBox,
                "A shaded box is neither series nor parallel: it computes what its caption says from the blocks in it."
            ),
            (leaves.CountBy(node => node).Any(uses => uses.Value > 1), "Blocks of one name are one component."),
        ];
        (bool Applies, string Sentence)[] sentences =
        [
            .. isFaultTree ? ofTree : ofDiagram,
            (hasRange, "A vote k–m/n also needs at most m."),
            (hasOldNetwork, "To see a network as its graph, rebuild the project that declares it."),
        ];
        return string.Join(' ', sentences.Where(entry => entry.Applies).Select(entry => entry.Sentence));
    }

    public static string WhyUnknown(Unknown reason) =>
        reason switch
        {
            Unknown.NoData => "Some components have no data.",
            Unknown.Dependent => "A gate over components that depend on each other has one only as the top of a model.",
            Unknown.Opaque =>
                "A network, a count or other arithmetic, and the gates above one, need BlockProbabilities = true in the model.",
            _ => "The largest gates are past the report's budget; BlockProbabilities = true in the model gives them.",
        };

    /// <summary>What a network computes, and what its marks mean.</summary>
    public static string RuleOf(Symbol symbol, NetworkOutline network, string? figure)
    {
        string[] terminals = [.. network.Terminals.Select(vertex => network.Vertices[vertex])];
        var rule = symbol.Node.IsMultiState
            ? $"Its value is the greatest flow from {terminals[0]} to {terminals[^1]}."
            : $"The network is up while {Demand(terminals, network)}.";
        var squares = network.UnreliableVertices.Count > 0 ? " A square is a vertex that can fail." : "";
        var meaning =
            symbol.Node.IsMultiState || symbol.Name.Length == 0
                ? ""
                : $" “{symbol.Name}” means that it is {(symbol.IsInverted ? "down" : "up")}.";
        var result = figure is null ? "" : $" For the whole, {figure}.";
        return $"{rule}{meaning} Terminals are filled.{squares}{result}";
    }

    private static string Demand(string[] terminals, NetworkOutline network)
    {
        string List(string[] names) => names.Length <= MostNamed ? string.Join(", ", names) : "the other terminals";

        if (network.Links.Any(link => link.IsDirected) || terminals.Length == 2)
        {
            return $"working links lead from {terminals[0]} to {List(terminals[1..])}";
        }

        return terminals.Length == network.Vertices.Count
            ? "working links join all its vertices"
            : $"working links join {terminals[0]} with {List(terminals[1..])}";
    }
}
