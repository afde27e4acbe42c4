using Reliability.Core.Primitives;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>Rewrites what depends on a loop as one choice for each turn and each state that the turn can start in.</summary>
/// <remarks>
/// Running a loop gives gates that look back: each state is a function of all the turns before it, and building those one
/// by one takes quadratic time. These look ahead instead, as the nodes of a diagram do. A pass forwards finds the states
/// that can be reached, and a pass backwards makes "the result, given this state after turn i" from that of turn i + 1.
/// Each step only puts in values that are known to hold, so the result is the same function whatever the loop is like.
/// </remarks>
internal sealed partial class StateMachine
{
    // Past these the loop is left as it is.
    private const int MostStates = 1_024;
    private const int MostOutcomesOfTurn = 512;
    private const int MostChoices = 1_000_000;
    private const int ChoicesPerSquaredTurn = 4;
    private const int GatesPerChoice = 2;

    /// <summary>A loop in which fewer turns read the state only accumulates, as a sum or an "and" does.</summary>
    public const int LeastStatefulTurns = 3;

    private const int Never = int.MaxValue;

    private readonly Formulas _formulas;
    private readonly int _root;
    private readonly int _first;
    private readonly int[] _uses;

    /// <summary>Stage 0 comes before the loop and has no state. Each later one is a turn, with the gates that it carried.</summary>
    private readonly List<Stage> _stages = [new([])];

    /// <summary>For each gate from the loop's first on, the stage that carries it, or else the first whose state it reads.</summary>
    private readonly int[] _stageOf;

    private StateMachine(Formulas formulas, List<Turn> turns, int root, int[] uses)
    {
        _formulas = formulas;
        _root = root;
        _first = turns[0].FirstGate;
        _uses = uses;
        _stageOf = new int[root + 1 - _first];
        _stageOf.AsSpan().Fill(Never);
        foreach (var turn in turns)
        {
            // A component that is merely remembered stays an input, like any other.
            int[] carried =
            [
                .. turn.Carried.Where(gate => gate <= root && _uses[gate] > 0 && formulas[gate].Inputs.Count > 0),
            ];
            if (carried.Length > 0)
            {
                Array.ForEach(carried, gate => _stageOf[gate - _first] = _stages.Count);
                _stages.Add(new(carried));
            }
        }
    }

    /// <summary>A gate with the same value as the root; the root itself unless the loop carries a small state.</summary>
    public static int Rewrite(Formulas formulas, List<Turn> turns, int root, int[] uses)
    {
        var machine = new StateMachine(formulas, turns, root, uses);
        return machine.TraceState() && machine.Explore() ? machine.Build() : root;
    }

    private int StageOf(int gate) => gate >= _first && gate <= _root ? _stageOf[gate - _first] : Never;

    /// <summary>Finds the stage of every other gate. False unless the state of enough turns reaches a later one.</summary>
    private bool TraceState()
    {
        var feedingStages = new HashSet<int>();
        for (var index = _first; index <= _root; index++)
        {
            if (_uses[index] == 0)
            {
                continue;
            }

            _formulas.Effort.Spend();
            var read = Never;
            foreach (var input in _formulas[index].Inputs)
            {
                read = Math.Min(read, StageOf(input));
            }

            if (StageOf(index) == Never)
            {
                _stageOf[index - _first] = read;
            }
            else if (read < StageOf(index))
            {
                feedingStages.Add(read);
            }
        }

        return feedingStages.Count >= LeastStatefulTurns;
    }

    /// <summary>Finds which gates are needed in which states. False if they are too many.</summary>
    private bool Explore()
    {
        _stages[0].StateOf([]).Results[_root] = _root;
        // Left as it is, the loop takes time in proportion to the square of its turns, so no more is worth spending.
        var mostChoices = Math.Min(MostChoices, (long)ChoicesPerSquaredTurn * _stages.Count * _stages.Count);
        var mostGates = _formulas.Count + (GatesPerChoice * mostChoices);
        var choices = 0L;
        for (var number = 0; number < _stages.Count; number++)
        {
            foreach (var state in _stages[number].States.Where(state => state.Results.Count > 0))
            {
                var outcomes = 0;
                state.Turn = Split(number, state, [], ref outcomes);
                choices += state.Results.Count * outcomes;
                var width = _stages[Math.Min(number + 1, _stages.Count - 1)].States.Count;
                if (state.Turn is null || choices > mostChoices || width > MostStates || _formulas.Count > mostGates)
                {
                    return false;
                }

                // The result does not matter yet. Working it out asks the next stage for what it needs.
                foreach (var gate in state.Results.Keys)
                {
                    Choose(gate, number, state, state.Turn, []);
                }
            }
        }

        return true;
    }

