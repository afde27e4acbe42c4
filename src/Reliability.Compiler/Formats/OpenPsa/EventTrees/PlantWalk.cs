using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>The paths of one initiating event in one combination of phases.</summary>
/// <param name="Frequency">Its expression; null if it has none.</param>
/// <param name="Gate">The flavoured gate that is the initiating event, if one is.</param>
/// <param name="Conditions">Those of the substitutions, flavoured.</param>
/// <param name="Paths">In the order of the file.</param>
internal sealed record WalkedCase(int? Frequency, Element? Gate, List<Element> Conditions, List<WalkedPath> Paths);

/// <summary>An initiating event with a case for each combination of phases.</summary>
internal sealed record WalkedTree(Initiator Initiator, List<WalkedCase> Cases, bool IsPartial);

/// <summary>Finds the formulas that a model is made of: those of its top gate and of its paths, in every phase.</summary>
internal sealed class PlantWalk
{
    private readonly Catalogue _catalogue;
    private readonly DataBuilder _data;
    private readonly ProblemList _problems;
    private readonly TreeLinker _linker;
    private readonly List<Definition> _conditions;
    private readonly List<Initiator> _initiators;
    private readonly Flavouring _flavouring;
    private readonly PathWalker _walker;
    private readonly bool _readsTrees;

    /// <summary>Checks the trees and notes the formulas in them, which the <see cref="Linker"/> has to resolve next.</summary>
    public PlantWalk(
        FileSource source,
        Catalogue catalogue,
        NumberTranslator numbers,
        DataBuilder data,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        _catalogue = catalogue;
        _data = data;
        _problems = problems;
        _readsTrees = source.EventTrees;
        Budget = new(cancellation);
        _flavouring = new(catalogue, numbers, Budget, problems, cancellation);
        _walker = new(_flavouring, numbers, data, Budget, problems);

        var trees = catalogue.Trees;
        _linker = new(trees, cancellation);
        _linker.Link(_readsTrees);
        _conditions = trees.All("substitution").ConvertAll(Substitutions.ConditionOf);
        trees.Unnamed.AddRange(_conditions);
        _initiators = _readsTrees ? new Initiators(trees, cancellation).Read(problems) : [];
        Alignments = trees.All("alignment");
        Combinations = Alignment.Combinations(Alignments);
    }

    public TreeBudget Budget { get; }

    public List<Definition> Alignments { get; }

    public List<int[]> Combinations { get; }

    /// <summary>For each combination of phases, the top gate and then the substitutions' conditions. Empty without a top.</summary>
    public List<List<Element>> Tops { get; } = [];

    public List<WalkedTree> Trees { get; } = [];

    /// <inheritdoc cref="PathWalker.Choices"/>
    public EquatableArray<FixedChoice> Choices => _walker.Choices.ToEquatable();

    /// <summary>Every formula that has been found.</summary>
    public IEnumerable<Element> Roots =>
        Tops.SelectMany(formulas => formulas).Concat(Trees.SelectMany(tree => tree.Cases).SelectMany(FormulasOf));

    public static IEnumerable<Element> FormulasOf(WalkedCase walked)
    {
        var formulas = walked.Paths.SelectMany(path => path.Formulas).Concat(walked.Conditions);
        return walked.Gate is null ? formulas : formulas.Prepend(walked.Gate);
    }

    /// <summary>Walks the model once it is linked.</summary>
    public void Run(Definition? top)
    {
        // Most files have nothing that could flavour their top gate, and need no search for it.
        if (!_readsTrees && Alignments.Count == 0)
        {
            Tops.Add([top!.Element, .. _conditions.Select(condition => condition.Element)]);
            return;
        }

        ResolveSettings();
        FindTests();
        if (top is not null)
        {
            Tops.AddRange(Combinations.Select(phases => TopIn(top, InPhases(phases, initiator: null))));
        }

        Trees.AddRange(_initiators.Select(Walk));
        foreach (var tree in _catalogue.Trees.All("event-tree").Where(tree => !_walker.Visited.Contains(tree)))
        {
            _problems.Add(
                ProblemKind.UnusedDefinition,
                tree.Element.Place,
                $"Nothing leads to the event tree '{tree.Name}', so it gives no sequences. Name it in a <define-initiating-event>."
            );
        }
    }

    private void ResolveSettings()
    {
        // All instructions that give a house event the same value make the same flavour.
        var houses = new Dictionary<(Definition, bool), Element>();
        foreach (var instruction in _linker.Settings)
        {
            var replacement = instruction.Owner!;
            var subject = Find(instruction, replacement.Kind);
            var value = instruction;
            if (subject.Kind == DefinitionKind.HouseEvent)
            {
                var truth = Formulas.HouseValue(instruction);
                replacement.Name = $"{subject.Name}={(truth ? "true" : "false")}";
                value = houses.TryGetValue((subject, truth), out var first) ? first : instruction;
                houses[(subject, truth)] = value;
            }
            else
            {
                RefuseGroupMember(subject, instruction, "be set");
                replacement.Original = subject;
            }

            _flavouring.Settable.Add(subject);
            _walker.Settings.Add(instruction, (subject, value));
        }

        foreach (var source in _initiators.Select(initiator => initiator.Source))
        {
            if (source?.Target is { Kind: DefinitionKind.BasicEvent } start)
            {
                RefuseGroupMember(start, source, "be an initiating event");
                _flavouring.Settable.Add(start);
            }
        }
    }

