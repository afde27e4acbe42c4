using System.Globalization;
using System.Text;

namespace Reliability.Reports.Html;

/// <summary>A piece of HTML. Text can enter one only through a hole of <see cref="Of"/>, which escapes it.</summary>
internal readonly struct Markup
{
    private readonly string? _html;

    private Markup(string html) => _html = html;

    public static Markup NewLine => new("\n");

    /// <summary>Fills the holes: markup and sequences of it as they are, numbers to two decimals, and all else as text.</summary>
    public static Markup Of(FormattableString html)
    {
        var holes = Array.ConvertAll<object?, object?>(html.GetArguments(), Render);
        return new(string.Format(CultureInfo.InvariantCulture, html.Format, holes));
    }

    /// <summary>For markup that holds nothing of the user's.</summary>
    public static Markup Trusted(string html) => new(html);

    public override string ToString() => _html ?? "";

    private static string Render(object? value) =>
        value switch
        {
            Markup markup => markup.ToString(),
            IEnumerable<Markup> parts => string.Concat(parts),
            double number => number.ToString("0.##", CultureInfo.InvariantCulture),
            _ => Escape(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    // The ampersand goes first, since the other replacements bring in more.
    private static string Escape(string text) =>
        new StringBuilder(Text.Printable(text))
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .ToString();
}
