using Reliability.Compiler.Definitions;

namespace Reliability.Generators.Reading.Symbolic;

internal sealed partial class StateMachine
{
    /// <summary>Puts the values of one state, and of the inputs that have been tested, into gates.</summary>
    private sealed class Folding
    {
        private readonly StateMachine _machine;
        private readonly Formulas _formulas;
        private readonly int _number;
        private readonly State? _next;
        private readonly Dictionary<int, int> _folded = [];

        /// <summary>For each result that is not constant, the first input that keeps it from being so.</summary>
        private readonly Dictionary<int, int> _openInputs = [];

        public Folding(StateMachine machine, int number, State state, List<(int Gate, int Value)> decided, State? next)
        {
            _machine = machine;
            _formulas = machine._formulas;
            _number = number;
            _next = next;
            decided.ForEach(input => _folded[input.Gate] = input.Value);
            Assume(machine._stages[number], state);
            if (next is not null)
            {
                Assume(machine._stages[number + 1], next);
            }
        }

        public int? FirstOpenInput { get; private set; }

        /// <summary>For a gate that the next stage carries. The result is of use only if it is constant.</summary>
        public int FoldWithinTurn(int gate)
        {
            var result = Fold(gate);
            if (!_formulas.IsConstant(result))
            {
                FirstOpenInput ??= _openInputs.TryGetValue(gate, out var input) ? input : null;
            }

            return result;
        }

        public int Fold(int gate)
        {
            if (_formulas.IsConstant(gate))
            {
                return gate;
            }

            if (!_folded.TryGetValue(gate, out var result))
            {
                using var nesting = _formulas.Effort.Enter();
                result = FoldAnew(gate);
                _folded[gate] = result;
            }

            return result;
        }

        private void Assume(Stage stage, State state)
        {
            for (var i = 0; i < stage.Carried.Length; i++)
            {
                _folded[stage.Carried[i]] = state.Values[i];
            }
        }

        private int FoldAnew(int index)
        {
            var gate = _formulas[index];
            var stage = _machine.StageOf(index);
            if (stage != Never && stage > _number && _next is not null)
            {
                // Until the backward pass has been there, the gate stands for itself.
                return _next.Results.TryGetValue(index, out var later) ? later : _next.Results[index] = index;
            }

            // What does not depend on the state is an input, as is a state that was left behind at an earlier stage.
            var isLeftBehind = stage < _number && Array.BinarySearch(_machine._stages[stage].Carried, index) >= 0;
            if (isLeftBehind || (stage == Never && gate.Kind != GateKind.Not))
            {
                _openInputs[index] = index;
                return index;
            }

            var result = FoldInputs(gate);
            var open = gate.Inputs.Where(input => _openInputs.ContainsKey(input));
            if (!_formulas.IsConstant(result) && open.Any())
            {
                _openInputs[index] = _openInputs[open.First()];
            }

            return result;
        }

        /// <summary>Skips what cannot matter, such as the turns after an exit, or their states would be explored too.</summary>
        private int FoldInputs(Gate gate)
        {
            if (gate.Kind == GateKind.If && Fold(gate.Inputs[0]) is var condition && _formulas.IsConstant(condition))
            {
                return Fold(gate.Inputs[condition == Formulas.True ? 1 : 2]);
            }

            if (gate.Kind is GateKind.Min or GateKind.Max && gate.Inputs.All(_formulas.IsBoolean))
            {
                var deciding = gate.Kind == GateKind.Min ? Formulas.False : Formulas.True;
                if (gate.Inputs.OrderBy(Lateness).Any(input => Fold(input) == deciding))
                {
                    return deciding;
                }
            }

            return _formulas.Remake(gate, [.. gate.Inputs.Select(Fold)]);
        }

        private int Lateness(int gate) => _machine.StageOf(gate) == Never ? -1 : _machine.StageOf(gate);
    }
}
