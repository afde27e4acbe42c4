using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>The symbols of a fault tree, each hanging from the origin.</summary>
internal static class GateSymbols
{
    public const double Height = 32;

    /// <summary>The most letters that fit inside a gate.</summary>
    private const int LongestInscription = 4;

    private const string AndShape = "M-18,32V17A18,17 0 0 1 18,17V32Z";
    private const string OrShape = "M-18,32Q-18,9 0,0Q18,9 18,32Q0,22 -18,32Z";

    /// <summary>The circle at a gate's output that inverts it.</summary>
    private static Markup Bubble => Trusted("""<circle class="bubble" cy="-1" r="4"/>""");

    public static Markup Draw(Symbol symbol)
    {
        if (symbol.IsLeaf)
        {
            var isNegated = symbol is { IsInverted: true, Connective: Connective.Variable };
            return isNegated ? Of($"{Leaf(symbol)}{Bubble}{Word("NOT")}") : Leaf(symbol);
        }

        if (symbol.IsNot)
        {
            return Of($"{Shape("not", "M0,3L13,32H-13Z")}{Bubble}{Word("NOT")}");
        }

        // A box says "not" in words.
        var hasBubble = symbol.IsInverted && symbol.Connective != Connective.Other;
        return Of($"{Gate(symbol)}{(hasBubble ? Bubble : default)}");
    }

    /// <summary>A triangle with the number of the page on which the tree goes on.</summary>
    public static Markup Transfer(string page) => Of($"{Shape("transfer", "M0,0L20,30H-20Z")}{Inscription(page, 26)}");

    private static Markup Leaf(Symbol leaf)
    {
        if (leaf.Connective == Connective.Constant)
        {
            return Shape("house", "M0,0L15,12V30H-15V12Z");
        }

        return leaf.Node.Component!.Description.IsCondition
            ? Trusted("""<ellipse class="symbol condition" cy="11" rx="20" ry="11"/>""")
            : Trusted("""<circle class="symbol basic" cy="14" r="14"/>""");
    }

    private static Markup Gate(Symbol gate)
    {
        var not = gate.IsInverted ? "N" : "";
        return gate.Connective switch
        {
            // A gate of one input only passes it on.
            Connective.And or Connective.Or when gate.Inputs.Length == 1 => default,
            Connective.Other => Box("other", "f"),
            _ when gate.Node.IsMultiState => Box("other", "f"),
            Connective.And => Of($"{Shape("and", AndShape)}{Word($"{not}AND")}"),
            Connective.Or => Of($"{Shape("or", OrShape)}{Word($"{not}OR")}"),
            Connective.Xor => Of($"{Shape("xor", $"{OrShape}M-18,32L0,0L18,32")}{Word($"X{not}OR")}"),
            Connective.PriorityAnd => Of($"{Shape("priority-and", $"{AndShape}M-18,26H18")}{Word("PAND")}"),
            Connective.PriorityOr => Of($"{Shape("priority-or", $"{OrShape}M-16,20H16")}{Word("POR")}"),
            Connective.Spare => Of(
                $"{Shape("spare", "M-24,0H24V32H-24ZM-24,18H24M-8,18V32M8,18V32")}{Inscription("SPARE", 13)}"
            ),
            _ => Vote(Captions.Votes(gate)),
        };
    }

    private static Markup Vote(string votes)
    {
        var numbers = votes.Length <= LongestInscription ? Of($"{Inscription(votes, 22)}{Word("VOTE")}") : Word(votes);
        return Of($"{Shape("vote", OrShape)}{numbers}");
    }

    private static Markup Box(string kind, string letter) =>
        Of($"{Shape(kind, "M-18,0H18V32H-18Z")}{Inscription(letter, 20)}");

    private static Markup Shape(string kind, string outline) => Of($"""<path class="symbol {kind}" d="{outline}"/>""");

    private static Markup Inscription(string text, double baseline) =>
        Of($"""<text class="mark" y="{baseline}">{text}</text>""");

    private static Markup Word(string text) => Of($"""<text class="mark beside" x="22" y="20">{text}</text>""");
}
