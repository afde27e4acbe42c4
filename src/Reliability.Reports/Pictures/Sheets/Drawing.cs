using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>Marks of SVG, and the size in pixels that they fill from the origin.</summary>
internal sealed record Drawing(double Width, double Height, Markup Marks)
{
    /// <summary>On a screen a picture may shrink this far to fit. Past that it scrolls, and stays legible.</summary>
    private const double SmallestScale = 0.7;

    /// <summary>A wire, whose path is given as SVG has it.</summary>
    public static Markup Wire(FormattableString path) => Of($"""<path class="wire" d="{Of(path)}"/>""");

    /// <summary>Makes marks lead to an anchor, if there is one.</summary>
    public static Markup Link(string? id, Markup marks) => id is null ? marks : Of($"""<a href="#{id}">{marks}</a>""");

    /// <param name="kind">Its class in the style sheet.</param>
    /// <param name="id">Its anchor.</param>
    /// <param name="description">What it shows, for those who cannot see it.</param>
    /// <param name="caption">Its heading, which may be empty.</param>
    public Markup AsFigure(string kind, string id, string description, Markup caption)
    {
        var style = Of($"max-width:{Width}px;min-width:{Width * SmallestScale}px");
        return Of(
            $"""
            <figure class="graph sheet {kind}" id="{id}">{caption}
            <svg role="group" aria-label="{description}" viewBox="0 0 {Width} {Height}" style="{style}">
            {Marks}</svg></figure>

            """
        );
    }
}
