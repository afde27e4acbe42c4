using System.Xml;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Parses the files of one model into elements. The XML reader opens no other file.</summary>
internal sealed class XmlParser(bool readsEventTrees, CancellationToken cancellation)
{
    /// <summary>The tag of an XInclude element, whatever prefix its file gives that namespace.</summary>
    public const string IncludeTag = "xi:include";

    /// <summary>The tag of the standard's own include.</summary>
    public const string PlainIncludeTag = "include";

    /// <summary>With <see cref="MostElements"/>, this bounds the memory that a model's files can take.</summary>
    private const int MostDepth = 10_000;

    /// <summary>Of all files together, each counted as often as it is included.</summary>
    private const int MostElements = 5_000_000;

    /// <summary>Ctrl+Z, with which DOS ended a text file.</summary>
    private const char EndOfFile = '\u001A';

    private int _elements;

    /// <summary>The first event tree that has been passed over, if any.</summary>
    public Place? SkippedEventTree { get; private set; }

    public static bool IsInclude(string tag) => tag is IncludeTag or PlainIncludeTag;

    /// <summary>Descriptions, and the parts of event trees unless they are asked for: they leave a fault tree's result as it is.</summary>
    public bool IsSkipped(string tag) =>
        tag switch
        {
            "label" or "attributes" or "define-extern-library" or "define-extern-function" => true,
            "define-event-tree" or "define-initiating-event" or "define-initiating-event-group" => !readsEventTrees,
            "define-consequence" or "define-consequence-group" => !readsEventTrees,
            _ => false,
        };

    /// <summary>Gives an element that stands for the document, and the parent of each include in it.</summary>
    /// <param name="file">What to parse.</param>
    /// <param name="isIncluded">An included file may hold any number of elements, with no root around them.</param>
    public (Element Document, List<Element> Includers) Parse(TextFile file, bool isIncluded)
    {
        var entities = new FileEntities(file.Text);
        var text = entities.WithUsesMarked(WithoutDeclaration(file.Text).TrimEnd(EndOfFile));
        var settings = new XmlReaderSettings
        {
            ConformanceLevel = isIncluded ? ConformanceLevel.Auto : ConformanceLevel.Document,
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(text), settings);
            return ReadElements(reader, file, entities);
        }
        catch (XmlException exception)
        {
            var hint = exception.Message.Contains("entity")
                ? " Entities are never resolved, unless they name a file: write the text in place."
                : "";
            throw new FileFault(
                file.PlaceOf(exception.LineNumber - 1, exception.LinePosition - 1),
                $"'{file.Name}' is not well-formed XML: {exception.Message}{hint}"
            );
        }
    }

    /// <summary>
    /// Editors leave blank lines above the declaration, which XML wants first, and the reader refuses version 1.1. It
    /// has nothing more to tell, so it is overwritten with spaces, and all else keeps its line and column.
    /// </summary>
    public static string WithoutDeclaration(string text)
    {
        const string Opening = "<?xml ";
        const string Closing = "?>";

        var start = text.TakeWhile(char.IsWhiteSpace).Count();
        if (string.CompareOrdinal(text, start, Opening, 0, Opening.Length) != 0)
        {
            return text;
        }

        var closing = text.IndexOf(Closing, start, StringComparison.Ordinal);
        if (closing < 0)
        {
            return text;
        }

        var end = closing + Closing.Length;
        var blanks = text.Take(end).Select(character => character is '\r' or '\n' ? character : ' ');
        return string.Concat(blanks) + text[end..];
    }

    private static string TagOf(XmlReader reader) =>
        reader.LocalName == "include" && reader.NamespaceURI.EndsWith("/XInclude", StringComparison.Ordinal)
            ? IncludeTag
            : Dialects.StandardTag(reader.LocalName);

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

    private static void RefuseText(string text, Element parent)
    {
        const string Mend = "A value goes in an element, such as <float value=\"0.1\"/>, and a remark in <label>.";
        var stray = text.Trim();
        if (stray.Length > 0)
        {
            throw parent.Fault($"<{parent.Tag}> holds the text '{FileFault.Excerpt(stray)}'. {Mend}");
        }
    }

    private (Element Document, List<Element> Includers) ReadElements(
        XmlReader reader,
        TextFile file,
        FileEntities entities
    )
    {
        var position = (IXmlLineInfo)reader;
        var includers = new List<Element>();

        // The parent of a node at depth d is parents[d].
        List<Element> parents = [new("document", file, 0, 0, [])];

        // The depth of the element whose content is being passed over, if any.
        int? skippedDepth = null;
        var skippedTag = "";
        while (reader.Read())
        {
            var line = position.LineNumber - 1;
            var column = position.LinePosition - 1;
            var depth = reader.Depth;
            if (reader.NodeType == XmlNodeType.Element)
            {
                CountElement(depth, file, line, column);
            }

            cancellation.ThrowIfCancellationRequested();
            if (depth > skippedDepth)
            {
                if (NotesDraft.HoldsNotes(skippedTag))
                {
                    var described = parents[skippedDepth.Value];
                    (described.Notes ??= new()).Add(skippedTag, reader);
                }

                continue;
            }

            skippedDepth = null;
            if (reader.NodeType == XmlNodeType.Text && entities.PathsIn(reader.Value) is { } paths)
            {
                var includes = paths.Select(path => new Element(
                    PlainIncludeTag,
                    file,
                    line,
                    column,
                    [new("file", path)]
                ));
                parents[depth].Children.AddRange(includes);
                includers.Add(parents[depth]);
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                RefuseText(reader.Value, parents[depth]);
            }

            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            var tag = TagOf(reader);
            var isSkipped = IsSkipped(tag);
            if (isSkipped || IsInclude(tag))
            {
                skippedDepth = depth;
                skippedTag = tag;
            }

            if (isSkipped && tag == "define-event-tree")
            {
                SkippedEventTree ??= file.PlaceOf(line, column, tag.Length);
            }

            // A root is kept whatever it is, so that every document has one.
            if (isSkipped && depth > 0)
            {
                continue;
            }

            var element = new Element(tag, file, line, column, AttributesOf(reader));
            var parent = parents[depth];
            parent.Children.Add(element);
            parents.RemoveRange(depth + 1, parents.Count - depth - 1);
            parents.Add(element);
            if (IsInclude(tag))
            {
                includers.Add(parent);
            }
        }

        return (parents[0], includers);
    }

    private void CountElement(int depth, TextFile file, int line, int column)
    {
        _elements++;
        if (depth >= MostDepth || _elements > MostElements)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                file.PlaceOf(line, column),
                $"The model is past the limit of {MostElements:N0} elements, nested at most {MostDepth:N0} deep."
            );
        }
    }
}
