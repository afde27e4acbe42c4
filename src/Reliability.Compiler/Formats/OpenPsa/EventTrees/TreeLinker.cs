using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Checks the form of event trees, rules and phases, and resolves the names that they have for each other.</summary>
/// <remarks>All trees are checked, also those that no initiating event leads to.</remarks>
internal sealed class TreeLinker(TreeCatalogue trees, CancellationToken cancellation)
{
    private static readonly string[] s_ends = ["fork", "sequence", "branch"];
    private static readonly string[] s_instructions =
    [
        "collect-formula",
        "collect-expression",
        "set-house-event",
        "set-gate",
        "set-basic-event",
        "set-parameter",
        "if",
        "block",
        "rule",
        "event-tree",
    ];

    // For each element that has been checked: the link that running it can reach, and the collection.
    private readonly Dictionary<Element, Element> _links = [];
    private readonly Dictionary<Element, Element> _collections = [];

    // For each part of a branch, the fork that comes next.
    private readonly Dictionary<Element, Element> _nextForks = [];
    private readonly Dictionary<Definition, int> _columns = [];

    /// <summary>The instructions that set something.</summary>
    public List<Element> Settings { get; } = [];

    /// <summary>The name and state of the functional event of each path.</summary>
    public HashSet<(string Name, string State)> States { get; } = [];

    /// <param name="withTrees">False to check only the phases, and the rules that they use.</param>
    public void Link(bool withTrees)
    {
        trees.All("functional-event").ForEach(column => _columns.Add(column, _columns.Count));
        string[] kinds = withTrees ? ["event-tree", "branch", "sequence", "rule", "alignment"] : ["alignment"];
        var walk = new Walk(PartsOf, cancellation);
        foreach (var element in kinds.SelectMany(trees.All).SelectMany(root => walk.From(root.Element)))
        {
            Finish(element);
        }
    }

    private static List<Element> Instructions(IEnumerable<Element> elements)
    {
        var instructions = elements.ToList();
        if (instructions.Find(element => !s_instructions.Contains(element.Tag)) is { } stray)
        {
            var isEnd = s_ends.Contains(stray.Tag);
            throw stray.Unexpected(
                isEnd ? "allowed here: it can only be the last element of a branch" : "an instruction",
                isEnd ? [] : s_instructions
            );
        }

        return instructions;
    }

    private static bool IsBranch(Element element) => element.Tag is "initial-state" or "path" or "define-branch";

    private static List<Element> PartsOfBranch(Element branch)
    {
        var last = branch.Children.LastOrDefault();
        if (last is null || s_instructions.Contains(last.Tag))
        {
            throw branch.Fault($"<{branch.Tag}> has to end in a <fork>, a <sequence> or a <branch>.");
        }

        if (!s_ends.Contains(last.Tag))
        {
            throw last.Unexpected("the end of a branch", s_ends);
        }

        return [.. Instructions(branch.Children.Take(branch.Children.Count - 1)), last];
    }

    /// <summary>Checks an element as the walk enters it, and gives those that can run as a part of it.</summary>
    private List<Element> PartsOf(Element element)
    {
        if (IsBranch(element))
        {
            return PartsOfBranch(element);
        }

        switch (element.Tag)
        {
            case "define-event-tree":
                return [TreeCatalogue.InitialStateOf(element.Owner!)];
            case "define-alignment":
                return Alignment.PhasesOf(element);
            case "define-sequence" or "define-rule" or "define-phase" or "block":
                return Instructions(element.Children);
            case "fork":
                return PathsOf(element);
            case "sequence" or "branch" or "rule" or "event-tree":
                element.Arguments(0, 0);
                element.Target = trees.Find(element.Tag, element, tree: TreeAround(element));
                return [element.Target.Element];
            case "if":
                return Instructions(element.Arguments(2, 3).Skip(1));
            default:
                AddContent(element);
                return [];
        }
    }

    private Definition? TreeAround(Element element)
    {
        var owner = element.Owner!;
        return trees.TreeOf.TryGetValue(owner, out var tree) ? tree : owner;
    }

