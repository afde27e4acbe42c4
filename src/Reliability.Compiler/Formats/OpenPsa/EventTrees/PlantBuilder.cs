using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Finishes a model from what the walk has found, once each of its formulas has a gate.</summary>
internal sealed class PlantBuilder(
    PlantWalk walk,
    TreeCatalogue trees,
    Variants variants,
    Dictionary<Element, NamedGate> values,
    DefinitionBuilder builder,
    ProblemList problems
)
{
    private readonly Dictionary<(Definition Initiator, Definition Sequence), SequenceIndex> _sequences = [];

    /// <param name="source">What is asked for.</param>
    /// <param name="top">Null if the model has only event trees.</param>
    /// <param name="cancellation">Stops the work.</param>
    public SystemDefinition Build(FileSource source, Definition? top, CancellationToken cancellation)
    {
        var alignments = walk.Alignments.ConvertAll(alignment => Alignment.Declare(alignment, builder));
        var ordered = trees.All("sequence");
        var initiators = walk.Trees.Select((tree, index) => InitiatorOf(tree, index, ordered)).ToEquatable();
        var whole = top is null ? AllTrees(initiators, source.Place) : TopOf(top, alignments);
        var system = builder.Build(source.ModelName, whole, StateType.Boolean, isFaultTree: true, source.MissionTime);
        WarnOfAlignments(system.Data);
        if (!source.EventTrees)
        {
            return walk.Choices.Count == 0 ? system : system with { EventTrees = new() { Choices = walk.Choices } };
        }

        if (initiators.Count == 0 && trees.All("event-tree").Count + trees.All("initiating-event").Count == 0)
        {
            problems.Add(
                ProblemKind.NoEffect,
                source.Place,
                $"The files of '{source.ModelName}' define no event tree. Add the file that does, or leave EventTrees out."
            );
        }

        return system with
        {
            Description = system.Description with { IsEventTree = top is null },
            Forks = walk.Trees.Select(tree => FileForks.Of(tree, values)).OfType<TreeOutline>().ToEquatable(),
            EventTrees = new()
            {
                Initiators = initiators,
                Choices = walk.Choices,
                Alignments = alignments.Select(alignment => alignment.Describe()).ToEquatable(),
                Consequences = new Initiators(trees, cancellation).Consequences(_sequences),
            },
        };
    }

    /// <summary>A model without a top event still has a structure. It is constant, and no analysis reads it.</summary>
    private NamedGate AllTrees(EquatableArray<InitiatorDefinition> initiators, Place place)
    {
        var never = builder.Gates.False;
        var inputs = initiators.Select(initiator => new NamedGate(initiator.Name, never, initiator.Top));
        return builder.AddBlock("", "event trees", never, inputs, place);
    }

    /// <summary>The top gate as it is in whichever phases hold, and only where the substitutions are met.</summary>
    private NamedGate TopOf(Definition top, List<Alignment> alignments)
    {
        if (walk.Tops is [[var only]])
        {
            return values[only];
        }

        var gates = builder.Gates;
        var cases = new List<int>();
        foreach (var (phases, formulas) in walk.Combinations.Zip(walk.Tops, (phases, formulas) => (phases, formulas)))
        {
            var inPhases = alignments.Select((alignment, index) => alignment.IsIn(phases[index], gates));
            cases.Add(gates.And([.. inPhases, AllOf(formulas)]));
        }

        // Where no phase changes the top gate, it is better off without them.
        var isAlike = walk.Tops.Select(AllOf).Distinct().Count() == 1;
        var gate = isAlike ? AllOf(walk.Tops[0]) : gates.Or(cases);
        var conditions = alignments.Select(alignment => alignment.Variable).OfType<NamedGate>();
        var inputs = walk.Tops.SelectMany(formulas => formulas).Select(formula => values[formula]).Concat(conditions);
        return builder.AddBlock("", alignments.Count > 0 ? "by phase" : "and", gate, inputs, top.Element.Place);
    }

    private int AllOf(List<Element> formulas) => builder.Gates.And(formulas.Select(formula => values[formula].Gate));

    private InitiatorDefinition InitiatorOf(WalkedTree tree, int index, List<Definition> allSequences)
    {
        var initiator = tree.Initiator.Definition;
        var paths = tree.Cases.SelectMany(walked => walked.Paths).ToList();
        var reached = new HashSet<Definition>(paths.Select(path => path.End.Target!));
        walk.Budget.Spend(allSequences.Count, initiator.Element);
        var sequences = allSequences.FindAll(reached.Contains);
        for (var position = 0; position < sequences.Count; position++)
        {
            _sequences.Add((initiator, sequences[position]), new(index, position));
        }

        var named = NamedFrequency(tree);
        var lanes = new Dictionary<object, int>();
        TreeCase CaseOf(WalkedCase walked)
        {
            WarnOfDifferences(walked);
            var initiated = walked.Gate is null ? builder.Gates.True : values[walked.Gate].Gate;
            var built = walked.Paths.Select(path => PathOf(path, walked, initiator, lanes)).ToEquatable();
            return new(Keep(named ?? walked.Frequency), initiated, AllOf(walked.Conditions), built);
        }

        var cases = tree.Cases.Select(CaseOf).ToEquatable();
        var inputs = tree.Cases.SelectMany(PlantWalk.FormulasOf).Select(formula => values[formula]);
        var top = builder.AddBlock("", "event tree", builder.Gates.False, inputs, tree.Initiator.Tree.Element.Place);
        var names = sequences.Select(sequence => new SequenceName(
            sequence.Name,
            sequence.Element.Notes?.Finish()?.Label
        ));
        return new(initiator.Name, top.Part, names.ToEquatable(), cases, tree.IsPartial);
    }

    /// <summary>The frequency as a number that programs can change; null unless it is one number in all phases.</summary>
    private int? NamedFrequency(WalkedTree tree)
    {
        var frequencies = tree
            .Cases.Select(walked => walked.Gate is null ? walked.Frequency : null)
            .Distinct()
            .ToList();
        return frequencies is [{ } only]
            ? SequenceRules.NameFrequency(tree.Initiator.Definition.Name, only, builder.Data)
            : null;
    }

    private TreePath PathOf(WalkedPath path, WalkedCase walked, Definition initiator, Dictionary<object, int> lanes)
    {
        var together = path.Formulas.Concat(walked.Conditions);
        walk.Budget.Spend(walked.Conditions.Count, path.End);
        variants.RequireOneProbability(walked.Gate is null ? together : together.Append(walked.Gate), path.End);

        // Lane 0 is that of the paths without expressions.
        var lane = 0;
        if (path.Lane is not null && !lanes.TryGetValue(path.Lane, out lane))
        {
            lane = lanes.Count + 1;
            lanes.Add(path.Lane, lane);
        }

        var end = new PathEnd(_sequences[(initiator, path.End.Target!)].Sequence, lane, Keep(path.Factor));
        var formulas = path.Formulas.Select(formula => values[formula].Gate).ToEquatable();
        return new(end, formulas, Keep(path.Share), path.End.Place);
    }

    private int? Keep(int? expression) => expression is { } number ? builder.Data.Keep(number) : null;

    private void WarnOfDifferences(WalkedCase walked)
    {
        static bool IsEmpty(WalkedPath path) => path.Formulas.Count == 0 && path.Factor is null;

        var collecting = new HashSet<Definition>(
            walked.Paths.Where(path => !IsEmpty(path)).Select(path => path.End.Target!)
        );
        foreach (var end in walked.Paths.Where(IsEmpty).Select(path => path.End))
        {
            if (collecting.Contains(end.Target!))
            {
                problems.Add(
                    ProblemKind.AmbiguousFile,
                    end.Place,
                    $"This path to '{end.Target!.Name}' collects nothing, so it is certain, as the standard says. SCRAM leaves it out."
                );
            }
        }

        if (walked.Conditions.Count > 0 && walked.Paths.Find(path => path.Formulas.Count == 0) is { } unrelated)
        {
            problems.Add(
                ProblemKind.AmbiguousFile,
                unrelated.End.Place,
                $"This path collects no formula, yet the substitutions lower its value, as in SCRAM: they are conditions on every sequence."
            );
        }
    }

    private void WarnOfAlignments(LawSet data)
    {
        var withPhases = walk.Alignments.FindAll(alignment => alignment.Element.Children.Count > 1);
        if (withPhases.Count > 0 && data.Expressions.Any(expression => expression.Kind == ExpressionKind.Time))
        {
            const string Scram =
                "SCRAM multiplies that time by the phase's fraction, which the standard does not ask for.";
            problems.Add(
                ProblemKind.AmbiguousFile,
                withPhases[0].Element.Place,
                $"In every phase of '{withPhases[0].Name}', the events are read at the whole mission time. {Scram}"
            );
        }

        if (walk.Alignments is [var first, var second, ..])
        {
            const string Scram = "SCRAM takes one alignment at a time, and ignores the others.";
            problems.Add(
                ProblemKind.AmbiguousFile,
                second.Element.Place,
                $"The phases of '{first.Name}' and '{second.Name}' are taken to combine independently. {Scram}"
            );
        }
    }
}
