using System.Collections.ObjectModel;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Evaluation;
using Reliability.Sequences;

namespace Reliability;

/// <summary>
/// One end of an event tree after one initiating event, or a union of such. Its figures are exact: successes count, and
/// so does all that its fault trees share. It is safe to share between threads.
/// </summary>
public sealed class SequenceInfo
{
    private readonly SequenceName _name;
    private readonly Lazy<Selection[]> _selections;
    private readonly Lazy<ReadOnlyCollection<SequenceInfo>> _phases;

    internal SequenceInfo(EventTrees trees, SequenceName name, IEnumerable<SequenceIndex> members, int? phase)
    {
        Trees = trees;
        _name = name;
        PhaseIndex = phase;
        Members = [.. members.Distinct().OrderBy(member => member.Initiator)];
        var initiators = Members.Select(member => trees.Stored.Initiators[member.Initiator]);
        InitiatingEvent = string.Join(", ", initiators.Select(initiator => initiator.Name).Distinct());

        var phases = trees.Stored.Phases;
        Phase = phase is { } given ? phases[given] : null;
        var positions = Enumerable.Range(0, phase is null ? phases.Count : 0);
        _phases = new(() =>
            Array.AsReadOnly([.. positions.Select(position => new SequenceInfo(trees, name, Members, position))])
        );
        _selections = new(() =>
            [.. Members.GroupBy(member => member.Initiator, member => member.Sequence).Select(Select)]
        );
    }

    /// <summary>The name of the sequence or consequence, or the member of the outcome's enum.</summary>
    public string Name => _name.Name;

    /// <summary>The label that its file gives it; null if there is none.</summary>
    public string? Label => _name.Label;

    /// <summary>The name of the initiating event, or of the outcome's property. Those of a union are joined by commas.</summary>
    public string InitiatingEvent { get; }

    /// <summary>The phase that is given, as "Alignment.Phase"; null for the time-weighted total.</summary>
    public string? Phase { get; }

    /// <summary>The same sequence given each phase of each alignment. Empty without alignments, or if a phase is given.</summary>
    public IReadOnlyList<SequenceInfo> Phases => _phases.Value;

    /// <summary>
    /// A fault tree whose top event is this sequence, on which every analysis works. It takes the probabilities of the
    /// whole model too, unless its paths collect expressions: those become further basic events.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// It is a union over several initiating events, or its collected expressions come to more than 1.
    /// </exception>
    public CompiledModel Model =>
        _selections.Value is [var only]
            ? only.Model
            : throw new InvalidOperationException(
                $"'{Name}' follows several initiating events, which no one fault tree can hold. "
                    + "Use its Importance, CutSets and Uncertainty, or take the Union of one initiating event's sequences."
            );

    internal EventTrees Trees { get; }

    internal SequenceIndex[] Members { get; }

    internal int? PhaseIndex { get; }

    /// <summary>
    /// The probability given the initiating event. For a union over several, it is given that one of them occurs, and
    /// NaN unless each has a frequency.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    public double Probability(ProbabilitySet? p = null) => Evaluate(p).Probability;

    /// <summary>How often it occurs, in the unit of the initiating event's frequency; NaN if that has none.</summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    public double Frequency(ProbabilitySet? p = null) => Evaluate(p).Frequency;

    /// <summary>
    /// The importance of every component for the <see cref="Frequency"/>, or for the <see cref="Probability"/> if the
    /// initiating event has no frequency. Birnbaum importance is in that unit, and success criticality is NaN.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <exception cref="InvalidOperationException">It follows several initiating events, and one has no frequency.</exception>
    public IReadOnlyList<ComponentImportance> Importance(ProbabilitySet? p = null)
    {
        var kept = Kept(p);
        return Trees.Model.ImportanceOfSum([.. Terms().Select(term => (term.Model, term.Weight(kept)))], p);
    }

