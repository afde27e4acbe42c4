using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Reports.Html;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Pictures;

/// <summary>The pages of a model's fault trees, block diagrams and networks, and the notes on how to read them.</summary>
internal sealed class StructureSheets
{
    /// <summary>More pages than this scroll in a frame of their own on a screen, so that the results stay near.</summary>
    private const int MostInLine = 3;

    private readonly Notation _notation;
    private readonly GateProbabilities _probabilities;
    private readonly Captions _captions;
    private readonly SheetPlan _plan;
    private readonly bool _hasRules;
    private readonly Func<Place, SheetPlan, Drawing> _draw;

    public StructureSheets(ReportContent content)
    {
        var model = content.Model;
        Logic = new(model, model.ReadOutline());
        _probabilities = new(content, Logic);
        if (_probabilities.Disagrees)
        {
            Logic = new(model, Logic.Outline, trustsParity: false);
            _probabilities = new(content, Logic);
        }

        var hasOnlyEvents = model.Components.All(component => component.Description.TrueIsFailed);
        _notation = new(model.IsFaultTree || (model.IsEventTree && hasOnlyEvents));
        var groups = (model.Joint?.Chains.Groups ?? []).Select(named => named.Group).ToList();
        _hasRules = groups.Exists(group => group.Dependencies.Count + group.Restrictions.Count > 0);
        _captions = new(_notation, _probabilities, [.. groups.SelectMany(TriggeredIn)]);
        var tree = new FaultTreePicture(_captions);
        var diagram = new BlockDiagramPicture(_captions);
        _draw = _notation.IsFaultTree ? tree.Draw : diagram.Draw;
        _plan = new(
            _notation,
            Roots(model),
            content.Options.MaxPictureNodes,
            _notation.IsFaultTree ? tree.Fits : diagram.Fits
        );
    }

    public ModelLogic Logic { get; }

    /// <summary>A formula's name, which leads to its picture if it has one.</summary>
    public Markup Mention(Literal formula)
    {
        var node = formula.Node;
        var name = node.Name.Length > 0 ? node.Name : $"a formula ({node.Words})";
        var home = _plan.HomeOf(new(_notation.Alone(node)));
        var page = home is null ? "" : $" (page {Text.Count(home.Value.Sheet.Number)})";
        return Of($"{(formula.IsNegated ? "not " : "")}{Drawing.Link(home?.Id, Of($"{name}"))}{page}");
    }

    public Markup Write()
    {
        if (_plan.Sheets.Count == 0)
        {
            return default;
        }

        // Drawing finds out which figures are missing, so it comes before the notes.
        var figures = _plan.Sheets.ConvertAll(Figure);
        var places = _plan.Sheets.SelectMany(sheet => All(sheet.Root)).ToList();
        var cut =
            _plan.LeftOut == 0
                ? null
                : $"These are the {Text.Count(SheetPlan.MostSheets)} pages nearest to the top; {Text.Count(_plan.LeftOut)} "
                    + "of their transfers lead to none. The DOT and Mermaid exports have it all.";
        var reasons = _probabilities.Reasons.Select(SheetNotes.WhyUnknown);
        var missing = _probabilities.Reasons.Count == 0 ? null : string.Join(' ', reasons);
        var key = Note(SheetNotes.Key(_notation.IsFaultTree, places));
        var frame = figures.Count > MostInLine ? "sheets many" : "sheets";
        Markup[] parts =
        [
            key,
            Gap("Incomplete.", _hasRules ? SheetNotes.RulesAreNotDrawn : null),
            Gap("Not to be relied on.", _probabilities.Disagrees ? SheetNotes.Disagreement : null),
            Gap("Shortened.", cut),
            Of($"""<div class="{frame}">{figures}</div>"""),
            Gap("Some probabilities are not shown.", missing),
        ];
        return Of($"{parts}");
    }

