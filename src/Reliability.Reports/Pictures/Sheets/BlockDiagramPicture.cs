using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Pictures.Drawing;

namespace Reliability.Reports.Pictures;

/// <summary>Draws a page of a block diagram, in which the system works while a way leads from left to right.</summary>
/// <remarks>What is neither series, parallel, a vote nor standby is a closed box. Its inputs lie in it with no wires.</remarks>
internal sealed class BlockDiagramPicture(Captions captions)
{
    // In pixels.
    private const double NarrowestBlock = 84;
    private const double WidestText = 132;
    private const double Padding = 6;
    private const double FramePadding = 10;
    private const double WidestCaption = 300;
    private const double Margin = 6;
    private const double NodeSize = 34;

    /// <summary>Room for the node at which the branches of a vote or of a standby block meet, and for its lead.</summary>
    private const double JunctionRoom = 70;

    private readonly Dictionary<(Place, bool IsFrame), TextBlock> _texts = [];

    public bool Fits(Place root) => Whole(root, plan: null) is { Width: <= Sheet.Width, Height: <= Sheet.Height };

    public Drawing Draw(Place root, SheetPlan plan)
    {
        var whole = Whole(root, plan);
        return new(whole.Width + (2 * Margin), whole.Height + (2 * Margin), whole.Draw(Margin, Margin));
    }

    /// <summary>The diagram between its two ends. Without a plan it serves only to be measured.</summary>
    private Piece Whole(Place root, SheetPlan? plan)
    {
        var end = new Piece(8, 8, 4, 4, (x, y) => Of($"""<circle class="end" cx="{x + 4}" cy="{y + 4}" r="4"/>"""));
        var room = Sheet.Width - (2 * (end.Width + Wiring.Lead));
        return Wiring.Chain([end, PieceOf(root, room, plan), end]);
    }

    private Piece PieceOf(Place place, double room, SheetPlan? plan)
    {
        if (place.Inputs is null)
        {
            return Block(place, plan);
        }

        var form = FormOf(place);
        var caption = TextOf(place, isFrame: true);
        var hasFrame = form == "closed" || place.Symbol.Name.Length > 0 || SaysMoreThanItsFigure(place);
        var inner = Arrange(place, form, hasFrame ? room - (2 * FramePadding) : room, plan);
        var piece = hasFrame ? Frame(place, inner, caption, isClosed: form == "closed") : inner;

        // The top of a page has the anchor of its figure.
        var home = plan?.HomeOf(place);
        var anchor = home is null || home.Value.Sheet.Root == place ? default : Of($" id=\"{home.Value.Id}\"");
        var rest = place.IsRest ? " rest" : "";
        return piece with
        {
            Draw = (x, y) => Of($"""<g class="group {form}{rest}"{anchor}>{piece.Draw(x, y)}</g>{NewLine}"""),
        };
    }

    private bool SaysMoreThanItsFigure(Place place) =>
        place.Role is not null || captions.Detail(place.Symbol) is not null;

    private static string FormOf(Place place) =>
        place.Symbol.Connective switch
        {
            Connective.And => "series",
            Connective.Or => "parallel",

            // The further branches of a vote would read as parallel ones.
            _ when place.IsRest || place.Symbol.IsInverted => "closed",
            Connective.Vote => "vote",
            Connective.Spare => "standby",
            _ => "closed",
        };

    private Piece Arrange(Place place, string form, double room, SheetPlan? plan)
    {
        List<Piece> Pieces(IEnumerable<Place> inputs, double margin) =>
            [.. inputs.Select(input => PieceOf(input, room - margin, plan))];

        var inputs = place.Inputs!;
        if (form == "closed")
        {
            return Wiring.Loose(Pieces(inputs, 0), Math.Min(room, 2 * WidestCaption));
        }

        if (form == "series" || (form == "parallel" && inputs.Count == 1))
        {
            return Wiring.Series(Pieces(inputs, inputs.Count > 1 ? 2 * Wiring.Lead : 0), room);
        }

        if (form == "parallel")
        {
            return Wiring.Parallel(Pieces(inputs, Wiring.BranchMargin));
        }

        // A switch is no branch, and is not in series either: the block needs it only to change over.
        var members = inputs.FindAll(input => input.Role != "switch");
        var branches = Wiring.Parallel(Pieces(members, Wiring.BranchMargin + JunctionRoom));
        var joined = Wiring.Chain([branches, form == "vote" ? VoteNode(place.Symbol) : SwitchNode()]);
        return Pieces(inputs.Except(members), 0) is [var switchBlock] ? Beneath(joined, switchBlock) : joined;
    }