    private int Build()
    {
        for (var number = _stages.Count - 1; number >= 0; number--)
        {
            foreach (var state in _stages[number].States.Where(state => state.Turn is not null))
            {
                foreach (var gate in state.Results.Keys.ToList())
                {
                    state.Results[gate] = Choose(gate, number, state, state.Turn!, []);
                }
            }
        }

        return _stages[0].States[0].Results[_root];
    }

    /// <summary>Tests the inputs of the next turn until its state is settled. Null if that takes too many tests.</summary>
    private Outcome? Split(int number, State state, List<(int Gate, int Value)> decided, ref int outcomes)
    {
        using var nesting = _formulas.Effort.Enter();
        if (number == _stages.Count - 1)
        {
            outcomes++;
            return new Settled(null);
        }

        var next = _stages[number + 1];
        var folding = new Folding(this, number, state, decided, null);
        var values = Array.ConvertAll(next.Carried, folding.FoldWithinTurn);
        if (Array.TrueForAll(values, _formulas.IsConstant))
        {
            return ++outcomes <= MostOutcomesOfTurn ? new Settled(next.StateOf(new(values))) : null;
        }

        if (
            folding.FirstOpenInput is not { } input
            || _formulas.ValuesOf(input) is not { Length: <= MostOutcomesOfTurn } cases
        )
        {
            return null;
        }

        var branches = new List<Outcome>();
        foreach (var value in cases)
        {
            if (Split(number, state, [.. decided, (input, _formulas.Constant(value))], ref outcomes) is not { } branch)
            {
                return null;
            }

            branches.Add(branch);
        }

        return new Test(input, cases, branches);
    }

    /// <summary>The gate in a state, as a choice by the next turn's inputs.</summary>
    private int Choose(int gate, int number, State state, Outcome outcome, List<(int Gate, int Value)> decided)
    {
        using var nesting = _formulas.Effort.Enter();
        if (outcome is not Test test)
        {
            return new Folding(this, number, state, decided, ((Settled)outcome).Next).Fold(gate);
        }

        int Branch(int i) =>
            Choose(
                gate,
                number,
                state,
                test.Branches[i],
                [.. decided, (test.Input, _formulas.Constant(test.Cases[i]))]
            );

        var result = Branch(0);
        for (var i = 1; i < test.Cases.Length; i++)
        {
            result = _formulas.If(_formulas.Within(test.Input, test.Cases[i], long.MaxValue), Branch(i), result);
        }

        return result;
    }

    private sealed class Stage(int[] carried)
    {
        private readonly Dictionary<EquatableArray<int>, State> _known = [];

        public int[] Carried { get; } = carried;

        public List<State> States { get; } = [];

        public State StateOf(EquatableArray<int> values)
        {
            if (!_known.TryGetValue(values, out var state))
            {
                state = new(values);
                _known.Add(values, state);
                States.Add(state);
            }

            return state;
        }
    }

    /// <summary>A constant for each gate that a stage carries.</summary>
    private sealed class State(EquatableArray<int> values)
    {
        public EquatableArray<int> Values { get; } = values;

        /// <summary>For each gate that is needed in this state, its equal there.</summary>
        public Dictionary<int, int> Results { get; } = [];

        /// <summary>How the next turn goes.</summary>
        public Outcome? Turn { get; set; }
    }

    private abstract record Outcome;

    private sealed record Test(int Input, int[] Cases, List<Outcome> Branches) : Outcome;

    /// <summary>The state that the turn leads to; null after the last.</summary>
    private sealed record Settled(State? Next) : Outcome;
}
