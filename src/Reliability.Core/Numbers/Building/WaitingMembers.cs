using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>A spare gate that has one dormancy for all that waits beneath it.</summary>
internal sealed record StandbyBlock(int Element, string Name, double Dormancy)
{
    /// <summary>What pictures call a block with this dormancy.</summary>
    public static string KindOf(double dormancy) =>
        dormancy switch
        {
            0 => "cold standby",
            1 => "hot standby",
            _ => "warm standby",
        };
}

/// <summary>Decides which members of a group's standby blocks wait, for which spare, and at what dormancy.</summary>
/// <param name="group">None of its members waits yet.</param>
/// <param name="blocks">Its standby blocks, in the order of their elements.</param>
/// <param name="nameOf">Names an event or a block.</param>
/// <param name="refuse">Takes what no chain can hold.</param>
internal sealed class WaitingMembers(
    DependentGroup group,
    IReadOnlyList<StandbyBlock> blocks,
    Func<int, string> nameOf,
    Action<StandbyBlock, string> refuse
)
{
    private readonly GroupEvent[] _events = [.. group.Events];
    private readonly GroupGate[] _gates = [.. group.Gates];

    /// <summary>The finished group. It means nothing once something is refused.</summary>
    public DependentGroup Assign()
    {
        var inService = ReadPastBlocks();
        var mayWait = blocks.SelectMany(UsesBeneath).Where(use => !inService.Contains(use.Element));
        foreach (var uses in mayWait.GroupBy(use => use.Element))
        {
            Assign(uses.Key, [.. uses]);
        }

        return group with
        {
            Events = _events.ToEquatable(),
            Gates = _gates.ToEquatable(),
        };
    }

    private GroupGate GateAt(int element) => _gates[element - _events.Length];

    /// <summary>
    /// What the structure reads other than through a member of a block, such as a bus in series with the block. It is
    /// in service from the start, even if a spare needs it too.
    /// </summary>
    private HashSet<int> ReadPastBlocks()
    {
        var members = new HashSet<int>(
            _gates.Where(gate => gate.Kind == GroupGateKind.Spare).SelectMany(gate => gate.Inputs)
        );
        var read = new HashSet<int>();
        var pending = new Stack<int>(group.Outputs.SelectMany(output => output));
        while (pending.Count > 0)
        {
            var element = pending.Pop();
            var isNew = !members.Contains(element) && read.Add(element);
            if (isNew && element >= _events.Length)
            {
                foreach (var input in GateAt(element).Inputs)
                {
                    pending.Push(input);
                }
            }
        }

        return read;
    }

    /// <summary>The events and spare gates beneath each member of a block, down to the next spare gate.</summary>
    private IEnumerable<Use> UsesBeneath(StandbyBlock block)
    {
        var gate = GateAt(block.Element);
        for (var position = 0; position < gate.Inputs.Count; position++)
        {
            var seen = new HashSet<int> { gate.Inputs[position] };
            var pending = new Stack<int>(seen);
            while (pending.Count > 0)
            {
                var element = pending.Pop();
                if (element < _events.Length || GateAt(element).Kind == GroupGateKind.Spare)
                {
                    yield return new(element, gate.Inputs[position], block, Runs: position < gate.Count);
                    continue;
                }

                foreach (var input in GateAt(element).Inputs.Where(seen.Add))
                {
                    pending.Push(input);
                }
            }
        }
    }

    private void Assign(int element, List<Use> uses)
    {
        var first = uses[0];
        var name = nameOf(element);
        if (uses.Exists(use => use.Member != first.Member))
        {
            // What a running member shares with others, such as a common supply, never waits.
            if (!uses.Exists(use => use.Runs) && uses.Exists(use => use.Block.Dormancy != 1))
            {
                const string Mend = "Take it out of them, and put it in series with their block.";
                refuse(first.Block, $"'{name}' is part of several spares, so it cannot wait for one of them. {Mend}");
            }

            return;
        }

        // A block within a spare waits with all its members, which have its own dormancy.
        var concerned = uses.ConvertAll(use => use.Block);
        var dormancy = first.Block.Dormancy;
        var isEvent = element < _events.Length;
        if (!isEvent && dormancy != 1)
        {
            concerned.AddRange(blocks.Where(block => block.Element == element));
        }

        if (concerned.Find(block => block.Dormancy != dormancy) is { } other)
        {
            var both = $"'{first.Block.Name}' and '{other.Name}'";
            refuse(
                first.Block,
                $"{both} both make '{name}' wait, but a component has one dormancy. Give them the same Dormancy."
            );
        }
        else if (dormancy != 1 && isEvent)
        {
            _events[element] = _events[element] with { Dormancy = dormancy, WakesWith = first.Member };
        }
        else if (dormancy != 1)
        {
            _gates[element - _events.Length] = GateAt(element) with { WakesWith = first.Member };
        }
    }

    /// <summary>An element lies beneath this member of this block, which may be one that runs from the start.</summary>
    private sealed record Use(int Element, int Member, StandbyBlock Block, bool Runs);
}