    private static IEnumerable<int> TriggeredIn(DependentGroup group) =>
        group.Dependencies.SelectMany(rule => rule.Dependents).Select(element => group.Events[element].Variable);

    private static IEnumerable<Place> All(Place root) => root.Inputs?.SelectMany(All).Prepend(root) ?? [root];

    /// <summary>The structure, and then what the event trees fork on.</summary>
    private List<Symbol> Roots(CompiledModel model)
    {
        List<Symbol> roots = Logic.Top is { } top ? [_notation.Of(top)] : [];
        var seen = new HashSet<LogicNode>();
        foreach (var initiator in model.EventTrees?.Stored.Initiators ?? [])
        {
            var tree = Logic.Of(initiator.Top).Node;
            var pending = new Stack<LogicNode>([tree]);
            while (pending.TryPop(out var node))
            {
                var isPartOfTree = node == tree || node is { Name: "", Connective: Connective.Other };
                if (!isPartOfTree)
                {
                    roots.Add(_notation.Alone(node));
                    continue;
                }

                foreach (var input in node.Inputs.Select(input => input.Node).Where(seen.Add).Reverse())
                {
                    pending.Push(input);
                }
            }
        }

        // A structure that is one component still has its picture.
        var own = Logic.Top is null ? 0 : 1;
        return [.. roots.Where((root, position) => position < own || !root.IsLeaf)];
    }

    private Markup Figure(Sheet sheet)
    {
        var name = Captions.Heading(sheet.Root);
        var parent = sheet.Parent is { } from
            ? Of($""" <small><a href="#{from.Id}">from page {Text.Count(from.Number)}</a></small>""")
            : default;
        var caption =
            _plan.Sheets.Count > 1
                ? Of($"<figcaption>Page {Text.Count(sheet.Number)}: <span>{name}</span>{parent}</figcaption>")
                : default;
        if (sheet.Root.Symbol is { Connective: Connective.Network, Node.Network: { } network })
        {
            return Network(sheet, network, caption);
        }

        var drawing = _draw(sheet.Root, _plan);
        return _notation.IsFaultTree
            ? drawing.AsFigure("fault-tree", sheet.Id, $"The fault tree of {name}", caption)
            : drawing.AsFigure("block-diagram", sheet.Id, $"The block diagram of {name}", caption);
    }

    private Markup Network(Sheet sheet, NetworkOutline network, Markup heading)
    {
        var symbol = sheet.Root.Symbol;
        var parts = Array.ConvertAll(symbol.Node.Inputs, input => _notation.Alone(NetworkPicture.PartOf(input)));
        var rule = SheetNotes.RuleOf(symbol, network, _captions.Figure(symbol));
        if (network.Vertices.Count > NetworkPicture.MostVertices)
        {
            var reason = $"The network has more than {Text.Count(NetworkPicture.MostVertices)} vertices.";
            return Of(
                $"""<figure class="sheet" id="{sheet.Id}">{heading}{Note(rule)}{Gap("Not drawn.", reason)}</figure>"""
            );
        }

        var picture = new NetworkPicture(network, parts, _captions, _plan);
        var shared = picture.SharedFigure is { } each ? $" Each link has {each}." : "";
        var figure = picture.Draw().AsFigure("network", sheet.Id, "The network", Of($"{heading}{Note(rule + shared)}"));
        Markup Entry(LinkOutline link, int index)
        {
            var ends = $"{network.Vertices[link.From]} {(link.IsDirected ? "→" : "–")} {network.Vertices[link.To]}";
            var own = picture.SharedFigure is null ? _captions.Figure(parts[index]) : null;
            return Of($"<li>{Mention(new(parts[index].Node))}: {ends} <small>{own}</small></li>");
        }

        var lead = Note("Some names find no room in the picture. These are all its links.");
        var list = Of($"""{lead}<ul class="links">{network.Links.Select(Entry)}</ul>""");
        return Of($"{figure}{(picture.IsCrowded ? list : default)}");
    }
}