    private List<Element> PathsOf(Element fork)
    {
        fork.Target = trees.Find("functional-event", fork, "functional-event", TreeAround(fork));
        var states = new HashSet<string>();
        foreach (var path in fork.Arguments(1))
        {
            if (path.Tag != "path")
            {
                throw path.Unexpected("a <path>, which is all that a fork holds", []);
            }

            var state = path.Required("state");
            if (!states.Add(state))
            {
                throw path.Fault(
                    $"This fork already has a path for the state '{FileFault.Excerpt(state)}'. Rename one."
                );
            }

            States.Add((fork.Target.Name, state));
        }

        return fork.Children;
    }

    /// <summary>What an instruction collects or sets becomes a definition, so that it is linked and read like any other.</summary>
    private void AddContent(Element instruction)
    {
        instruction.Arguments(1, 1);
        var name = "";
        if (instruction.Tag.StartsWith("set-", StringComparison.Ordinal))
        {
            name = instruction.Required("name");
            if (instruction["direction"] is not (null or "forward" or "backward" or "both"))
            {
                throw instruction.Malformed("direction", "forward, backward or both");
            }

            Settings.Add(instruction);
        }
        else
        {
            _collections.Add(instruction, instruction);
        }

        var kind = instruction.Tag switch
        {
            "collect-formula" or "set-gate" => DefinitionKind.Gate,
            "set-house-event" => DefinitionKind.HouseEvent,
            "set-basic-event" => DefinitionKind.BasicEvent,
            _ => DefinitionKind.Parameter,
        };
        trees.Unnamed.Add(TreeCatalogue.Own(kind, name, instruction, instruction.Owner!.Container));
    }

    /// <summary>The checks that need those of an element's parts.</summary>
    private void Finish(Element element)
    {
        if (IsBranch(element))
        {
            element.Children.ForEach(RefuseLink);
            Inherit(_nextForks, element, [element.Children[^1]]);
            return;
        }

        switch (element.Tag)
        {
            case "fork":
                element.Children.ForEach(path => CheckOrder(element, path));
                _nextForks.Add(element, element);
                break;
            case "branch":
                Inherit(_nextForks, element, [element.Target!.Element]);
                break;
            case "event-tree":
                _links.Add(element, element);
                break;
            case "rule":
                Inherit(_links, element, [element.Target!.Element]);
                Inherit(_collections, element, [element.Target.Element]);
                break;
            case "define-rule" or "block" or "if":
                Inherit(_links, element, element.Children);
                Inherit(_collections, element, element.Children);
                break;
            case "define-phase":
                element.Children.ForEach(RefuseLink);
                element.Children.ForEach(RefuseCollection);
                break;
        }
    }

    private static void Inherit(Dictionary<Element, Element> found, Element element, List<Element> parts)
    {
        if (parts.Find(found.ContainsKey) is { } part)
        {
            found.Add(element, found[part]);
        }
    }

    private void RefuseLink(Element instruction)
    {
        if (_links.TryGetValue(instruction, out var link))
        {
            throw instruction.Fault(
                $"This links to the tree '{link.Target!.Name}' ({link.Where}), which only a <define-sequence> can do. Move it there."
            );
        }
    }

    private void RefuseCollection(Element instruction)
    {
        if (_collections.TryGetValue(instruction, out var collection))
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                instruction.Place,
                $"A phase can only set values, but this has a <{collection.Tag}> ({collection.Where}). Move it to the event tree."
            );
        }
    }

    /// <summary>Functional events are the columns of the tree, so a path passes each at most once, from left to right.</summary>
    private void CheckOrder(Element fork, Element path)
    {
        if (!_nextForks.TryGetValue(path, out var next) || _columns[next.Target!] > _columns[fork.Target!])
        {
            return;
        }

        var name = next.Target!.Name;
        if (next.Target == fork.Target)
        {
            throw next.Fault(
                $"A path forks on '{name}' again ({fork.Where}). Define a further functional event for this fork."
            );
        }

        throw next.Fault(
            $"A path forks on '{name}' after '{fork.Target!.Name}' ({fork.Where}). Define the functional events in the order of the forks."
        );
    }
}
