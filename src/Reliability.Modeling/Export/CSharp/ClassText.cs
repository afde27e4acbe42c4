using System.Globalization;
using System.Text;
using Reliability.Core.Description;

namespace Reliability.Modeling;

/// <summary>A property of the class being written.</summary>
internal sealed record ClassProperty(string Name, StateType Type, List<string> Attributes)
{
    /// <summary>Its expression; null for a partial property, which the generator completes.</summary>
    public string? Body { get; init; }

    public bool IsVariable { get; init; }

    /// <summary>It stands for a member of a common-cause group that the structure does not read.</summary>
    public bool IsUnused { get; init; }

    public string? OriginalName { get; init; }

    public Notes? Notes { get; init; }

    public string NameOf => $"nameof({Name})";
}

/// <summary>
/// Collects the members of a class, and writes them out. Users' text reaches it only as identifiers, comments and literals.
/// </summary>
internal sealed class ClassText
{
    private const int LongestList = 90;

    /// <summary>Keywords, the members that every model gets, and the names that the class's own text relies on.</summary>
    private static readonly HashSet<string> s_reserved =
    [
        .. """
            abstract as async await base bool break byte case catch char checked class const continue decimal default delegate do
            double dynamic else enum event explicit extension extern false field file finally fixed float for foreach global goto
            if implicit in int interface internal is lock long nameof namespace new null object operator out override params
            partial private protected public readonly record ref required return sbyte scoped sealed short sizeof stackalloc
            static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using value value__ var
            virtual void volatile when while with _ __arglist __makeref __reftype __refvalue
            Model Compiled Probabilities Parameters Batch Availability Unavailability StateProbabilities ExpectedPerformance
            Gradient ReliabilityAt UnreliabilityAt AvailabilityAt UnavailabilityAt DerivativeAt CriticalComponents CopyStatesTo
            Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString Distribution Reliability System
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    private readonly Dictionary<StateType, (string Name, string[] Members)> _enums = [];
    private readonly Dictionary<string, (string Name, double Value)> _constants = [];
    private readonly string _originalName;

    /// <param name="name">The model's.</param>
    /// <param name="memberNames">Those that its members would like to have.</param>
    public ClassText(string name, IReadOnlyCollection<string> memberNames)
    {
        // A member cannot be named as its class is. A type whose name is all lower case gets a warning.
        _originalName = name;
        var capitalised = char.ToUpperInvariant(name.FirstOrDefault('N')) + name[Math.Min(1, name.Length)..];
        Name = new NamePool(memberNames, isReserved: s_reserved.Contains).Invent(capitalised);
        Names = new(memberNames, isReserved: member => member == Name || s_reserved.Contains(member));
    }

    public string Name { get; }

    public NamePool Names { get; }

    public List<string> Attributes { get; } = [];

    public List<ClassProperty> Properties { get; } = [];

    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>On one line if they are short, and otherwise on as many as it takes.</summary>
    public static string Join(string separator, IEnumerable<string> items)
    {
        var text = new StringBuilder();
        var lineStart = 0;
        foreach (var item in items)
        {
            if (text.Length > 0 && text.Length - lineStart + item.Length > LongestList)
            {
                text.Append(separator.TrimEnd()).Append("\n        ");
                lineStart = text.Length;
            }
            else if (text.Length > 0)
            {
                text.Append(separator);
            }

            text.Append(item);
        }

        return text.ToString();
    }

    /// <summary>An attribute without its brackets. An argument that is null is left out.</summary>
    public static string Attribute(string name, params IEnumerable<string?> arguments)
    {
        var given = Join(", ", arguments.OfType<string>());
        return given.Length == 0 ? name : $"{name}({given})";
    }

    /// <summary>A named argument, or null if it has no value.</summary>
    public static string? Argument(string name, double? value) =>
        value is { } given ? $"{name} = {Number(given)}" : null;

    /// <summary>A named string, or null if it has no value. Whatever could end or disguise the literal is escaped.</summary>
    public static string? TextArgument(string name, string? value)
    {
        static bool IsPlain(char letter) => char.IsLetterOrDigit(letter) || letter is >= ' ' and <= '~';
        static string Spelt(char letter) =>
            letter switch
            {
                '"' or '\\' => $"\\{letter}",
                _ when IsPlain(letter) => letter.ToString(),
                _ => FormattableString.Invariant($"\\u{(int)letter:X4}"),
            };

        return value is null ? null : $"{name} = \"{string.Concat(value.Select(Spelt))}\"";
    }

    public static string? Flag(string name, bool isSet) => isSet ? $"{name} = true" : null;

    public static string List(string name, IEnumerable<string> items) => $"{name} = [{Join(", ", items)}]";

    public ClassProperty Add(ClassProperty property)
    {
        // An enum is named after the first property that has it.
        if (property.Type.Kind == StateKind.Enum)
        {
            DeclareEnum(property.Type, property.Name);
        }

        Properties.Add(property);
        return property;
    }

    public string NameOf(StateType type) =>
        type.Kind switch
        {
            StateKind.Boolean => "bool",
            StateKind.Integer => "int",
            _ => DeclareEnum(type, like: "System").Name,
        };

    /// <summary>A value of a type.</summary>
    public string Literal(StateType type, int value)
    {
        if (type.Kind == StateKind.Boolean)
        {
            return value == 0 ? "false" : "true";
        }

        var member = type.Values.Span.IndexOf(value);
        return member < 0 ? Number(value) : $"{NameOf(type)}.{_enums[type].Members[member]}";
    }

    /// <summary>The constant that stands for a file's parameter.</summary>
    public string Constant(string parameter, double value)
    {
        if (!_constants.TryGetValue(parameter, out var constant))
        {
            constant = (Names.Invent(parameter), value);
            _constants.Add(parameter, constant);
        }

        return constant.Name;
    }

    public (string Name, string[] Members) DeclareEnum(StateType type, string like)
    {
        if (!_enums.TryGetValue(type, out var declared))
        {
            var members = new NamePool(type.Names, isReserved: member =>
                s_reserved.Contains(member) && !char.IsUpper(member[0])
            );
            declared = (Names.Invent(like + "State"), [.. type.Names.Select(members.Take)]);
            _enums.Add(type, declared);
        }

        return declared;
    }

    public string Write(Notes? notes)
    {
        var constants = _constants.Values.Select(constant =>
            $"    private const double {constant.Name} = {Number(constant.Value)};\n"
        );
        List<string> members =
        [
            string.Concat(constants),
            .. _enums.Select(entry => Write(entry.Key)),
            .. Properties.Select(Write),
        ];

        var text = new StringBuilder("using Reliability;\n\n");
        var isRenamed = !Name.Equals(_originalName, StringComparison.OrdinalIgnoreCase);
        text.Append(Comment(isRenamed ? _originalName : null, notes, indent: ""));
        text.AppendJoin("", Attributes.Select(attribute => $"[{attribute}]\n"));
        text.Append("public partial class ").Append(Name).Append("\n{\n");
        text.AppendJoin("\n", members.Where(member => member.Length > 0));
        return text.Append("}\n").ToString();
    }

    private static string Comment(string? originalName, Notes? notes, string indent)
    {
        string?[] parts = [originalName, notes?.Label];
        var summary = string.Join(": ", parts.OfType<string>());
        var remarks = string.Join(
            "; ",
            (notes?.Attributes ?? default).Select(attribute => $"{attribute.Name} = {attribute.Value}")
        );
        string Line(string tag, string content) =>
            content.Length == 0 ? "" : $"{indent}/// <{tag}>{Escaped(content)}</{tag}>\n";
        return Line("summary", summary) + Line("remarks", remarks);
    }

    /// <summary>Text that stays text, on one line of a doc comment.</summary>
    private static string Escaped(string text)
    {
        // Formatting characters can make code look other than it is, and C# ends a line at the two separators.
        static bool IsUnsafe(Rune rune) =>
            rune.Value is 0xFFFE or 0xFFFF
            || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
            || Rune.IsWhiteSpace(rune);

        var line = string.Concat(text.EnumerateRunes().Select(rune => IsUnsafe(rune) ? " " : rune.ToString()));
        return new StringBuilder(line).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").ToString();
    }

    private string Write(StateType type)
    {
        var (name, members) = _enums[type];
        var lines = members.Zip(type.Values, (member, value) => $"        {member} = {Number(value)},\n");
        return $"    public enum {name}\n    {{\n{string.Concat(lines)}    }}\n";
    }

    private string Write(ClassProperty property)
    {
        var text = new StringBuilder(
            Comment(property.OriginalName == property.Name ? null : property.OriginalName, property.Notes, "    ")
        );
        text.AppendJoin("", property.Attributes.Select(attribute => $"    [{attribute}]\n"));
        var signature = $"{NameOf(property.Type)} {property.Name}";
        var accessors = property.IsVariable ? "get; set;" : "get;";
        text.Append(
            property.Body is { } body
                ? $"    public {signature} => {body};\n"
                : $"    public partial {signature} {{ {accessors} }}\n"
        );
        return property.IsUnused
            ? $"#pragma warning disable REL002 // The factors of its group count it, though no block reads it.\n"
                + $"{text}#pragma warning restore REL002\n"
            : text.ToString();
    }
}
