using Reliability.Compiler.Definitions;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>Asks a counter that grows without bound only what a comparison needs to know of it.</summary>
/// <remarks>
/// The longest run of failures takes too many values to be a loop's state. But "it is below 3" means that every run is, and
/// a run that is one more than the last is below 3 if that one is below 2, so the question ends after three turns.
/// </remarks>
internal sealed class LookingBack
{
    /// <summary>Past this many questions for each gate, the counter is not one that is soon forgotten.</summary>
    private const int MostQuestionsPerGate = 64;

    private readonly Formulas _formulas;
    private readonly HashSet<int> _carried;

    /// <summary>For each gate, the limits that it is compared with, and then the gate for "it is below" each.</summary>
    private readonly Dictionary<long, int>?[] _questions;
    private readonly int[] _copies;
    private readonly int[] _uses;

    /// <summary>Whether each gate is a carried one, or a number that is computed from one.</summary>
    private readonly bool[] _isCounter;

    private LookingBack(Formulas formulas, HashSet<int> carried, int root)
    {
        _formulas = formulas;
        _carried = carried;
        _uses = formulas.CountUses(root);
        _questions = new Dictionary<long, int>?[root + 1];
        _copies = new int[root + 1];
        _isCounter = new bool[root + 1];
    }

    /// <summary>A gate with the same value as the root.</summary>
    public static int Rewrite(Formulas formulas, HashSet<int> carried, int root)
    {
        var rewriting = new LookingBack(formulas, carried, root);
        return rewriting.Ask(root) ? rewriting.Answer(root) : root;
    }

    /// <summary>From the root down, since a gate's questions all come from later gates. False if they are too many.</summary>
    private bool Ask(int root)
    {
        for (var gate = 0; gate <= root; gate++)
        {
            var isDerived = _uses[gate] > 0 && _formulas[gate].Inputs.Any(input => _isCounter[input]);
            _isCounter[gate] = !_formulas.IsBoolean(gate) && (isDerived || _carried.Contains(gate));
        }

        int Note(int gate, long limit) => (_questions[gate] ??= [])[limit] = Formulas.False;

        var allowed = (long)MostQuestionsPerGate * _uses.Count(uses => uses > 0);
        for (var gate = root; gate >= 0 && allowed >= 0; gate--)
        {
            if (_uses[gate] > 0)
            {
                Comparison(gate, (input, limit) => Below(input, limit, Note));
            }

            foreach (var limit in _questions[gate]?.Keys ?? Enumerable.Empty<long>())
            {
                allowed--;
                _formulas.Effort.Spend();
                Array.ForEach(Parts(gate, limit) ?? [], part => Below(part.Gate, part.Limit, Note));
            }
        }

        return allowed >= 0;
    }

    private int Answer(int root)
    {
        int Known(int gate, long limit) => Below(gate, limit, (asked, same) => _questions[asked]![same]);

        for (var index = 0; index <= root; index++)
        {
            if (_uses[index] == 0)
            {
                continue;
            }

            var gate = _formulas[index];
            int[] inputs = [.. gate.Inputs.Select(input => _copies[input])];
            _copies[index] = Comparison(index, Known)
                ?? (inputs.SequenceEqual(gate.Inputs) ? index : _formulas.Remake(gate, inputs));
            foreach (var limit in _questions[index]?.Keys.ToList() ?? [])
            {
                var parts = Parts(index, limit)?.Select(part => Known(part.Gate, part.Limit)).ToArray();
                _questions[index]![limit] = (gate.Kind, parts) switch
                {
                    (_, null) => _formulas.Within(_copies[index], long.MinValue, limit - 1),
                    (GateKind.If, _) => _formulas.If(inputs[0], parts[0], parts[1]),
                    (GateKind.Max, _) => _formulas.And(parts[0], parts[1]),
                    (GateKind.Min, _) => _formulas.Or(parts[0], parts[1]),
                    _ => parts[0],
                };
            }
        }

        return _copies[root];
    }

    /// <summary>Null unless the gate compares a counter with a constant.</summary>
    private int? Comparison(int index, Func<int, long, int> below)
    {
        if (_formulas[index] is not { Kind: GateKind.Less or GateKind.Equal, Inputs: [var left, var right] } gate)
        {
            return null;
        }

        var isCounterLeft = _formulas.IsConstant(right);
        var (counter, constant) = isCounterLeft ? (left, right) : (right, left);
        if (!_isCounter[counter] || !_formulas.IsConstant(constant))
        {
            return null;
        }

        var limit = _formulas.BoundsOf(constant).Min;
        if (gate.Kind == GateKind.Equal)
        {
            return _formulas.And(below(counter, limit + 1), _formulas.Not(below(counter, limit)));
        }

        return isCounterLeft ? below(counter, limit) : _formulas.Not(below(counter, limit + 1));
    }

    private int Below(int gate, long limit, Func<int, long, int> ifOpen)
    {
        var (min, max) = _formulas.BoundsOf(gate);
        if (max < limit)
        {
            return Formulas.True;
        }

        return min >= limit ? Formulas.False : ifOpen(gate, limit);
    }

    /// <summary>The questions that "the gate is below the limit" comes down to; null if it has to be asked as it is.</summary>
    private (int Gate, long Limit)[]? Parts(int index, long limit)
    {
        var gate = _formulas[index];
        if (!_isCounter[index])
        {
            return null;
        }

        return gate switch
        {
            { Kind: GateKind.If, Inputs: [_, var then, var otherwise] } => [(then, limit), (otherwise, limit)],
            { Kind: GateKind.Min or GateKind.Max, Inputs: [var left, var right] } => [(left, limit), (right, limit)],
            { Kind: GateKind.Sum, Inputs: [var left, var right] } when IsShift(gate.Kind, left, right) =>
            [
                (left, limit - _formulas.BoundsOf(right).Min),
            ],
            { Kind: GateKind.Subtract, Inputs: [var left, var right] } when IsShift(gate.Kind, left, right) =>
            [
                (left, limit + _formulas.BoundsOf(right).Min),
            ],
            _ => null,
        };
    }

    private bool IsShift(GateKind kind, int left, int right) =>
        _formulas.IsConstant(right) && _formulas.ExactBounds(kind, left, right).FitsInt32;
}
