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
    private static readonly string[] s_meaningful = ["name", "type", "value", "unit", "min", "max", "model", "level"];

    public string Tag { get; } = tag;

    public TextFile File { get; } = file;

    public List<Element> Children { get; set; } = [];

    /// <summary>The definition that this element is, or is inside of.</summary>
    public Definition? Owner { get; set; }

    /// <summary>Null unless it holds a label or attributes.</summary>
    public NotesDraft? Notes { get; set; }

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

    public string Required(string attribute)
    {
        if (this[attribute] is not { Length: > 0 } value)
        {
            throw Fault($"<{Tag}> needs its '{attribute}' attribute.");
        }

        if (value.Contains(FileEntities.Mark))
        {
            throw Fault($"The {attribute} of <{Tag}> uses an entity that names a file. Write the text in place.");
        }

        return value;
    }

    /// <summary>An empty definition of this reference's name, at the same place.</summary>
    public Element AsDefinition() => new(Tag, File, line, column, [new("name", Required("name"))]);

    /// <summary>An element at the same place and with the same attributes, but other children and perhaps another tag.</summary>
    public Element Copy(List<Element> children, string? otherTag = null) =>
        new(otherTag ?? Tag, File, line, column, attributes)
        {
            Children = children,
            Owner = Owner,
            Notes = Notes,
        };

    /// <summary>Whether the two hold the same elements with the same attributes.</summary>
    public bool HasContentOf(Element other)
    {
        var mine = DescendantsAndSelf().ToList();
        var theirs = other.DescendantsAndSelf().ToList();
        return mine.Count == theirs.Count && mine.Zip(theirs, (a, b) => a.IsAlike(b)).All(isAlike => isAlike);
    }

    public bool Boolean(string attribute) =>
        Required(attribute).ToUpperInvariant() switch
        {
            "TRUE" or "1" => true,
            "FALSE" or "0" => false,
            _ => throw Malformed(attribute, "true or false"),
        };

    public int Count(string attribute)
    {
        var isInteger = int.TryParse(
            Required(attribute),
            NumberStyles.Integer,
            CultureInfo.InvariantCulture,
            out var count
        );
        if (!isInteger || count < 0)
        {
            throw Malformed(attribute, "a whole number, 0 or more");
        }

        return count;
    }

    public double Number(string attribute)
    {
        var isNumber = double.TryParse(
            Required(attribute),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (!isNumber || double.IsNaN(number) || double.IsInfinity(number))
        {
            throw Malformed(attribute, "a finite number with a decimal point, such as 0.001 or 1e-3");
        }

        return number;
    }

    /// <summary>The children, of which there have to be from <paramref name="least"/> to <paramref name="most"/>.</summary>
    public List<Element> Arguments(int least, int most = int.MaxValue)
    {
        if (Children.Count >= least && Children.Count <= most)
        {
            return Children;
        }

        var wanted = DescribeCount(least, most);
        var isSingular = most == 1 || (least == 1 && most == int.MaxValue);
        var noun = isSingular ? "element" : "elements";
        throw Fault($"<{Tag}> takes {wanted} {noun} inside it, but has {Children.Count}.");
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
    public FileFault Unexpected(string what, IEnumerable<string> expected)
    {
        var hint = Spelling.Nearest(Tag, expected) is { } nearest ? $" Did you mean <{nearest}>?" : "";
        return Fault($"<{FileFault.Excerpt(Tag)}> is not {what}.{hint}");
    }

    public FileFault Malformed(string attribute, string expected) =>
        Fault($"The {attribute} of <{Tag}> is '{FileFault.Excerpt(this[attribute]!)}', but must be {expected}.");

    private bool IsAlike(Element other) =>
        Tag == other.Tag
        && Children.Count == other.Children.Count
        && s_meaningful.All(attribute => this[attribute] == other[attribute]);

    private static string DescribeCount(int least, int most) =>
        most switch
        {
            0 => "no",
            _ when least == most => FormattableString.Invariant($"{least}"),
            int.MaxValue => FormattableString.Invariant($"at least {least}"),
            _ => FormattableString.Invariant($"from {least} to {most}"),
        };
}
