using System.Text.RegularExpressions;
using System.Xml;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Parses a file and puts what it includes in place. No document type or external entity is ever read.</summary>
internal sealed class DocumentReader(FileFinder finder, CancellationToken cancellation)
{
    public const int MostDepth = 10_000;
    public const int MostElements = 5_000_000;
    public const int MostIncludeDepth = 32;

    private const string Include = "xi:include";

    // Only the steps of XPath that pick definitions out of a model: a name or *, and perhaps [@name='…'].
    private static readonly Regex s_pointer = new(
        """^(?:xmlns\([^()]*\)\s*)*xpointer\(\s*(?:/(?:\w+:)?(?<tag>\*|[\w-]+)(?:\[@name\s*=\s*["'](?<name>[^"']*)["']\]|(?<name>)))+\s*\)$""",
        RegexOptions.CultureInvariant
    );

    private readonly List<string> _open = [];
    private int _elements;

    public static bool IsRoot(Element element) => element.Tag is "opsa-mef" or "open-psa";

    public Element Read(TextFile file)
    {
        _open.Add(file.Path);
        var document = Parse(file, out var includers);
        foreach (var parent in includers.Distinct())
        {
            parent.Children = [.. parent.Children.SelectMany(child => child.Tag == Include ? Expand(child) : [child])];
        }

        _open.RemoveAt(_open.Count - 1);
        return document.Arguments(1, 1)[0];
    }

    /// <summary>Descriptions, and the parts of event trees, which leave a fault tree's own result as it is.</summary>
    private static bool IsSkipped(string tag) =>
        tag
            is "label"
                or "attributes"
                or "define-event-tree"
                or "define-initiating-event"
                or "define-initiating-event-group"
                or "define-rule"
                or "define-consequence"
                or "define-consequence-group"
                or "define-extern-library"
                or "define-extern-function";

    private static KeyValuePair<string, string>[] AttributesOf(XmlReader reader)
    {
        var attributes = new KeyValuePair<string, string>[reader.AttributeCount];
        for (var i = 0; reader.MoveToNextAttribute(); i++)
        {
            attributes[i] = new(reader.Name, reader.Value.Trim());
        }

        reader.MoveToElement();
        return attributes;
    }

    private List<Element> Expand(Element include)
    {
        var href = include.Required("href");
        if (include["parse"] is not (null or "xml"))
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                include.Place,
                $"Only XML can be included. Remove the 'parse' attribute."
            );
        }

        var file = finder.FindBeside(include.File, href, include.Place);
        if (_open.Contains(file.Path))
        {
            throw new FileFault(
                ProblemKind.Cycle,
                include.Place,
                $"'{file.Name}' includes itself, directly or through other files."
            );
        }

        var root =
            _open.Count <= MostIncludeDepth
                ? Read(file)
                : throw new FileFault(
                    ProblemKind.PastLimit,
                    include.Place,
                    $"Includes are nested more than {MostIncludeDepth} deep."
                );
        if (include["xpointer"] is not { } pointer)
        {
            return IsRoot(root) ? root.Children : [root];
        }

        if (pointer.Length > 1_000 || s_pointer.Match(pointer) is not { Success: true } match)
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                include.Place,
                $"The pointer '{FileFault.Excerpt(pointer)}' is not supported. Write a plain path, such as xpointer(/opsa-mef/*) or xpointer(/opsa-mef/define-fault-tree[@name='Pumps'])."
            );
        }

        List<Element> chosen = [root];
        for (var step = 0; step < match.Groups["tag"].Captures.Count; step++)
        {
            var (tag, name) = (match.Groups["tag"].Captures[step].Value, match.Groups["name"].Captures[step].Value);
            chosen =
            [
                .. (step == 0 ? chosen : chosen.SelectMany(element => element.Children)).Where(element =>
                    (tag == "*" || tag == element.Tag || (tag == "opsa-mef" && IsRoot(element)))
                    && (name.Length == 0 || name == element["name"])
                ),
            ];
        }

        return chosen.Count > 0 || match.Groups["tag"].Value == "*" || IsSkipped(match.Groups["tag"].Value)
            ? [.. chosen.SelectMany(element => IsRoot(element) ? element.Children : [element])]
            : throw include.Fault($"The pointer '{FileFault.Excerpt(pointer)}' selects nothing in '{file.Name}'.");
    }

    private Element Parse(TextFile file, out List<Element> includers)
    {
        // Editors leave blank lines above the declaration, which XML wants first. It has nothing more to tell, so it is blanked.
        var (text, start) = (file.Text, file.Text.TakeWhile(char.IsWhiteSpace).Count());
        if (
            start > 0
            && string.CompareOrdinal(text, start, "<?xml ", 0, 6) == 0
            && text.IndexOf("?>", start, StringComparison.Ordinal) is >= 0 and var end
        )
        {
            text = string.Concat(text.Take(end + 2).Select(c => c is '\r' or '\n' ? c : ' ')) + text[(end + 2)..];
        }

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(text.TrimEnd('\u001A')), settings);
            return Parse(reader, file, includers = []);
        }
        catch (XmlException exception)
        {
            var hint = exception.Message.Contains("entity")
                ? " Entities are never resolved: write the text in place, or use xi:include."
                : "";
            throw new FileFault(
                file.PlaceOf(exception.LineNumber - 1, exception.LinePosition - 1),
                $"'{file.Name}' is not well-formed XML: {exception.Message}{hint}"
            );
        }
    }

    private Element Parse(XmlReader reader, TextFile file, List<Element> includers)
    {
        var position = (IXmlLineInfo)reader;
        List<Element> open = [new("document", file, 0, 0, [])];
        var skipBelow = int.MaxValue;
        while (reader.Read())
        {
            var (line, column, depth) = (position.LineNumber - 1, position.LinePosition - 1, reader.Depth);
            if (reader.NodeType == XmlNodeType.Element && (depth >= MostDepth || ++_elements > MostElements))
            {
                throw new FileFault(
                    ProblemKind.PastLimit,
                    file.PlaceOf(line, column),
                    $"The model is past the limit of {MostElements:N0} elements, nested at most {MostDepth:N0} deep."
                );
            }

            cancellation.ThrowIfCancellationRequested();
            if (depth > skipBelow)
            {
                continue;
            }

            if (
                reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
                && reader.Value.Trim() is { Length: > 0 } stray
            )
            {
                throw open[depth]
                    .Fault(
                        $"<{open[depth].Tag}> holds the text '{FileFault.Excerpt(stray)}'. A value goes in an element, such as <float value=\"0.1\"/>, and a remark in <label>."
                    );
            }

            skipBelow = int.MaxValue;
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            var tag =
                reader.LocalName == "include" && reader.NamespaceURI.EndsWith("/XInclude", StringComparison.Ordinal)
                    ? Include
                    : reader.LocalName;
            skipBelow = tag == Include || IsSkipped(tag) ? depth : skipBelow;
            if (!IsSkipped(tag) || depth == 0)
            {
                open.RemoveRange(depth + 1, open.Count - depth - 1);
                open.Add(new(tag, file, line, column, AttributesOf(reader)));
                open[depth].Children.Add(open[depth + 1]);
                if (tag == Include)
                {
                    includers.Add(open[depth]);
                }
            }
        }

        return open[0];
    }
}
