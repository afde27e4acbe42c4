using static Reliability.Modeling.Tests.EventTrees.Plants;

namespace Reliability.Modeling.Tests.EventTrees;

/// <summary>Writes a seeded event tree with a linked one, which use most of the format.</summary>
internal sealed class RandomPlant(int seed)
{
    private static readonly string[] s_events = ["A", "B", "C", "D", "E"];
    private static readonly string[] s_houses = ["H", "K"];
    private static readonly string[] s_directions = ["forward", "forward", "backward", "both"];
    private static readonly string[] s_connectives = ["and", "or", "or", "xor"];

    private readonly Random _random = new(seed);
    private readonly List<string> _names = [.. s_events, "G"];

    /// <summary>It goes with <see cref="Plants.Data"/>.</summary>
    public string Write()
    {
        var parts = new List<string>();
        parts.Add($"<define-basic-event name='D'>{Number(0.45)}</define-basic-event>");
        parts.Add($"<define-basic-event name='E'>{Number(1e-7)}</define-basic-event>");
        parts.Add("<define-house-event name='K'><constant value='true'/></define-house-event>\n");
        for (var gate = 0; gate < 3; gate++)
        {
            var connective = Pick(s_connectives);
            var inputs = $"{Reference()}<and>{Reference()}<event name='{Pick(s_houses)}'/></and>";
            parts.Add($"<define-gate name='G{gate}'><{connective}>{inputs}</{connective}></define-gate>\n");
            _names.Add($"G{gate}");
        }

        parts.Add($"<define-parameter name='Often'>{Number(2)}</define-parameter>");
        parts.Add($"<define-parameter name='Seldom'>{Number(0.01)}</define-parameter>");
        parts.Add(
            "<define-initiating-event name='I' event-tree='T'><parameter name='Often'/></define-initiating-event>"
        );
        parts.Add(
            "<define-initiating-event name='J' event-tree='T'><parameter name='Seldom'/></define-initiating-event>"
        );
        parts.Add($"<define-rule name='R'>{Setting()}{Fails(Pick(_names))}</define-rule>\n");
        var link = $"<define-sequence name='Link'>{Instructions()}<event-tree name='U'/></define-sequence>";
        var branch = $"<define-branch name='Late'>{Branch(3, ["S", "OK", "Link"])}</define-branch>";
        var sequences = $"<define-sequence name='S'>{Instructions()}</define-sequence><define-sequence name='OK'/>";
        parts.Add(Tree(Branch(1, ["S", "OK", "Link", "Late"]), sequences + link + branch));
        parts.Add(Tree(Branch(2, ["S", "Far"]), "<define-sequence name='Far'/>", "U"));
        if (_random.Next(3) == 0)
        {
            var repair = SetHouse(true) + Set("parameter", "Often", Number(5));
            parts.Add("<define-alignment name='Y'><define-phase name='Run' time-fraction='0.75'/>");
            parts.Add($"<define-phase name='Repair' time-fraction='0.25'>{repair}</define-phase></define-alignment>");
        }

        if (_random.Next(4) == 0)
        {
            parts.Add(
                "<define-substitution name='X'><hypothesis><and><event name='A'/><event name='B'/></and></hypothesis>"
            );
            parts.Add("<target><basic-event name='D'/></target></define-substitution>");
        }

        return string.Concat(parts);
    }

    private string Pick(IReadOnlyList<string> items) => items[_random.Next(items.Count)];

    private string Reference() => $"<event name='{Pick(_names)}'/>";

    private string Setting() => SetHouse(_random.Next(2) == 0, Pick(s_directions), Pick(s_houses));

    private string Instructions() =>
        _random.Next(16) switch
        {
            0 or 1 => Setting(),
            2 => "<rule name='R'/>",
            3 =>
                $"<if><test-functional-event name='F1' state='s1'/>{Setting()}<block>{Works(Pick(_names))}</block></if>",
            4 => $"<if><test-initiating-event name='J'/>{Fails(Pick(_names))}</if>",
            5 => Times(0.25),
            6 => Set("gate", "G1", $"<or><event name='{Pick(s_events)}'/><event name='G0'/></or>", Pick(s_directions)),
            _ => "",
        };

    private string Branch(int column, string[] ends)
    {
        if (column > 3 || _random.Next(6) == 0)
        {
            var end = Pick(ends);
            var isBranch = end == "Late" && column <= 3;
            return Instructions() + (isBranch ? "<branch name='Late'/>" : End(end == "Late" ? "S" : end));
        }

        string Rest() => Branch(column + 1, ends);
        var name = $"F{column}";
        var gate = Pick(_names);
        var fork = _random.Next(8) switch
        {
            0 => Fork(name, Rest(), Fails(gate) + Rest()),
            1 => Fork(name, Fails(gate) + Rest(), Fails(Pick(_names)) + Rest(), Works(Pick(_names)) + Rest()),
            2 => Fork(name, Times(0.875) + Rest(), Times(0.125) + Rest()),
            _ => Ask(name, gate, Rest(), Rest()),
        };
        return Instructions() + fork;
    }
}
