using System.Text;
using Reliability.Reports.Pictures;
using static System.Globalization.CultureInfo;

namespace Reliability.Reports.Formats;

/// <summary>Writes a graph for other tools to draw. Nodes are numbered, so a name only ever appears inside a label.</summary>
internal static class GraphFormats
{
    public static string Dot(string name, Graph graph)
    {
        var text = new StringBuilder().Append(
            InvariantCulture,
            $"digraph \"{DotText(name)}\" {{\n  rankdir=LR;\n  node [fontname=\"Helvetica\"];\n  edge [dir=back];\n"
        );
        foreach (var (index, node) in graph.Nodes.Index())
        {
            var shape = node.Kind switch
            {
                NodeKind.Component => "shape=box, style=rounded",
                NodeKind.Condition => "shape=box, style=\"rounded,dashed\"",
                _ => "shape=box",
            };
            var label = string.Join(@"\n", node.Lines.Select(DotText));
            text.Append(InvariantCulture, $"  n{index} [{shape}, label=\"{label}\"];\n");
        }

        graph.Edges.ForEach(edge => text.Append(InvariantCulture, $"  n{edge.From} -> n{edge.To};\n"));
        return text.Append("}\n").ToString();
    }

    public static string Mermaid(Graph graph)
    {
        var text = new StringBuilder("flowchart RL\n");
        foreach (var (index, node) in graph.Nodes.Index())
        {
            var (open, close) = node.Kind switch
            {
                NodeKind.Component => ("([", "])"),
                NodeKind.Condition => ("{{", "}}"),
                _ => ("[", "]"),
            };
            var label = string.Join("<br>", node.Lines.Select(MermaidText));
            text.Append(InvariantCulture, $"  n{index}{open}\"{label}\"{close}\n");
        }

        graph.Edges.ForEach(edge => text.Append(InvariantCulture, $"  n{edge.To} --> n{edge.From}\n"));
        return text.ToString();
    }

    // Graphviz reads both backslash escapes and HTML entities in a label.
    private static string DotText(string text) =>
        new StringBuilder(Text.Printable(text))
            .Replace(@"\", @"\\")
            .Replace("\"", "\\\"")
            .Replace("&", "&amp;")
            .ToString();

    /// <summary>
    /// A label is read as Markdown, HTML, icons and mathematics, so all but what is harmless in each becomes an entity.
    /// Even inside quotes, the word "direction" and a space start a statement.
    /// </summary>
    private static string MermaidText(string text)
    {
        var runes = Text.Printable(text).EnumerateRunes().ToArray();
        var mayStartStatement = text.Contains("direction", StringComparison.Ordinal);
        var mayBeLink = text.Contains("www", StringComparison.OrdinalIgnoreCase);
        bool Exists(int index) => index >= 0 && index < runes.Length;
        bool IsLetter(int index) => Exists(index) && Rune.IsLetter(runes[index]);
        bool IsWord(int index) => Exists(index) && Rune.IsLetterOrDigit(runes[index]);

        // Markdown gives these marks a meaning at the edge of a word, and a full stop one after a number.
        bool IsHarmlessMark(int index) =>
            runes[index].Value switch
            {
                ' ' => !mayStartStatement && IsWord(index - 1),
                '_' or '-' => IsWord(index - 1) && IsWord(index + 1),
                '.' => !mayBeLink && IsLetter(index - 1) && IsWord(index + 1),
                var value => value > 0xFF && !Rune.IsWhiteSpace(runes[index]),
            };

        var label = new StringBuilder();
        foreach (var (index, rune) in runes.Index())
        {
            var isPlain = IsWord(index) || IsHarmlessMark(index);
            label.Append(isPlain ? rune.ToString() : string.Create(InvariantCulture, $"#{rune.Value};"));
        }

        return label.ToString();
    }
}
