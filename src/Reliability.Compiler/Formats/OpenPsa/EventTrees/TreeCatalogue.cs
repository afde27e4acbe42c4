using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>The definitions of the event tree layer, and the alignments and substitutions.</summary>
/// <remarks>Each kind has names of its own. Only branches and functional events are private to their tree.</remarks>
internal sealed class TreeCatalogue
{
    private const string Define = "define-";

    private static readonly string[] s_kinds =
    [
        "event-tree",
        "initiating-event",
        "initiating-event-group",
        "rule",
        "consequence",
        "consequence-group",
        "alignment",
        "substitution",
    ];

    private static readonly string[] s_inTree = ["functional-event", "sequence", "branch"];

    private readonly Dictionary<(string Kind, Definition? Tree, string Name), Definition> _byName = [];
    private readonly List<Definition> _all = [];

    /// <summary>The tree that a definition stands in.</summary>
    public Dictionary<Definition, Definition> TreeOf { get; } = [];

    /// <summary>The formulas and values that instructions and substitutions hold, which are linked like gates and events.</summary>
    public List<Definition> Unnamed { get; } = [];

    public static bool Takes(string tag) => Array.Exists(s_kinds, kind => tag == Define + kind);

    /// <summary>Makes an element the definition of itself and of all that is inside it.</summary>
    public static Definition Own(DefinitionKind kind, string name, Element element, Container container)
    {
        var definition = new Definition(kind, name, element, container);
        foreach (var inner in element.DescendantsAndSelf())
        {
            inner.Owner = definition;
        }

        return definition;
    }

    public static Element InitialStateOf(Definition tree)
    {
        if (tree.Element.Children.FindAll(child => child.Tag == "initial-state") is not [var only])
        {
            throw tree.Element.Fault($"The event tree '{tree.Name}' needs exactly one <initial-state>.");
        }

        return only;
    }

    /// <summary>In the order of the files.</summary>
    /// <param name="kind">The tag that refers to one, such as "event-tree".</param>
    public List<Definition> All(string kind) => _all.FindAll(definition => definition.Element.Tag == Define + kind);

    public void Add(Element element, Container container)
    {
        if (Register(element, container, tree: null) is not { } definition || element.Tag != "define-event-tree")
        {
            return;
        }

        foreach (var child in element.Children.Where(child => child.Tag != "initial-state"))
        {
            var isOfTree = Array.Exists(s_inTree, kind => child.Tag == Define + kind);
            var mayBeInside = Takes(child.Tag) && child.Tag is not ("define-event-tree" or "define-alignment");
            if (!isOfTree && !mayBeInside)
            {
                throw child.Unexpected(
                    "a part of an event tree",
                    [.. s_inTree.Select(kind => Define + kind), "initial-state"]
                );
            }

            Register(child, container, definition);
        }
    }

    /// <summary>The definition that an element names, or else a fault at that element.</summary>
    /// <param name="kind">The tag that refers to one, such as "event-tree".</param>
    /// <param name="reference">Where it is named.</param>
    /// <param name="attribute">The attribute that holds the name.</param>
    /// <param name="tree">The tree in which it is named, if any.</param>
    public Definition Find(string kind, Element reference, string attribute = "name", Definition? tree = null)
    {
        var name = reference.Required(attribute);
        var scope = ScopeOf(kind, tree);
        if (_byName.TryGetValue((kind, scope, name), out var found))
        {
            return found;
        }

        var names = All(kind).Where(other => scope is null || TreeOf[other] == scope).Select(other => other.Name);
        var advice = Spelling.Nearest(name, names) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Add a <{Define}{kind}>.";
        var where = scope is null ? "" : $" in the event tree '{scope.Name}'";
        throw new FileFault(
            ProblemKind.UnknownName,
            reference.Place,
            $"No {kind.Replace('-', ' ')} '{FileFault.Excerpt(name)}' is defined{where}. {advice}"
        );
    }

    private static Definition? ScopeOf(string kind, Definition? tree) =>
        kind is "branch" or "functional-event" ? tree : null;

    /// <summary>Null for a definition that came before, from a file that two others include.</summary>
    private Definition? Register(Element element, Container container, Definition? tree)
    {
        var kind = element.Tag[Define.Length..];
        var name = element.Required("name");
        element.File.RequireLegible(name, () => element.Place);
        if (name.Length > Catalogue.LongestPath)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                element.Place,
                $"This name is longer than {Catalogue.LongestPath:N0} characters."
            );
        }

        var key = (kind, ScopeOf(kind, tree), name);
        if (_byName.TryGetValue(key, out var first))
        {
            if (first.Element.Place == element.Place)
            {
                return null;
            }

            throw element.Fault(
                $"The {kind.Replace('-', ' ')} '{name}' is already defined ({first.Element.Where}). Remove one definition, or rename it."
            );
        }

        var definition = Own(DefinitionKind.OfEventTrees, name, element, container);
        _byName.Add(key, definition);
        _all.Add(definition);
        if (tree is not null)
        {
            TreeOf.Add(definition, tree);
        }

        return definition;
    }
}
