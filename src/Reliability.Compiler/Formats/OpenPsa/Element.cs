using System.Globalization;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>An XML element by its local name, with checked access to its parts.</summary>
internal sealed class Element(
    string tag,
    TextFile file,
    int line,
    int column,
    KeyValuePair<string, string>[] attributes
)
{
    public string Tag { get; } = tag;

    public TextFile File { get; } = file;

    public List<Element> Children { get; set; } = [];

    /// <summary>The definition that this element is, or is inside of.</summary>
    public Definition? Owner { get; set; }

    /// <summary>What a reference refers to.</summary>
    public Definition? Target { get; set; }

    public Place Place => File.PlaceOf(line, column, Tag.Length);

    /// <summary>"pumps.xml, line 12".</summary>
    public string Where => FormattableString.Invariant($"{File.Name}, line {line + 1}");

    public string? this[string attribute]
    {
        get
        {
            foreach (var pair in attributes)
            {
                if (pair.Key == attribute)
                {
                    return pair.Value;
                }
            }

            return null;
        }
    }

    public FileFault Fault(FormattableString message) => new(Place, message);

    public string Required(string attribute) =>
        this[attribute] is { Length: > 0 } value ? value : throw Fault($"<{Tag}> needs its '{attribute}' attribute.");

    public bool Boolean(string attribute) =>
        Required(attribute).ToUpperInvariant() switch
        {
            "TRUE" or "1" => true,
            "FALSE" or "0" => false,
            _ => throw Malformed(attribute, "true or false"),
        };

    public int Count(string attribute) =>
        int.TryParse(Required(attribute), NumberStyles.Integer, CultureInfo.InvariantCulture, out var count)
        && count >= 0
            ? count
            : throw Malformed(attribute, "a whole number, 0 or more");

    public double Number(string attribute) =>
        double.TryParse(Required(attribute), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) <= double.MaxValue
            ? number
            : throw Malformed(attribute, "a finite number with a decimal point, such as 0.001 or 1e-3");

    /// <summary>The children, of which there have to be from <paramref name="least"/> to <paramref name="most"/>.</summary>
    public List<Element> Arguments(int least, int most = int.MaxValue)
    {
        if (Children.Count >= least && Children.Count <= most)
        {
            return Children;
        }

        var wanted =
            most == 0 ? (FormattableString)$"no"
            : least == most ? (FormattableString)$"{least}"
            : most == int.MaxValue ? (FormattableString)$"at least {least}"
            : $"from {least} to {most}";
        throw Fault(
            $"<{Tag}> takes {wanted} element{(most == 1 || (least == 1 && most == int.MaxValue) ? "" : "s")} inside it, but has {Children.Count}."
        );
    }

    /// <summary>This element and all inside it, in the order of the file.</summary>
    public IEnumerable<Element> DescendantsAndSelf()
    {
        var pending = new Stack<Element>([this]);
        while (pending.Count > 0)
        {
            var element = pending.Pop();
            for (var child = element.Children.Count - 1; child >= 0; child--)
            {
                pending.Push(element.Children[child]);
            }

            yield return element;
        }
    }

    /// <summary>For an element that has no meaning where it stands.</summary>
    public FileFault Unexpected(string what, IEnumerable<string> expected) =>
        Fault(
            $"<{FileFault.Excerpt(Tag)}> is not {what}.{(Spelling.Nearest(Tag, expected) is { } nearest ? $" Did you mean <{nearest}>?" : "")}"
        );

    public FileFault Malformed(string attribute, string expected) =>
        Fault($"The {attribute} of <{Tag}> is '{FileFault.Excerpt(this[attribute]!)}', but must be {expected}.");
}
