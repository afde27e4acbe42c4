using System.Runtime.CompilerServices;
using Reliability.Analysis;
using Reliability.Core.Analysis;
using Reliability.Evaluation;

namespace Reliability.Live;

/// <summary>
/// How far an observed system is from a level, in changes of components. It is thread-safe, and allocates only on the
/// first call for a level.
/// </summary>
/// <remarks>
/// A component whose state is <see cref="StateRange.Unknown"/> is taken to be in its best. Such a condition may have any
/// value, and the system works only if it does so for all of them.
/// </remarks>
internal sealed class Margins
{
    private readonly CompiledModel _model;
    private readonly ComponentInfo[] _byVariable;
    private readonly int[] _conditions;
    private readonly StateCosts _falls;
    private readonly StateCosts _independentFalls;
    private readonly StateCosts _rises;
    private readonly StateCosts _anyMoves;

    /// <summary>By level. Threads that race make equal programs.</summary>
    private readonly StrongBox<CostProgram?>?[] _programs;
    private readonly int _marksLength;

    public Margins(CompiledModel model)
    {
        _model = model;
        var variables = Enumerable.Range(0, model.Structure.VariableCount);
        _byVariable = [.. variables.Select(model.ComponentOf)];
        _conditions = [.. variables.Where(model.IsCondition)];
        _falls = new(model, Moves.Falls);
        _independentFalls = new(model, Moves.IndependentFalls);
        _rises = new(model, Moves.Rises);
        _anyMoves = new(model, Moves.Any);
        _programs = new StrongBox<CostProgram?>?[model.Structure.LevelCount];
        _marksLength = VariableMarks.Length(_byVariable.Length);
    }

    /// <summary>The components of which one change alone decides whether the system works.</summary>
    public int Critical(ReadOnlySpan<int> states, int level, Span<ComponentInfo> results)
    {
        if (ProgramOf(level) is not { } program)
        {
            return CriticalForAllConditions(states, level, results);
        }

        var length = program.CellCount;
        using var scratch = IntScratch.Rent((2 * length) + _marksLength);
        var memory = scratch.Span;
        var (toFail, toWork) = program.Run(_anyMoves, states, memory);
        var works = toFail > 0;

        // A change has to restore the system for every value of an open condition, and a way shows only one.
        if (!works && toWork <= 1 && HasOpenCondition(states, level))
        {
            return CriticalForAllConditions(states, level, results);
        }

        if ((works ? toFail : toWork) != 1)
        {
            return 0;
        }

        var marks = new VariableMarks(memory.Slice(2 * length, _marksLength));
        program.MarkSingleChanges(works ? 0 : 1, memory, memory[length..], marks);
        return marks.List(_byVariable, results);
    }

    /// <summary>A smallest set of components that must fall to put the system below the level. Null if there is none.</summary>
    public int? FewestFailures(
        ReadOnlySpan<int> states,
        int level,
        Span<ComponentInfo> results,
        bool independentOnly = false
    )
    {
        var costs = independentOnly ? _independentFalls : _falls;
        if (ProgramOf(level) is not { } program)
        {
            return Search(costs, states, level, value: 0, results);
        }

        var length = program.CellCount;
        using var scratch = IntScratch.Rent((2 * length) + _marksLength);
        var memory = scratch.Span;
        var fewest = program.Run(costs, states, memory).OfFalse;
        if (fewest >= CheapestStates.Never)
        {
            return null;
        }

        if (fewest > 0 && !results.IsEmpty)
        {
            var marks = new VariableMarks(memory.Slice(2 * length, _marksLength));
            program.MarkOneWay(value: 0, memory, memory[length..], marks);
            marks.List(_byVariable, results);
        }

        return fewest;
    }

    /// <summary>The first of a smallest set of components that must rise to restore the system, if there is one.</summary>
    public ComponentInfo? FirstOfFewestRepairs(ReadOnlySpan<int> states, int level)
    {
        // Only some calls of a figure come here, and laying out a program would make one of those allocate.
        ComponentInfo? first = null;
        Search(_rises, states, level, value: 1, new(ref first!));
        return first;
    }

    private CostProgram? ProgramOf(int level) =>
        (_programs[level] ??= new(CostProgram.Of(_model.Evaluator.CompactView(level)))).Value;

    private bool HasOpenCondition(ReadOnlySpan<int> states, int level)
    {
        foreach (var condition in _conditions)
        {
            if (states[condition] == StateRange.Unknown && _model.Evaluator.CompactView(level).IsRelevant(condition))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>As <see cref="Critical"/>, in every case, by a slower pass over the diagrams themselves.</summary>
    private int CriticalForAllConditions(ReadOnlySpan<int> states, int level, Span<ComponentInfo> results)
    {
        var view = _model.Evaluator.CompactView(level);
        using var integers = IntScratch.Rent(view.SlotCount + _marksLength);
        var costs = integers.Span[..view.SlotCount];
        _anyMoves.Write(states, costs);

        using var scratch = Scratch.Rent(2 * view.SlotCount);
        var possible = scratch.Span[..view.SlotCount];
        var canFailGiven = scratch.Span[view.SlotCount..];
        for (var slot = 0; slot < costs.Length; slot++)
        {
            possible[slot] = costs[slot] == 0 ? 1 : 0;
        }

        // One pass tells, for every state of every variable, whether the system can fail with only that changed.
        var canFail = ConditionalPass<Possibility>.Run(view, possible, 0, canFailGiven);
        var marks = new VariableMarks(integers.Span.Slice(view.SlotCount, _marksLength));
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            var givenEachState = canFailGiven.Slice(view.Offsets[variable], view.VariableStates[variable]);
            if (!_model.IsCondition(variable) && givenEachState.ContainsAnyExcept(canFail))
            {
                marks.Mark(variable);
            }
        }

        return marks.List(_byVariable, results);
    }

    /// <summary>A smallest set of changes that gives the level's view a value, from the diagrams themselves.</summary>
    private int? Search(StateCosts prices, ReadOnlySpan<int> states, int level, int value, Span<ComponentInfo> results)
    {
        var view = _model.Evaluator.CompactView(level);
        var beforeWork = view.SlotCount + view.VariableCount + _marksLength;
        using var scratch = IntScratch.Rent(beforeWork + CheapestStates.WorkLength(view));
        var costs = scratch.Span[..view.SlotCount];
        var chosen = scratch.Span.Slice(view.SlotCount, view.VariableCount);
        prices.Write(states, costs);
        if (CheapestStates.Find(view, costs, value, chosen, scratch.Span[beforeWork..]) == CheapestStates.Never)
        {
            return null;
        }

        var marks = new VariableMarks(scratch.Span.Slice(view.SlotCount + view.VariableCount, _marksLength));
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            if (chosen[variable] != StateRange.Unknown && costs[view.Offsets[variable] + chosen[variable]] == 1)
            {
                marks.Mark(variable);
            }
        }

        return marks.List(_byVariable, results);
    }
}
