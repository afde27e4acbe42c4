using System.Collections.ObjectModel;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Sequences;

/// <summary>The event trees of one model.</summary>
internal sealed class EventTrees
{
    /// <summary>The name of a union lists this many of its parts.</summary>
    private const int MostNamed = 4;

    private readonly bool[] _isRead;
    private readonly Dictionary<CompiledStructure, Evaluator> _kernels;
    private readonly bool _dependsOnTime;

    /// <summary>For each initiating event, the totals that give its sequences: one for all, or one for each.</summary>
    private readonly TreeEvaluator[][] _totals;
    private readonly Lazy<ReadOnlyCollection<SequenceInfo>> _sequences;
    private readonly Lazy<ReadOnlyCollection<SequenceInfo>> _consequences;

    /// <summary>It is made while the model is, and so asks nothing of it yet.</summary>
    /// <param name="model">Its owner.</param>
    /// <param name="tables">Those of the model.</param>
    /// <param name="origin">The trees of a model that differs only in its numbers, whose kernels serve these too.</param>
    public EventTrees(CompiledModel model, StoredTables tables, EventTrees? origin)
    {
        Model = model;
        Tables = tables;
        var trees = tables.Sequences!;
        _isRead = origin?._isRead ?? VariablesRead(tables);
        _kernels = origin?._kernels ?? trees.Structures.Distinct().ToDictionary(one => one, one => new Evaluator(one));
        _dependsOnTime = tables.Data.Kept.Any(expression => tables.Data.Depends(expression, ExpressionUses.Time));

        TreeEvaluator[] TotalsOf(InitiatorTable initiator) =>
            [
                .. initiator
                    .Diagrams.Take(initiator.Sequences.Count)
                    .Select(diagrams => EvaluatorOf(initiator, diagrams.Total)),
            ];
        _totals = [.. trees.Initiators.Select(TotalsOf)];
        _sequences = new(() => Array.AsReadOnly([.. Enumerable.Range(0, _totals.Length).SelectMany(SequencesOf)]));
        _consequences = new(() => Array.AsReadOnly([.. trees.Consequences.Select(ConsequenceOf)]));
    }

    public CompiledModel Model { get; }

    public StoredTables Tables { get; }

    public SequenceTables Stored => Tables.Sequences!;

    public int NodeCount => _kernels.Keys.Sum(structure => structure.NodeCount);

    public IReadOnlyList<SequenceInfo> Sequences => _sequences.Value;

    public IReadOnlyList<SequenceInfo> Consequences => _consequences.Value;

    /// <summary>Whether the outcome of some tree depends on the variable.</summary>
    public bool Reads(int variable) => _isRead[variable];

    /// <summary>The union of some sequences of one initiating event.</summary>
    /// <param name="sequences">Their positions, under that of the initiating event.</param>
    /// <param name="phase">The position of the phase that is given; null for the total.</param>
    /// <param name="name">The union's.</param>
    public Selection Select(IGrouping<int, int> sequences, int? phase, string name)
    {
        var initiator = Stored.Initiators[sequences.Key];
        var covers = initiator.IsShared ? default : sequences.Order().ToEquatable();
        var diagrams = initiator.Diagrams.FirstOrDefault(candidate => candidate.Covers == covers)
            ?? throw new InvalidOperationException(
                $"The sequences of '{initiator.Name}' overlap in too many ways for one diagram, so '{name}' cannot be formed. "
                    + "Define it as a consequence group in the file, or let the success paths collect the negated fault trees."
            );
        var tree = EvaluatorOf(initiator, phase is { } given ? diagrams.Phases[given] : diagrams.Total);
        return new(tree, initiator.IsShared ? [.. sequences] : [0], name);
    }

    public void EvaluateAll(ProbabilitySet? p, bool asFrequencies, Span<double> results)
    {
        using var kept = Scratch.Rent(Tables.Data.Kept.Count);
        FillKept(p, kept.Span);
        foreach (var trees in _totals)
        {
            foreach (var tree in trees)
            {
                var count = tree.Initiator.IsShared ? tree.Initiator.Sequences.Count : 1;
                tree.EvaluateAll(p, kept.Span, asFrequencies, results[..count]);
                results = results[count..];
            }
        }
    }

