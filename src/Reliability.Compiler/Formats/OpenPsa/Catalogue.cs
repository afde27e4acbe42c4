using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>The definitions of all of a model's files, and what a name means where it is used.</summary>
internal sealed class Catalogue(CancellationToken cancellation)
{
    /// <summary>Of a name with the path before it. This bounds the nesting of components too.</summary>
    public const int LongestPath = 1_000;

    private static readonly Container s_model = new("", "", false, null);
    private static readonly string[] s_contents =
    [
        "define-fault-tree",
        "define-component",
        "model-data",
        "define-gate",
        "define-basic-event",
        "define-house-event",
        "define-parameter",
        "define-CCF-group",
    ];

    // Gates, basic events and house events share one set of names. Each is here by its path and, if public, by its name.
    private readonly Dictionary<string, Definition> _events = [];
    private readonly Dictionary<string, Definition> _parameters = [];
    private readonly Dictionary<string, Definition> _groups = [];
    private readonly Dictionary<string, Element> _containers = [];

    /// <summary>In the order of the files.</summary>
    public List<Definition> Definitions { get; } = [];

    public void Add(Element root)
    {
        if (!DocumentReader.IsRoot(root))
        {
            throw root.Fault(
                $"The root element of an Open-PSA file is <opsa-mef>, but this one is <{FileFault.Excerpt(root.Tag)}>."
            );
        }

        var pending = new Stack<(Element Element, Container Container)>();
        void Open(Element parent, Container container)
        {
            // Last first, so that they come off the stack in the order of the file.
            for (var child = parent.Children.Count - 1; child >= 0; child--)
            {
                pending.Push((parent.Children[child], container));
            }
        }

        Open(root, s_model);
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (element, container) = pending.Pop();
            switch (element.Tag)
            {
                case "model-data":
                    Open(element, container);
                    break;
                case "define-fault-tree" when container.Parent is not null:
                    throw element.Fault(
                        $"A fault tree cannot be inside another. Move it out, or make it a <define-component>."
                    );
                case "define-fault-tree" or "define-component":
                    Open(element, Enter(element, container));
                    break;
                case "define-CCF-group":
                    AddGroup(element, container);
                    break;
                case "define-substitution" or "define-alignment":
                    throw Unsupported(element);
                default:
                    Define(KindOf(element), element, container, group: null);
                    break;
            }
        }
    }

    /// <summary>A name in its own container first; then a public name or a whole path; then a name in a container further out.</summary>
    /// <param name="name">The reference.</param>
    /// <param name="kind">What it has to be; null for any event.</param>
    /// <param name="from">Where it is used; null from outside the files.</param>
    public Definition? Find(string name, DefinitionKind? kind, Container? from)
    {
        var table = TableOf(kind);
        Definition? At(string key) =>
            table.TryGetValue(key, out var definition) && IsOf(kind, definition) ? definition : null;

        var found = from is null ? null : At(from.Prefix + name);
        found ??= At(name);
        for (var outer = from?.Parent; found is null && outer is not null; outer = outer.Parent)
        {
            found = At(outer.Prefix + name);
        }

        return found;
    }

    /// <summary>Says that a name means nothing, and what may have been meant.</summary>
    public string Unknown(string name, DefinitionKind? kind, Container? from)
    {
        var table = TableOf(kind);
        var what = kind is { } known ? Definition.Describe(known) : "event";
        if (kind != DefinitionKind.Parameter && Find(name, null, from) is { } other)
        {
            return $"'{name}' is a {Definition.Describe(other.Kind)} ({other.Element.Where}), not a {what}.";
        }

        var names = Definitions
            .Where(definition => TableOf(definition.Kind) == table && IsOf(kind, definition))
            .Select(definition => definition.Name)
            .ToList();
        return $"No {what} '{FileFault.Excerpt(name)}' is defined. {Advice(name, names)}";
    }

    private static bool IsOf(DefinitionKind? kind, Definition definition) => kind is null || kind == definition.Kind;

    private static string Advice(string unknown, List<string> names)
    {
        if (names.Find(path => path.EndsWith("." + unknown, StringComparison.Ordinal)) is { } hidden)
        {
            return $"A private one is reached by its path, such as '{hidden}'.";
        }

        return Spelling.Nearest(unknown, names) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : "Define it, or add the file that does to the [OpenPsa] attribute.";
    }

    private static FileFault Unsupported(Element element)
    {
        const string Mend = "Remove it, and express it with gates or house events.";
        var construct = element.Tag["define-".Length..];
        return new(
            ProblemKind.UnsupportedConstruct,
            element.Place,
            $"<{element.Tag}> '{element["name"]}' would change the result, and {construct}s are not supported. {Mend}"
        );
    }

    private static DefinitionKind KindOf(Element element) =>
        element.Tag switch
        {
            "define-gate" => DefinitionKind.Gate,
            "define-basic-event" => DefinitionKind.BasicEvent,
            "define-house-event" => DefinitionKind.HouseEvent,
            "define-parameter" => DefinitionKind.Parameter,
            _ => throw element.Unexpected("a definition of the Open-PSA format", s_contents),
        };

    private static bool IsPrivate(Element element, Container container) =>
        element["role"] switch
        {
            null => container.IsPrivate,
            "private" => true,
            "public" => false,
            _ => throw element.Malformed("role", "public or private"),
        };

    private static string PathOf(Element element, Container container)
    {
        var path = container.Prefix + element.Required("name");
        element.File.RequireLegible(path, () => element.Place);
        if (path.Length > LongestPath)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                element.Place,
                $"This name, with those of the containers around it, is longer than {LongestPath:N0} characters."
            );
        }

        return path;
    }

    private Dictionary<string, Definition> TableOf(DefinitionKind? kind) =>
        kind switch
        {
            DefinitionKind.Parameter => _parameters,
            DefinitionKind.Group => _groups,
            _ => _events,
        };

    private Container Enter(Element element, Container parent)
    {
        var path = PathOf(element, parent);
        if (_containers.TryGetValue(path, out var first))
        {
            throw element.Fault($"'{path}' is already defined ({first.Where}). Remove one definition, or rename it.");
        }

        _containers.Add(path, element);
        var tree = parent.Parent is null ? path : parent.Tree;
        return new(path + ".", tree, IsPrivate(element, parent), parent);
    }

    private void AddGroup(Element element, Container container)
    {
        var group = Define(DefinitionKind.Group, element, container, group: null);

        // Members take the role of their group, unless they give their own.
        var inGroup = container with { IsPrivate = IsPrivate(element, container) };
        foreach (var member in GroupParts.Of(element).Members)
        {
            Define(DefinitionKind.BasicEvent, member, inGroup, group);
        }
    }

    private Definition Define(DefinitionKind kind, Element element, Container container, Definition? group)
    {
        var path = PathOf(element, container);
        var name = IsPrivate(element, container) ? path : element.Required("name");
        var definition = new Definition(kind, name, element, container) { Group = group };
        Register(name, definition);
        if (path != name)
        {
            Register(path, definition);
        }

        foreach (var inner in element.DescendantsAndSelf())
        {
            inner.Owner = definition;
        }

        Definitions.Add(definition);
        return definition;
    }

    private void Register(string key, Definition definition)
    {
        var table = TableOf(definition.Kind);
        if (table.TryGetValue(key, out var first))
        {
            var mend =
                definition.Group is null && first.Group is null
                    ? "Remove one definition, or rename it."
                    : "A common-cause group defines its members, so they have no other definition or group.";
            throw definition.Element.Fault(
                $"'{key}' is already defined, as a {Definition.Describe(first.Kind)} ({first.Element.Where}). {mend}"
            );
        }

        table.Add(key, definition);
    }
}
