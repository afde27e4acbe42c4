using System.Text;
using System.Xml;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Collects what the <c>label</c> and <c>attributes</c> of one element hold.</summary>
/// <remarks>No result depends on them, so nothing in them is an error: what has no meaning there is passed over.</remarks>
internal sealed class NotesDraft
{
    private readonly StringBuilder _label = new();
    private readonly List<(string Name, string Value)> _attributes = [];

    public static bool HoldsNotes(string tag) => tag is "label" or "attributes";

    /// <summary>Takes the reader's node, which lies somewhere inside an element with this tag.</summary>
    public void Add(string holder, XmlReader reader)
    {
        var isText = reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA;
        if (holder == "label" && isText)
        {
            _label.Append(' ').Append(AsWritten(reader.Value));
        }

        var isAttribute =
            reader.NodeType == XmlNodeType.Element && Dialects.StandardTag(reader.LocalName) == "attribute";
        if (holder == "attributes" && isAttribute && reader.GetAttribute("name")?.Trim() is { Length: > 0 } name)
        {
            _attributes.Add((AsWritten(name), AsWritten(reader.GetAttribute("value") ?? "")));
        }
    }

    /// <summary>Null if they hold nothing. The values of a repeated attribute are joined, so that none is lost.</summary>
    public Notes? Finish()
    {
        // The line breaks and indents of a label belong to the file's layout.
        var words = _label.ToString().Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0 && _attributes.Count == 0)
        {
            return null;
        }

        var label = words.Length > 0 ? string.Join(" ", words) : null;
        var attributes = _attributes
            .GroupBy(attribute => attribute.Name, attribute => attribute.Value)
            .Select(values => new NoteAttribute(values.Key, string.Join("; ", values.Distinct())));
        return new(label, attributes.ToEquatable());
    }

    private static string AsWritten(string text) => text.Replace(FileEntities.Mark, '&');
}
