using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>Copies what one formula reads to a model's gates. A chain becomes one wide gate, and a compared count a vote.</summary>
internal sealed class FormulaExport
{
    private readonly Formulas _formulas;
    private readonly GateBuilder _target;
    private readonly int[] _uses;

    /// <summary>For each gate that is wanted, the gates that its copy reads.</summary>
    private readonly int[]?[] _inputs;
    private readonly Dictionary<int, Tally> _tallies = [];
    private readonly int[] _copies;

    private FormulaExport(Formulas formulas, int root, GateBuilder target)
    {
        _formulas = formulas;
        _target = target;
        _uses = formulas.CountUses(root);
        _inputs = new int[]?[root + 1];
        _copies = new int[root + 1];
    }

    /// <param name="formulas">Holds the formula.</param>
    /// <param name="root">The formula.</param>
    /// <param name="target">Gets the copy.</param>
    /// <param name="inputOf">Gives the target's number for a gate of the model.</param>
    public static int Copy(Formulas formulas, int root, GateBuilder target, Func<int, int> inputOf)
    {
        var export = new FormulaExport(formulas, root, target);
        export.FindInputs(root);
        for (var gate = 0; gate <= root; gate++)
        {
            if (export._inputs[gate] is { } inputs)
            {
                export._copies[gate] = export.Copy(gate, inputs, inputOf);
            }
        }

        return export._copies[root];
    }

    /// <summary>From the root down, so that a chain is walked once.</summary>
    private void FindInputs(int root)
    {
        _inputs[root] = [];
        for (var gate = root; gate >= 0; gate--)
        {
            if (_inputs[gate] is null)
            {
                continue;
            }

            var inputs = InputsOf(gate);
            _inputs[gate] = inputs;
            foreach (var input in inputs)
            {
                _inputs[input] = [];
            }
        }
    }

    private int[] InputsOf(int index)
    {
        var gate = _formulas[index];
        if (gate.Kind is GateKind.Min or GateKind.Max or GateKind.Sum or GateKind.Parity)
        {
            return Flattened(gate);
        }

        if (gate.Kind is GateKind.Less or GateKind.Equal && !_formulas.IsVerbatim && TallyOf(gate) is { } tally)
        {
            _tallies.Add(index, tally);
            return [.. tally.Votes.Select(vote => vote.Gate)];
        }

        return [.. gate.Inputs];
    }

    private int[] Flattened(Gate gate)
    {
        var flat = new List<int>();
        var pending = new Stack<int>(gate.Inputs.Reverse());
        while (pending.Count > 0)
        {
            var input = pending.Pop();
            if (_uses[input] == 1 && _formulas[input].Kind == gate.Kind)
            {
                pending.Push(_formulas[input].Inputs[1]);
                pending.Push(_formulas[input].Inputs[0]);
            }
            else
            {
                flat.Add(input);
            }
        }

        return [.. flat];
    }

    /// <summary>Null unless the gate compares a constant with a sum to which each term adds one or nothing.</summary>
    private Tally? TallyOf(Gate comparison)
    {
        var isSumLeft = _formulas.IsConstant(comparison.Inputs[1]);
        var sum = comparison.Inputs[isSumLeft ? 0 : 1];
        var limit = _formulas.BoundsOf(comparison.Inputs[isSumLeft ? 1 : 0]);
        if (!limit.IsPoint || _formulas[sum].Kind is not (GateKind.Sum or GateKind.Subtract))
        {
            return null;
        }

        // With one vote for each value between the bounds, the sum is its least value plus the votes that are true.
        var (min, max) = _formulas.BoundsOf(sum);
        return VotesOf(sum) is { } votes && votes.Count == max - min ? new(votes, limit.Min - min, isSumLeft) : null;
    }

    private List<Vote>? VotesOf(int sum)
    {
        var votes = new List<Vote>();
        var seen = new HashSet<int>();
        var pending = new Stack<Vote>([new(sum, IsNegated: false)]);
        while (pending.Count > 0)
        {
            _formulas.Effort.Spend();
            var (index, isNegated) = pending.Pop();
            var gate = _formulas[index];
            var (min, max) = _formulas.BoundsOf(index);
            if (gate.Kind == GateKind.Constant)
            {
                continue;
            }

            if (gate.Kind is GateKind.Sum or GateKind.Subtract && seen.Add(index))
            {
                pending.Push(new(gate.Inputs[1], isNegated ^ (gate.Kind == GateKind.Subtract)));
                pending.Push(new(gate.Inputs[0], isNegated));
            }
            else if (_formulas.IsBoolean(index))
            {
                votes.Add(new(index, isNegated));
            }
            else if (gate.Kind == GateKind.If && max - min == 1 && gate.Inputs.Skip(1).All(_formulas.IsConstant))
            {
                var fallsWhenTrue = _formulas.BoundsOf(gate.Inputs[1]).Min == min;
                votes.Add(new(gate.Inputs[0], isNegated ^ fallsWhenTrue));
            }
            else
            {
                return null;
            }
        }

        return votes;
    }

    private int Copy(int index, int[] inputs, Func<int, int> inputOf)
    {
        _formulas.Effort.Spend();
        var gate = _formulas[index];
        if (_tallies.TryGetValue(index, out var tally))
        {
            return CopyVote(gate.Kind, tally);
        }

        return gate.Kind switch
        {
            GateKind.Variable => inputOf((int)gate.Numbers[0]),
            GateKind.Not => _target.Not(_copies[inputs[0]]),
            _ => _target.Add(gate with { Inputs = new(Array.ConvertAll(inputs, input => _copies[input])) }),
        };
    }

    private int CopyVote(GateKind comparison, Tally tally)
    {
        int[] votes =
        [
            .. tally.Votes.Select(vote => vote.IsNegated ? _target.Not(_copies[vote.Gate]) : _copies[vote.Gate]),
        ];
        int Count(long least, long most) => _target.Add(new Gate(GateKind.Count, new(votes), [least, most]));

        // "At least" is the form that the rules for spares and for dependent groups know, so it is used wherever it serves.
        int AtLeast(long least) => Count(least, votes.Length);
        if (comparison == GateKind.Less)
        {
            return tally.IsSumLeft ? _target.Not(AtLeast(tally.Limit)) : AtLeast(tally.Limit + 1);
        }

        return tally.Limit == 0 ? _target.Not(AtLeast(1)) : Count(tally.Limit, tally.Limit);
    }

    private readonly record struct Vote(int Gate, bool IsNegated);

    /// <summary>The number of votes that are true, compared with a limit.</summary>
    private sealed record Tally(List<Vote> Votes, long Limit, bool IsSumLeft);
}