    /// <summary>
    /// Lists the minimal sets of failures that lead to it, lazily and the most frequent first. The successes are dropped
    /// from each, so their sum overstates it.
    /// </summary>
    /// <param name="p">The probabilities, which are read at once; the declared data if left out.</param>
    /// <exception cref="InvalidOperationException">
    /// It follows several initiating events, and one has no frequency; or components depend on each other.
    /// </exception>
    public IEnumerable<SequenceCutSet> CutSets(ProbabilitySet? p = null)
    {
        var kept = Kept(p);
        var probabilities = Trees.Model.Own(p ?? Trees.Model.Declared).Snapshot();
        IEnumerable<SequenceCutSet> SetsOf(SequenceTerm term)
        {
            var factor = term.Factor(kept);
            var weight = term.Tree.HasFrequency ? term.Weight(kept) : double.NaN;
            return term
                .Model.CutSetsWithoutSuccesses()
                .MostProbableFirst(probabilities)
                .Select(set => (Set: set, Probability: set.Probability(probabilities)))
                .Select(one => new SequenceCutSet(
                    term.Tree.Initiator.Name,
                    one.Set,
                    factor * one.Probability,
                    weight * one.Probability
                ));
        }

        return Merged([.. Terms().Select(SetsOf)]);
    }

    /// <summary>
    /// Draws every uncertain number once in each of many trials, and gives the distribution of the
    /// <see cref="Frequency"/>, or of the <see cref="Probability"/> if the initiating event has no frequency.
    /// </summary>
    /// <param name="options">The trials and the seed. A sequence has no level.</param>
    /// <param name="progress">Takes the fraction that is done, rising to 1, from one thread at a time.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="InvalidOperationException">
    /// As for <see cref="CompiledModel.Uncertainty"/>; or it follows several initiating events, and one has no frequency.
    /// </exception>
    public UncertaintyResult Uncertainty(
        UncertaintyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        if (options?.Level.Value is not null)
        {
            throw new ArgumentException("A sequence has no levels. Leave Level out.", nameof(options));
        }

        return Trees.Model.RunTrials(options, new(Terms(), Trees.Tables.Data), progress, cancellationToken);
    }

    /// <summary>Such as <c>Leak: Damage</c>, with the phase if one is given.</summary>
    public override string ToString() =>
        Phase is null ? $"{InitiatingEvent}: {Name}" : $"{InitiatingEvent}: {Name} in {Phase}";

    /// <summary>Each list is in order, so the next set is always at the head of one.</summary>
    private static IEnumerable<SequenceCutSet> Merged(IEnumerable<SequenceCutSet>[] lists)
    {
        var heads = new PriorityQueue<IEnumerator<SequenceCutSet>, double>();
        void Advance(IEnumerator<SequenceCutSet> list)
        {
            if (list.MoveNext())
            {
                var set = list.Current;
                heads.Enqueue(list, double.IsNaN(set.Frequency) ? -set.Probability : -set.Frequency);
            }
        }

        Array.ForEach(lists, list => Advance(list.GetEnumerator()));
        while (heads.TryDequeue(out var first, out _))
        {
            yield return first.Current;
            Advance(first);
        }
    }

    private Selection Select(IGrouping<int, int> sequences) => Trees.Select(sequences, PhaseIndex, Name);

    private double[] Kept(ProbabilitySet? p)
    {
        var kept = new double[Trees.Tables.Data.Kept.Count];
        Trees.FillKept(p, kept);
        return kept;
    }

    private SequenceTerm[] Terms()
    {
        var selections = _selections.Value;
        if (selections.Length > 1 && Array.Find(selections, one => !one.Tree.HasFrequency) is { } lacking)
        {
            throw new InvalidOperationException(
                $"'{Name}' follows several initiating events, which cannot be weighed against each other: "
                    + $"'{lacking.Tree.Initiator.Name}' has no frequency. Give it one."
            );
        }

        return [.. selections.SelectMany(selection => selection.Terms)];
    }

    private (double Probability, double Frequency) Evaluate(ProbabilitySet? p)
    {
        using var kept = Scratch.Rent(Trees.Tables.Data.Kept.Count);
        Trees.FillKept(p, kept.Span);
        if (_selections.Value is [var only])
        {
            var alone = only.Evaluate(p, kept.Span);
            return (alone.Probability, alone.Frequency);
        }

        var frequency = 0.0;
        var initiations = 0.0;
        foreach (var selection in _selections.Value)
        {
            var part = selection.Evaluate(p, kept.Span);
            frequency += part.Frequency;
            initiations += part.Initiations;
        }

        return (Nearly.Probability(frequency / initiations), frequency);
    }
}
