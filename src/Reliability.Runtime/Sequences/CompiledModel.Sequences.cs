using Reliability.Analysis;
using Reliability.Core.Description;
using Reliability.Sequences;

namespace Reliability;

// Event trees.
public sealed partial class CompiledModel
{
    /// <summary>
    /// The sequences of the model's event trees: those of each initiating event in turn, in the order of their
    /// definitions. With alignments, each is the time-weighted total over the phases. Empty if there is no event tree.
    /// </summary>
    public IReadOnlyList<SequenceInfo> Sequences => EventTrees?.Sequences ?? [];

    /// <summary>The unions of sequences that a file names: its consequences, and then its groups of them.</summary>
    public IReadOnlyList<SequenceInfo> Consequences => EventTrees?.Consequences ?? [];

    /// <summary>
    /// Whether the model has only <see cref="Sequences"/>, and no structure that works or fails. Whatever needs one is
    /// then refused, and is asked of a sequence's <see cref="SequenceInfo.Model"/>.
    /// </summary>
    public bool IsEventTree => Description.IsEventTree;

    /// <summary>Null unless the model has event trees.</summary>
    internal EventTrees? EventTrees { get; }

    /// <summary>Null unless this is the fault tree of a sequence.</summary>
    internal SequenceSource? Source { get; init; }

    /// <summary>The <see cref="SequenceInfo.Probability"/> of each of <see cref="Sequences"/>. It does not allocate.</summary>
    /// <param name="p">The probabilities; the declared data if null.</param>
    /// <param name="results">Takes a number for each sequence.</param>
    public void SequenceProbabilities(ProbabilitySet? p, Span<double> results) =>
        RequireEventTrees().EvaluateAll(p, asFrequencies: false, Check.Room(results, Sequences.Count));

    /// <summary>The <see cref="SequenceInfo.Frequency"/> of each of <see cref="Sequences"/>. It does not allocate.</summary>
    /// <param name="p">The probabilities; the declared data if null.</param>
    /// <param name="results">Takes a number for each sequence.</param>
    public void SequenceFrequencies(ProbabilitySet? p, Span<double> results) =>
        RequireEventTrees().EvaluateAll(p, asFrequencies: true, Check.Room(results, Sequences.Count));

    /// <summary>
    /// The event that any of these sequences occurs, such as core damage. Where two of one initiating event overlap, that
    /// counts once. Over several initiating events, the frequencies add.
    /// </summary>
    /// <param name="sequences">Sequences, consequences or unions of this model, all given the same phase or none.</param>
    /// <exception cref="ArgumentException">There is none, or they are of other models or phases.</exception>
    public SequenceInfo Union(params IEnumerable<SequenceInfo> sequences)
    {
        ArgumentNullException.ThrowIfNull(sequences);
        return RequireEventTrees().Union([.. sequences]);
    }

    /// <param name="subject">What needs a structure that works or fails, as the subject of a sentence.</param>
    internal void RequireLevels(string subject = "This")
    {
        if (IsEventTree)
        {
            throw new InvalidOperationException(
                $"{subject} needs a system that works or fails, but {Name} is an event tree, whose ends have no order. "
                    + "Ask it of the Model of one of its Sequences, or of a Union of them."
            );
        }
    }

    /// <summary>The states of an outcome are its sequences. Event trees from files leave the model no states at all.</summary>
    internal void RequireStates(string subject)
    {
        if (Description.StructureType.Kind == StateKind.Boolean)
        {
            RequireLevels(subject);
        }
    }

    /// <summary>The importance for a weighted sum of the top events of fault trees that are taken from this model.</summary>
    internal IReadOnlyList<ComponentImportance> ImportanceOfSum(
        List<(CompiledModel Tree, double Weight)> terms,
        ProbabilitySet? p
    )
    {
        const int Level = 1;
        var length = Structure.SlotCount;
        var structural = new RiseAndFall[length];
        var sum = new ImportanceParts(new double[ImportanceParts.Length(length)]);
        Own(p ?? Declared).Slots.CopyTo(sum.Slots);
        var down = 0.0;
        var totalWeight = terms.Sum(term => term.Weight);
        foreach (var (tree, weight) in terms)
        {
            var part = new ImportanceParts(new double[ImportanceParts.Length(tree.JointEvaluator.Structure.SlotCount)]);
            down += weight * tree.FindImportanceParts(p, Level, part);
            var ownStructural = tree.StructuralParts(Level);
            var share = totalWeight > 0 ? weight / totalWeight : 1.0 / terms.Count;
            for (var slot = 0; slot < length; slot++)
            {
                structural[slot] = structural[slot].Plus(share, ownStructural[slot]);
                sum.Birnbaum[slot] = sum.Birnbaum[slot].Plus(weight, part.Birnbaum[slot]);
                sum.DownGiven[slot] += weight * part.DownGiven[slot];
            }

            part.Slots[..length].CopyTo(sum.Slots);
        }

        // A frequency has no complement, so what is measured against success is undefined.
        var measures = new ImportanceMeasures[GradientLength];
        sum.WriteRows(this, new(down, up: double.NaN), measures);
        return Rows(structural, measures);
    }

    /// <summary>The fault tree of a sequence takes the probabilities of the model that it comes from.</summary>
    private bool AcceptsAsWhole(CompiledModel other) =>
        Source is { HasSameVariables: true } source && source.Whole.Accepts(other);

    /// <summary>This fault tree of a sequence, with the numbers of another form of the model that it comes from.</summary>
    private CompiledModel Following(CompiledModel whole) => (Source! with { Whole = whole }).Create(Origin);

    private EventTrees RequireEventTrees() =>
        EventTrees
        ?? throw new InvalidOperationException(
            $"{Name} has no event tree. Mark a property with [Outcome], or read its files with EventTrees = true."
        );
}
