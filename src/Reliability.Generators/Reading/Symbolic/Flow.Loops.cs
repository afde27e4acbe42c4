namespace Reliability.Generators.Reading.Symbolic;

/// <summary>The gates that one turn of a loop made and left in variables, for the next turn to read.</summary>
/// <param name="FirstGate">The first gate that the turn made.</param>
/// <param name="Carried">Ascending.</param>
internal readonly record struct Turn(int FirstGate, int[] Carried);

// Runs loops, and notes what they carry from turn to turn.
internal sealed partial class Flow
{
    /// <summary>A loop with fewer turns that carry something is left as it is.</summary>
    private const int LeastTurnsNoted = 4;

    /// <summary>The loops that carry gates, each after those within it.</summary>
    public List<List<Turn>> Loops { get; } = [];

    /// <summary>Runs turns, numbered from 0, until one returns false or no route is left.</summary>
    public void Repeat(Func<int, bool> turn)
    {
        var started = Clock;
        var turns = new List<Turn>();
        try
        {
            var goesOn = true;
            for (var number = 0; goesOn && IsLive; number++)
            {
                _formulas.Effort.Spend();
                var firstGate = _formulas.Count;
                var log = _route!.Log;
                goesOn = turn(number);
                if (IsLive && _formulas.Count > firstGate && CarriedSince(log, firstGate, started) is [_, ..] carried)
                {
                    turns.Add(new(firstGate, carried));
                }
            }
        }
        finally
        {
            if (turns.Count >= LeastTurnsNoted)
            {
                Loops.Add(turns);
            }
        }
    }

    private int[] CarriedSince(Written log, int firstGate, long started)
    {
        var route = _route!;
        if (route.Log == log)
        {
            return [];
        }

        var writes = route.Log.After(Links.Common(route.Log, log));
        _formulas.Effort.Spend(writes.Count);
        var cells = writes.Select(write => write.Cell!).Where(cell => cell.Birth < started).Distinct();
        var gates = cells.SelectMany(cell => GatesOf(route.ValueOf(cell)));
        return [.. gates.Where(gate => gate >= firstGate).Distinct().OrderBy(gate => gate)];
    }

    private static IEnumerable<int> GatesOf(Value value) =>
        value switch
        {
            Gated gated => [gated.Gate],
            Tabled tabled => [tabled.Gate],
            Composite { Type: null } tuple => tuple.Parts.SelectMany(GatesOf),
            _ => [],
        };
}