    /// <summary>Puts the block of a switch under a standby block, with a dotted line to the node that it works.</summary>
    private static Piece Beneath(Piece upper, Piece lower)
    {
        var width = Math.Max(upper.Width, lower.Width);
        var top = upper.Height + FramePadding;
        Markup Draw(double x, double y)
        {
            var onward = Wire($"M{x + upper.Width},{y + upper.Out}H{x + width}");
            var control = Of(
                $"""<path class="control" d="M{x + upper.Width - (NodeSize / 2)},{y + upper.Out}V{y + top}"/>"""
            );
            var left = Math.Max(0, upper.Width - lower.Width);
            return Of($"{control}{upper.Draw(x, y)}{onward}{lower.Draw(x + left, y + top)}");
        }

        return new(width, top + lower.Height, upper.In, upper.Out, Draw);
    }

    private static Piece VoteNode(Symbol vote)
    {
        var votes = Captions.Votes(vote);
        var width = Math.Max(NodeSize, Math.Ceiling(Text.Width(votes, TextBlock.NameSize)) + (2 * Padding));
        Markup Draw(double x, double y) =>
            Of(
                $"""
                <rect class="junction" x="{x}" y="{y}" width="{width}" height="{NodeSize}" rx="{NodeSize / 2}"/>
                <text class="votes" x="{x + (width / 2)}" y="{y + 21}">{votes}</text>
                """
            );
        return new(width, NodeSize, NodeSize / 2, NodeSize / 2, Draw);
    }

    /// <summary>A change-over switch in a circle.</summary>
    private static Piece SwitchNode()
    {
        static Markup Draw(double x, double y) =>
            Of(
                $"""
                <rect class="junction" x="{x}" y="{y}" width="{NodeSize}" height="{NodeSize}" rx="{NodeSize / 2}"/>
                <path class="blade" d="M{x + NodeSize},{y + (NodeSize / 2)}h-9l-14,-7h-4m0,14h5"/>
                """
            );
        return new(NodeSize, NodeSize, NodeSize / 2, NodeSize / 2, Draw);
    }

    /// <summary>A named block's outline, with its caption. The wire stops at the sides of a closed one.</summary>
    private static Piece Frame(Place place, Piece inner, TextBlock caption, bool isClosed)
    {
        var width = Math.Ceiling(Math.Max(inner.Width, caption.Width)) + (2 * FramePadding);
        var top = caption.Height + (2 * Padding);
        var height = top + inner.Height + FramePadding;
        var left = Math.Round((width - inner.Width) / 2);
        Markup Draw(double x, double y)
        {
            var outline = Of($"""<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="4"/>""");
            var words = caption.Draw(x + (width / 2), y + Padding);
            var leads = isClosed
                ? default
                : Wire($"M{x},{y + top + inner.In}h{left}M{x + left + inner.Width},{y + top + inner.Out}H{x + width}");
            var frame = Of($"""<g class="node frame">{Captions.Title(place)}{outline}{words}</g>""");
            return Of($"{frame}{leads}{inner.Draw(x + left, y + top)}");
        }

        return new(width, height, top + inner.In, top + inner.Out, Draw);
    }

    /// <summary>A component, or a block that is drawn elsewhere.</summary>
    private Piece Block(Place place, SheetPlan? plan)
    {
        var text = TextOf(place, isFrame: false);
        var width = Math.Max(NarrowestBlock, Math.Ceiling(text.Width) + (2 * Padding));
        var height = text.Height + (2 * Padding) + (place.IsTransfer ? TextBlock.LineHeight : 0);
        Markup Draw(double x, double y)
        {
            var centre = x + (width / 2);
            var home = place.IsTransfer ? plan?.HomeOf(place) : null;
            var where = home is null ? "not drawn" : $"see page {Text.Count(home.Value.Sheet.Number)}";
            var onward = new TextBlock(width).Small(place.IsTransfer ? where : null, "onward");
            var words = Of($"{text.Draw(centre, y + Padding)}{onward.Draw(centre, y + Padding + text.Height)}");
            var box = Of($"""<rect x="{x}" y="{y}" width="{width}" height="{height}"/>""");
            var block = Of($"""<g class="node unit {KindOf(place)}">{Captions.Title(place)}{box}{words}</g>""");
            return Of($"{Link(home?.Id, block)}{NewLine}");
        }

        return new(width, height, Math.Round(height / 2), Math.Round(height / 2), Draw);
    }

    private static string KindOf(Place place) =>
        place switch
        {
            { IsRest: true } => "transfer rest",
            { IsTransfer: true } => "transfer",
            { Symbol.Connective: Connective.Constant } => "constant",
            { Symbol.Node.Component.Description.IsCondition: true } => "condition",
            { Symbol.IsInverted: true } => "component opposite",
            _ => "component",
        };

    private TextBlock TextOf(Place place, bool isFrame)
    {
        if (!_texts.TryGetValue((place, isFrame), out var text))
        {
            text = captions.Box(place, isFrame ? WidestCaption : WidestText);
            _texts.Add((place, isFrame), text);
        }

        return text;
    }
}
