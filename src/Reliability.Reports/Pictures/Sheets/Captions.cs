using Reliability.Core.Description;
using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>The words that go with each place of a picture.</summary>
/// <param name="notation">That of the picture.</param>
/// <param name="probabilities">Gives its figures.</param>
/// <param name="triggered">The variables that a trigger can fail.</param>
internal sealed class Captions(Notation notation, GateProbabilities probabilities, HashSet<int> triggered)
{
    /// <summary>The name and the label, whole, for the browser to show under the pointer.</summary>
    public static Markup Title(Place place)
    {
        var name = place.Symbol.Name;
        var title = place.Symbol.Label is { } label ? $"{name}: {label}" : name;
        return name.Length == 0 || place.IsRest ? default : Of($"<title>{title}</title>");
    }

    /// <summary>A vote's numbers: "2/3", or "2–3/4" if it also has an upper bound.</summary>
    public static string Votes(Symbol vote)
    {
        var (least, most) = vote.Range;
        var all = vote.Inputs.Length;
        return most >= all
            ? FormattableString.Invariant($"{least}/{all}")
            : FormattableString.Invariant($"{least}–{most}/{all}");
    }

    /// <summary>What a page is called in its heading.</summary>
    public static string Heading(Place root)
    {
        var name = root.Symbol.Name.Length > 0 ? root.Symbol.Name : "A nested formula";
        return root.IsRest ? $"{name}, continued" : name;
    }

    /// <summary>All that the box of a place says.</summary>
    public TextBlock Box(Place place, double width)
    {
        var symbol = place.Symbol;
        var text = new TextBlock(width).Small(place.Role, "role");
        if (place.IsRest)
        {
            var rest = Text.Count(symbol.Inputs.Length - place.FirstInput, "more input");
            return text.Name(place.IsTransfer ? rest : Heading(place), mostLines: 3);
        }

        return text.Name(symbol.Name, mostLines: 3)
            .Small(symbol.Label, "label", mostLines: 6)
            .Small(Detail(symbol), "words", mostLines: 2)
            .Small(IsTriggered(symbol) ? "has a trigger" : null, "words")
            .Small(Figure(symbol), "figure", mostLines: 2);
    }

    /// <summary>What its shape does not say; null if there is nothing.</summary>
    public string? Detail(Symbol symbol)
    {
        var node = symbol.Node;
        var not = symbol.IsInverted ? "not " : "";
        if (symbol.IsNot)
        {
            return null;
        }

        return symbol.Connective switch
        {
            Connective.Variable => StateOf(symbol),
            Connective.Constant => (symbol.IsInverted ? "false" : "true") + (node.Words == "folded" ? ", folded" : ""),
            Connective.Other when node.Connective == Connective.Spare => $"failure of {node.Words}",
            Connective.Other or Connective.Network => not + node.Words,
            Connective.Spare => node.Words,
            Connective.PriorityAnd or Connective.PriorityOr when !notation.IsFaultTree => not + node.Words,
            Connective.Xor when !notation.IsFaultTree => symbol.IsInverted ? "an even number" : "an odd number",
            Connective.Vote when !notation.IsFaultTree && symbol.IsInverted => not + node.Words,
            _ => node.IsMultiState ? LevelOf(symbol) : null,
        };
    }

    /// <summary>In a fault tree, the probability that the symbol is true; in a block diagram, that it does not conduct.</summary>
    public string? Figure(Symbol symbol)
    {
        if (symbol.Connective == Connective.Constant || probabilities.Of(symbol.Value) is not { } odds)
        {
            return null;
        }

        // A condition does not fail.
        return notation.IsFaultTree || symbol.Node.Component is { Description.IsCondition: true }
            ? $"P = {Text.Probability(odds.True, odds.False)}"
            : $"q = {Text.Probability(odds.False, odds.True)}";
    }

    private bool IsTriggered(Symbol symbol) =>
        symbol is { IsLeaf: true, Node.Component: { } component } && triggered.Contains(component.Variable);

    private static string LevelOf(Symbol symbol) =>
        symbol.Connective switch
        {
            Connective.And => "the least",
            Connective.Or => "the greatest",
            _ => $"the best that {Text.Count(symbol.Range.Least)} reach",
        };

    /// <summary>The state that a leaf stands for, unless it is an event in a fault tree or a component in a block diagram.</summary>
    private string? StateOf(Symbol leaf)
    {
        var variable = leaf.Node.Component!.Description;
        var isNegated = leaf.Value.IsNegated;
        if (variable.Type.Kind != StateKind.Boolean)
        {
            return Text.Count(variable.States, "state");
        }

        if (variable.IsCondition)
        {
            return isNegated ? "does not hold" : "holds";
        }

        if (variable.TrueIsFailed)
        {
            return (isNegated, notation.IsFaultTree) switch
            {
                (true, _) => "has not occurred",
                (false, false) => "has occurred",
                _ => null,
            };
        }

        if (isNegated)
        {
            return "has failed";
        }

        return notation.IsFaultTree ? "works" : null;
    }
}
