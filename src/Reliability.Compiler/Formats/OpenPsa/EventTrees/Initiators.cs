using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>An initiating event that leads to a tree.</summary>
/// <param name="Definition">Where it is defined.</param>
/// <param name="Tree">Its own tree, or that of its group.</param>
/// <param name="Source">The reference to the parameter, basic event or gate that gives its frequency; null if none does.</param>
internal sealed record Initiator(Definition Definition, Definition Tree, Element? Source);

/// <summary>Reads initiating events and consequences, and the groups of each.</summary>
internal sealed class Initiators(TreeCatalogue trees, CancellationToken cancellation)
{
    /// <summary>Of all groups together, spelled out.</summary>
    private const int MostMembers = 1_000_000;

    private int _members;

    /// <summary>The references that they hold join <see cref="TreeCatalogue.Unnamed"/>.</summary>
    public List<Initiator> Read(ProblemList problems)
    {
        var treeOf = new Dictionary<Definition, Definition>();
        foreach (var pair in MembersOfAll("initiating-event"))
        {
            if (TreeNamedBy(pair.Key) is { } tree)
            {
                pair.Value.ForEach(member => Assign(treeOf, member, tree, pair.Key));
            }
        }

        var initiators = new List<Initiator>();
        foreach (var definition in trees.All("initiating-event"))
        {
            if (treeOf.TryGetValue(definition, out var tree))
            {
                initiators.Add(new(definition, tree, SourceOf(definition)));
            }
            else
            {
                problems.Add(
                    ProblemKind.UnusedDefinition,
                    definition.Element.Place,
                    $"The initiating event '{definition.Name}' names no event tree, so it has no sequences. Add its event-tree attribute."
                );
            }
        }

        return initiators;
    }

    /// <summary>The consequences and then their groups, each as a union of sequences.</summary>
    /// <param name="sequences">The position of each sequence that a path of an initiating event ends in.</param>
    public EquatableArray<ConsequenceTable> Consequences(
        Dictionary<(Definition Initiator, Definition Sequence), SequenceIndex> sequences
    )
    {
        SequenceIndex SequenceOf(Definition consequence)
        {
            if (consequence.Element.Children is not [{ Tag: "initiating-event" } start, { Tag: "sequence" } end])
            {
                throw consequence.Element.Fault($"A consequence is an <initiating-event> and then a <sequence>.");
            }

            var initiator = trees.Find(start.Tag, start);
            var sequence = trees.Find(end.Tag, end);
            if (!sequences.TryGetValue((initiator, sequence), out var index))
            {
                const string Mend =
                    "Name a sequence in which one does; after a link, that is a sequence of the linked tree.";
                throw end.Fault($"No path from '{initiator.Name}' ends in '{sequence.Name}'. {Mend}");
            }

            return index;
        }

        ConsequenceTable TableOf(Definition union, List<Definition> members) =>
            new(new(union.Name, union.Element.Notes?.Finish()?.Label), members.Select(SequenceOf).ToEquatable());

        var members = MembersOfAll("consequence");
        var unions = trees.All("consequence").Concat(trees.All("consequence-group"));
        return unions.Select(union => TableOf(union, members[union])).ToEquatable();
    }

    private static void Assign(
        Dictionary<Definition, Definition> treeOf,
        Definition member,
        Definition tree,
        Definition by
    )
    {
        if (treeOf.TryGetValue(member, out var other) && other != tree)
        {
            throw by.Element.Fault(
                $"This leads '{member.Name}' to the event tree '{tree.Name}', but it already leads to '{other.Name}'. It can have only one."
            );
        }

        treeOf[member] = tree;
    }

    private Definition? TreeNamedBy(Definition definition)
    {
        if (definition.Element["event-tree"] is not null)
        {
            return trees.Find("event-tree", definition.Element, "event-tree");
        }

        return trees.TreeOf.TryGetValue(definition, out var around) ? around : null;
    }

    private Element? SourceOf(Definition initiator)
    {
        if (initiator.Element.Arguments(0, 1) is not [var source])
        {
            return null;
        }

        if (source.Tag is "consequence" or "consequence-group")
        {
            const string Mend =
                "Link the sequences to its tree with <event-tree>, which also keeps what the trees share.";
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                source.Place,
                $"'{initiator.Name}' starts from a <{source.Tag}>, which is not supported. {Mend}"
            );
        }

        if (source.Tag is "event" or "basic-event" or "gate")
        {
            var holder = initiator.Element.Copy([source]);
            trees.Unnamed.Add(TreeCatalogue.Own(DefinitionKind.Gate, "", holder, initiator.Container));
        }

        return source;
    }

    /// <summary>For each definition of a kind, itself; and for each group of them, those in it at any depth.</summary>
    private Dictionary<Definition, List<Definition>> MembersOfAll(string kind)
    {
        var group = kind + "-group";
        List<Element> PartsOf(Element element)
        {
            if (element.Tag == "define-" + kind)
            {
                return [];
            }

            return element
                .Arguments(1)
                .ConvertAll(member =>
                    member.Tag == kind || member.Tag == group
                        ? trees.Find(member.Tag, member).Element
                        : throw member.Unexpected($"a <{kind}> or a <{group}>", [])
                );
        }

        var members = new Dictionary<Definition, List<Definition>>();
        var walk = new Walk(PartsOf, cancellation);
        foreach (var element in trees.All(kind).Concat(trees.All(group)).SelectMany(root => walk.From(root.Element)))
        {
            var inner = PartsOf(element).ConvertAll(part => members[part.Owner!]);
            _members += (int)Math.Min(MostMembers + 1L, inner.Sum(list => (long)list.Count));
            if (_members > MostMembers)
            {
                throw new FileFault(
                    ProblemKind.PastLimit,
                    element.Place,
                    $"The groups are past the limit of {MostMembers:N0} members in all."
                );
            }

            members.Add(
                element.Owner!,
                inner.Count == 0 ? [element.Owner!] : [.. inner.SelectMany(list => list).Distinct()]
            );
        }

        return members;
    }
}
