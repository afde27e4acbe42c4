using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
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
        "define-event-tree",
        "define-initiating-event",
        "define-alignment",
        "define-substitution",
    ];

    // Gates, basic events and house events share one set of names. Each is here by its path and, if public, by its name.
    private readonly Dictionary<string, Definition> _events = [];
    private readonly Dictionary<string, Definition> _parameters = [];
    private readonly Dictionary<string, Definition> _groups = [];
    private readonly Dictionary<string, Element> _containers = [];

    private readonly List<(Definition Repeat, Definition First)> _repeats = [];

    /// <summary>Those of the first file that has any.</summary>
    private Notes? _notesOfModel;

    /// <summary>The last parts of the private events' names.</summary>
    private HashSet<string> PrivateEventNames =>
        field ??= [
            .. _events
                .Values.Where(known => known.Name != known.Element["name"])
                .Select(known => known.Element["name"]!),
        ];

    /// <summary>In the order of the files.</summary>
    public List<Definition> Definitions { get; } = [];

    public TreeCatalogue Trees { get; } = new();

    /// <summary>The files have event trees, which were not asked for.</summary>
    public bool HasSkippedEventTrees { get; set; }

    /// <summary>The label and attributes of the fault tree that holds a gate, or else of the whole model.</summary>
    public Notes? NotesAround(Definition? gate)
    {
        var notesOfTree = _containers.TryGetValue(gate?.Container.Tree ?? "", out var tree)
            ? tree.Notes?.Finish()
            : null;
        return notesOfTree ?? _notesOfModel;
    }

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

        _notesOfModel ??= root.Notes?.Finish();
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
                case var tag when TreeCatalogue.Takes(tag):
                    Trees.Add(element, container);
                    break;
                case "define-mission":
                    throw Unsupported(element);
                default:
                    Define(KindOf(element), element, container);
                    break;
            }
        }
    }

    /// <summary>Settles what depends on all files, once they are added.</summary>
    public void Complete(ProblemList problems)
    {
        Definitions.FindAll(definition => definition.Group is not null).ForEach(Enrol);
        Definitions.RemoveAll(definition => definition.Element.Target is not null);
        foreach (var (repeat, first) in _repeats)
        {
            if (!MeansTheSame(repeat, first))
            {
                throw DefinedTwice(repeat, first);
            }

            // A file that two others include is no mistake.
            if (repeat.Element.Place != first.Element.Place)
            {
                const string Mend = "Remove one, or rename it if another is meant.";
                problems.Add(
                    ProblemKind.UnusedDefinition,
                    repeat.Element.Place,
                    $"'{repeat.Name}' is already defined in the same way ({first.Element.Where}), so the two are one. {Mend}"
                );
            }
        }
    }

    /// <summary>
    /// Makes a public basic event of a reference that means nothing, as the standard does. Null if it asks for something
    /// else, or seems to be after a private event.
    /// </summary>
    public Definition? Imply(Element reference)
    {
        var name = reference.Required("name");
        var lastDot = name.LastIndexOf('.');
        var isPath = lastDot > 0 && _containers.ContainsKey(name[..lastDot]);
        var isTaken = Find(name, null, reference.Owner!.Container) is not null || PrivateEventNames.Contains(name);
        if (isPath || isTaken || Formulas.KindOf(reference) is not (null or DefinitionKind.BasicEvent))
        {
            return null;
        }

        var definition = NewDefinition(DefinitionKind.BasicEvent, reference.AsDefinition(), s_model);
        Register(definition);
        Definitions.Add(definition);
        return definition;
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
            : "Define it, or add the file that does to the model's files.";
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

        // A file that two others include brings the very same container twice.
        if (_containers.TryGetValue(path, out var first) && first.Place != element.Place)
        {
            throw element.Fault($"'{path}' is already defined ({first.Where}). Remove one definition, or rename it.");
        }

        _containers[path] = element;
        var tree = parent.Parent is null ? path : parent.Tree;
        return new(path + ".", tree, IsPrivate(element, parent), parent);
    }

    private void AddGroup(Element element, Container container)
    {
        if (Define(DefinitionKind.Group, element, container) is not { } group)
        {
            return;
        }

        // Members take the role of their group, unless they give their own.
        var inGroup = container with { IsPrivate = IsPrivate(element, container) };
        foreach (var member in GroupParts.Of(element).Members)
        {
            // It keeps its place in the order, but gets its name only once it is known whether a definition has that.
            var definition = NewDefinition(DefinitionKind.BasicEvent, member, inGroup);
            definition.Group = group;
            Definitions.Add(definition);
        }
    }

    /// <summary>Null for one that only repeats an earlier definition.</summary>
    private Definition? Define(DefinitionKind kind, Element element, Container container)
    {
        var definition = NewDefinition(kind, element, container);
        if (HolderOfName(definition) is not { } first)
        {
            Register(definition);
            Definitions.Add(definition);
            return definition;
        }

        if (first.Name != definition.Name || !first.Element.HasContentOf(element))
        {
            throw DefinedTwice(definition, first);
        }

        TableOf(kind)[PathOf(element, container)] = first;
        _repeats.Add((definition, first));
        return null;
    }

    private static Definition NewDefinition(DefinitionKind kind, Element element, Container container)
    {
        var path = PathOf(element, container);
        var name = IsPrivate(element, container) ? path : element.Required("name");
        var definition = new Definition(kind, name, element, container);
        foreach (var inner in element.DescendantsAndSelf())
        {
            inner.Owner = definition;
        }

        return definition;
    }

    private static FileFault DefinedTwice(Definition second, Definition first)
    {
        var mend =
            second.Group is not null && first.Group is not null
                ? "An event can be in one common-cause group only, and only once."
                : "Remove one definition, or rename it.";
        return second.Element.Fault(
            $"'{second.Name}' is already defined, as a {Definition.Describe(first.Kind)} ({first.Element.Where}). {mend}"
        );
    }

    /// <summary>The definition that already has this one's name or path.</summary>
    private Definition? HolderOfName(Definition definition)
    {
        var table = TableOf(definition.Kind);
        var path = PathOf(definition.Element, definition.Container);
        return table.TryGetValue(path, out var holder) || table.TryGetValue(definition.Name, out holder)
            ? holder
            : null;
    }

    private void Register(Definition definition)
    {
        var table = TableOf(definition.Kind);
        table[definition.Name] = definition;
        table[PathOf(definition.Element, definition.Container)] = definition;
    }

    /// <summary>A group defines a member that has no definition of its own, and otherwise refers to that.</summary>
    private void Enrol(Definition member)
    {
        if (HolderOfName(member) is not { } defined)
        {
            Register(member);
            return;
        }

        if (defined.Kind != DefinitionKind.BasicEvent || defined.Group is not null)
        {
            throw DefinedTwice(member, defined);
        }

        defined.Group = member.Group;
        member.Element.Target = defined;
    }

    /// <summary>The same words can mean other things in another container.</summary>
    private bool MeansTheSame(Definition repeat, Definition first) =>
        repeat
            .Element.DescendantsAndSelf()
            .Where(element => element.Tag == "parameter" || Formulas.IsReference(element))
            .All(reference =>
            {
                var name = reference.Required("name");
                DefinitionKind? kind = reference.Tag == "parameter" ? DefinitionKind.Parameter : null;
                return Find(name, kind, repeat.Container) == Find(name, kind, first.Container);
            });
}
