using Reliability.Compiler.Definitions;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>Finds the loops that carry a state, and has them rewritten into gates that the compiler builds in linear time.</summary>
internal sealed class LoopRewriting
{
    /// <summary>Rewriting makes far more gates than it keeps, so it gets this many times the steps of reading.</summary>
    private const int Allowance = 8;

    private readonly Formulas _formulas;
    private readonly int _root;
    private readonly int[] _uses;

    /// <summary>For each gate, the last that reads it.</summary>
    private readonly int[] _readers;

    private LoopRewriting(Formulas formulas, int root)
    {
        _formulas = formulas;
        _root = root;
        _uses = formulas.CountUses(root);
        _readers = new int[root + 1];
        for (var gate = 0; gate <= root; gate++)
        {
            foreach (var input in _uses[gate] > 0 ? formulas[gate].Inputs : [])
            {
                _readers[input] = gate;
            }
        }
    }

    /// <summary>A gate with the same value. Afterwards the reading has this many steps again.</summary>
    public static int Apply(Formulas formulas, List<List<Turn>> loops, int root, long steps)
    {
        formulas.Effort.Allow(Allowance * steps);
        try
        {
            // Outer loops first, since a state that runs through inner ones belongs to the whole.
            LoopRewriting? current = null;
            var unbounded = new HashSet<int>();
            foreach (var turns in Enumerable.Reverse(loops))
            {
                current = current?._root == root ? current : new(formulas, root);
                if (current.CarriesState(turns))
                {
                    var before = root;
                    root = StateMachine.Rewrite(formulas, turns, root, current._uses);
                    unbounded.UnionWith(root == before ? turns.SelectMany(turn => turn.Carried) : []);
                }
            }

            root = unbounded.Count == 0 ? root : LookingBack.Rewrite(formulas, unbounded, root);
        }
        catch (EffortException)
        {
            // The gates so far are right, if slower to build.
        }

        formulas.Effort.Allow(steps);
        return root;
    }

    /// <summary>Gates of one family, each read only by the next, are exported as one.</summary>
    private GateKind? FamilyOf(int gate) =>
        _formulas[gate].Kind switch
        {
            GateKind.Sum or GateKind.Subtract => GateKind.Sum,
            GateKind.Min or GateKind.Max or GateKind.Parity => _formulas[gate].Kind,
            _ => null,
        };

    /// <summary>Whether the loop does more with what it carries than add to it, as a count or an "and" does.</summary>
    private bool CarriesState(List<Turn> turns)
    {
        var carried = new HashSet<int>(
            turns.SelectMany(turn => turn.Carried).Where(gate => gate <= _root && _uses[gate] > 0)
        );
        _formulas.Effort.Spend(turns.Count);
        bool IsState(int gate) =>
            carried.Contains(gate) && _formulas[gate].Inputs.Count > 0 && !IsAddedTo(gate, carried);

        return turns.Count(turn => Array.Exists(turn.Carried, IsState)) > StateMachine.LeastStatefulTurns;
    }

    private bool IsAddedTo(int gate, HashSet<int> carried)
    {
        var family = FamilyOf(_readers[gate]);
        do
        {
            if (_uses[gate] != 1 || gate == _root || family is null || FamilyOf(_readers[gate]) != family)
            {
                return false;
            }

            gate = _readers[gate];
        } while (!carried.Contains(gate));

        return true;
    }
}