    private Definition Find(Element instruction, DefinitionKind kind)
    {
        var name = instruction.Required("name");
        var from = instruction.Owner!.Container;
        return _catalogue.Find(name, kind, from)
            ?? throw new FileFault(
                ProblemKind.UnknownName,
                instruction.Place,
                $"{_catalogue.Unknown(name, kind, from)}"
            );
    }

    private static void RefuseGroupMember(Definition definition, Element where, string use)
    {
        if (definition.Group is { } group)
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                where.Place,
                $"'{definition.Name}' takes its probability from the common-cause group '{group.Name}', so it cannot {use}."
            );
        }
    }

    /// <summary>A test of a misspelt name is false, which would leave out what it guards without a word.</summary>
    private void FindTests()
    {
        string[] kinds = _readsTrees ? ["event-tree", "rule", "alignment", "initiating-event"] : [];
        var holders = kinds.SelectMany(_catalogue.Trees.All).Concat(_readsTrees ? _catalogue.Definitions : []);
        var initiators = new HashSet<string>(_catalogue.Trees.All("initiating-event").Select(one => one.Name));
        foreach (var test in holders.SelectMany(holder => holder.Element.DescendantsAndSelf()).Where(Flavouring.IsTest))
        {
            var name = test.Required("name");
            string? cause;
            if (test.Tag == "test-initiating-event")
            {
                cause = initiators.Contains(name) ? null : $"there is no initiating event '{FileFault.Excerpt(name)}'";
            }
            else
            {
                var state = test.Required("state");
                var unknown = $"no fork on '{FileFault.Excerpt(name)}' has the state '{FileFault.Excerpt(state)}'";
                cause = _linker.States.Contains((name, state)) ? null : unknown;
                _walker.Tested.Add(name);
            }

            if (cause is not null)
            {
                _problems.Add(
                    ProblemKind.NoEffect,
                    test.Place,
                    $"This test is always false, because {cause}. Correct the name."
                );
            }
        }
    }

    private Flavour InPhases(int[] phases, string? initiator)
    {
        var flavour = new Flavour(initiator);
        for (var index = 0; index < phases.Length; index++)
        {
            var phase = Alignments[index].Element.Children[phases[index]];
            var before = flavour;
            flavour = _walker.Prepare(flavour, phase.Children);
            if (before.Settings.FirstOrDefault(pair => flavour.Settings[pair.Key] != pair.Value).Key is { } twice)
            {
                const string Mend = "Join the two into one alignment, with a phase for each combination.";
                throw new FileFault(
                    ProblemKind.UnsupportedConstruct,
                    phase.Place,
                    $"This phase sets '{twice.Name}', and so does a phase of another alignment that can hold at the same time. {Mend}"
                );
            }
        }

        return flavour;
    }

    private List<Element> TopIn(Definition top, Flavour flavour)
    {
        // By way of a reference, since a phase may set the top gate itself.
        var reference = top.Element.Copy([], "gate");
        reference.Target = top;
        return [_flavouring.Apply(flavour, reference).Target!.Element, .. ConditionsIn(flavour)];
    }

    private List<Element> ConditionsIn(Flavour flavour) =>
        _conditions.ConvertAll(condition => _flavouring.Apply(flavour, condition.Element));

    private WalkedTree Walk(Initiator initiator)
    {
        _walker.HasMetLonePath = false;
        var occurred = Occurred(initiator);
        var cases = Combinations.ConvertAll(phases =>
            Walk(initiator, InPhases(phases, initiator.Definition.Name), occurred)
        );
        return new(initiator, cases, _walker.HasMetLonePath);
    }

    /// <summary>For an initiating event that is a basic event, the true house event that stands for it in its own tree.</summary>
    private static Element? Occurred(Initiator initiator)
    {
        if (initiator.Source is not { Target: { Kind: DefinitionKind.BasicEvent } start } source)
        {
            return null;
        }

        var house = source.Copy([source.Copy([], "true")], "define-house-event");
        return TreeCatalogue.Own(DefinitionKind.HouseEvent, $"{start.Name}=true", house, start.Container).Element;
    }

    private WalkedCase Walk(Initiator initiator, Flavour flavour, Element? occurred)
    {
        var what = $"The frequency of '{initiator.Definition.Name}'";
        int? frequency = null;
        Element? gate = null;
        if (initiator.Source is { } source)
        {
            if (occurred is not null)
            {
                frequency = FrequencyOfEvent(source.Target!, flavour, what);
                flavour = flavour.With(source.Target!, occurred);
            }
            else if (Formulas.IsReference(source))
            {
                // Each sequence is then "the gate and the path", whose probability is its frequency.
                gate = _flavouring.Apply(flavour, source.Owner!.Element);
                frequency = _data.Constant(1);
            }
            else
            {
                frequency = _walker.Amount(_flavouring.Apply(flavour, source), what);
            }
        }

        return new(frequency, gate, ConditionsIn(flavour), _walker.PathsOf(initiator.Tree, flavour));
    }

    /// <summary>The event's expression is a frequency here, so it may be above 1. Null if the event has none.</summary>
    private int? FrequencyOfEvent(Definition start, Flavour flavour, string what)
    {
        var definition = flavour.Settings.TryGetValue(start, out var setting) ? setting : start.Element;
        return definition.Children is [var expression]
            ? _walker.Amount(_flavouring.Apply(flavour, expression), what)
            : null;
    }
}