    /// <summary>Writes the frequencies and collected expressions, at the time of these probabilities.</summary>
    public void FillKept(ProbabilitySet? p, Span<double> values)
    {
        if (values.Length == 0)
        {
            return;
        }

        // Probabilities that were made from parameters bring the frequencies of those.
        if (p is not null && p.Model != Model && p.Model.Origin == Model.Origin)
        {
            Model.Own(p).Model.EventTrees!.FillKept(p, values);
            return;
        }

        var data = Tables.Data;
        var laws = Model.TimeEvaluator.Laws;
        var (t, regime) = p?.Time is { } time ? (time, Regime.WithRepair) : data.Declared;
        using var work = Scratch.Rent(_dependsOnTime ? laws.WorkLength : 0);
        if (_dependsOnTime)
        {
            laws.Run(laws.Varying, t, regime, work.Span);
        }

        for (var position = 0; position < values.Length; position++)
        {
            values[position] = laws.ValueOf(data.Kept[position], work.Span).Value;
            if (!Domain.NonNegative.Contains(values[position]))
            {
                throw Invalid(values[position], regime);
            }
        }
    }

    public SequenceInfo Union(SequenceInfo[] sequences)
    {
        if (sequences.Length == 0)
        {
            throw new ArgumentException("A union needs at least one sequence, but none is given.", nameof(sequences));
        }

        foreach (var sequence in sequences)
        {
            ArgumentNullException.ThrowIfNull(sequence, nameof(sequences));
            if (sequence.Trees != this)
            {
                throw new ArgumentException(
                    $"'{sequence}' belongs to another model than this {Model.Name}. Call Union on the model that gave it.",
                    nameof(sequences)
                );
            }

            if (sequence.Phase != sequences[0].Phase)
            {
                throw new ArgumentException(
                    $"'{sequences[0]}' and '{sequence}' are not given the same phase. Join the totals, and take the Phases of the union.",
                    nameof(sequences)
                );
            }
        }

        var names = sequences.Select(sequence => sequence.Name).Distinct().ToList();
        var more = names.Count > MostNamed ? FormattableString.Invariant($" or {names.Count - MostNamed} more") : "";
        var name = string.Join(" or ", names.Take(MostNamed)) + more;
        return new(this, new(name, null), sequences.SelectMany(sequence => sequence.Members), sequences[0].PhaseIndex);
    }

    private static bool[] VariablesRead(StoredTables tables)
    {
        var isRead = new bool[tables.Structure.VariableCount];
        var modules = tables.Sequences!.Structures.SelectMany(structure => structure.Modules);
        foreach (var input in modules.SelectMany(module => module.Inputs).Where(tables.Structure.IsVariable))
        {
            isRead[input] = true;
        }

        return isRead;
    }

    private TreeEvaluator EvaluatorOf(InitiatorTable initiator, TreeDiagram diagram) =>
        new(this, initiator, diagram, diagram.Structure is null ? null : _kernels[diagram.Structure]);

    private InvalidOperationException Invalid(double value, Regime regime)
    {
        var subject = $"A frequency or collected expression of {Model.Name}";
        if (double.IsNaN(value) && regime == Regime.LongRun)
        {
            return new(
                $"{subject} depends on time. Give the model a MissionTime, or pass probabilities after SetTime."
            );
        }

        return new(FormattableString.Invariant($"{subject} is {value}, but must be {Domain.NonNegative.Describe()}."));
    }

    private IEnumerable<SequenceInfo> SequencesOf(int initiator) =>
        Stored
            .Initiators[initiator]
            .Sequences.Select((name, sequence) => new SequenceInfo(this, name, [new(initiator, sequence)], null));

    private SequenceInfo ConsequenceOf(ConsequenceTable consequence) =>
        new(this, consequence.Name, consequence.Members, phase: null);
}
