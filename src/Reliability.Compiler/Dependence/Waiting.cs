using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;

namespace Reliability.Compiler.Dependence;

/// <summary>Decides which members of a group wait, for which spare, and at what dormancy.</summary>
internal sealed class Waiting(GroupDraft draft, DependenceReport report)
{
    private readonly List<int> _spareGates =
    [
        .. draft.Declared.Keys.Where(element => draft.GateAt(element).Kind == GroupGateKind.Spare),
    ];

    /// <summary>The finished group. It means nothing once an error is reported.</summary>
    public DependentGroup Finish()
    {
        CheckPrimaries();
        var blocks = _spareGates.FindAll(element => draft.Declared[element].Dormancy is not null);
        if (blocks.Count == 0 && _spareGates.Count > 0)
        {
            return AsInFiles();
        }

        if (blocks.Count < _spareGates.Count)
        {
            var block = draft.Declared[blocks[0]];
            report.Refuse(
                report.PlaceOf(block),
                $"'{block.Name}' is tied to the spare gates of a Galileo file, which wake their members by other rules."
            );
        }

        var inService = ReadPastBlocks();
        var mayWait = blocks.SelectMany(UsesBeneath).Where(use => !inService.Contains(use.Element));
        foreach (var uses in mayWait.GroupBy(use => use.Element))
        {
            Assign(uses.Key, [.. uses]);
        }

        return draft.Build();
    }

    /// <summary>
    /// What the structure reads other than through a member of a block, such as a bus in series with the block. It is
    /// in service from the start, even if a spare needs it too.
    /// </summary>
    private HashSet<int> ReadPastBlocks()
    {
        var members = new HashSet<int>(_spareGates.SelectMany(block => draft.GateAt(block).Inputs));
        var read = new HashSet<int>();
        var pending = new Stack<int>(draft.Outputs.SelectMany(output => output));
        while (pending.Count > 0)
        {
            var element = pending.Pop();
            var isNew = !members.Contains(element) && read.Add(element);
            if (isNew && element >= draft.Events.Count)
            {
                foreach (var input in draft.GateAt(element).Inputs)
                {
                    pending.Push(input);
                }
            }
        }

        return read;
    }

    private void CheckPrimaries()
    {
        var owners = new Dictionary<int, DynamicGate>();
        foreach (var element in _spareGates)
        {
            var declared = draft.Declared[element];
            foreach (var primary in draft.GateAt(element).Inputs.Take(declared.Running))
            {
                if (owners.TryGetValue(primary, out var owner))
                {
                    var name = report.NameOf(draft, primary);
                    report.Refuse(
                        report.PlaceOf(declared),
                        $"'{owner.Name}' and '{declared.Name}' both start on '{name}'. They can share only spares."
                    );
                }

                owners[primary] = declared;
            }
        }
    }

    private DependentGroup AsInFiles()
    {
        var group = draft.Build();
        if (SpareModules.FindOverlap(group) is var (first, second))
        {
            var names = $"'{report.NameOf(draft, first)}' and of '{report.NameOf(draft, second)}'";
            report.Refuse(
                report.PlaceOf(draft),
                $"The spare modules of {names} overlap. A gate that reaches into both joins them; keep them apart."
            );
            return group;
        }

        group = SpareModules.Assign(group);
        if (SpareModules.HasWaitingGate(group))
        {
            const string Readings = "Here, as in Storm, it claims spares while it waits; in DFTCalc it does not";
            report.Add(
                ProblemKind.AmbiguousDependence,
                report.PlaceOf(draft),
                $"In {report.NameOf(draft)} a spare gate is itself part of a spare. {Readings}, so their figures can differ."
            );
        }

        return group;
    }

    /// <summary>The events and spare gates beneath each member of a block, down to the next spare gate.</summary>
    private IEnumerable<Use> UsesBeneath(int block)
    {
        var inputs = draft.GateAt(block).Inputs;
        var declared = draft.Declared[block];
        for (var position = 0; position < inputs.Count; position++)
        {
            var seen = new HashSet<int> { inputs[position] };
            var pending = new Stack<int>(seen);
            while (pending.Count > 0)
            {
                var element = pending.Pop();
                if (element < draft.Events.Count || draft.GateAt(element).Kind == GroupGateKind.Spare)
                {
                    yield return new(element, inputs[position], declared, Runs: position < declared.Running);
                    continue;
                }

                foreach (var input in draft.GateAt(element).Inputs.Where(seen.Add))
                {
                    pending.Push(input);
                }
            }
        }
    }

    private void Assign(int element, List<Use> uses)
    {
        var first = uses[0];
        var name = report.NameOf(draft, element);
        if (uses.Exists(use => use.Member != first.Member))
        {
            // What a running member shares with others, such as a common supply, never waits.
            if (!uses.Exists(use => use.Runs) && uses.Exists(use => use.Block.Dormancy != 1))
            {
                const string Mend = "Take it out of them, and put it in series with their block.";
                report.Refuse(
                    report.PlaceOf(first.Block),
                    $"'{name}' is part of several spares, so it cannot wait for one of them. {Mend}"
                );
            }

            return;
        }

        // A block within a spare waits with all its members, which have its own dormancy.
        var blocks = uses.ConvertAll(use => use.Block);
        var isEvent = element < draft.Events.Count;
        if (!isEvent && first.Block.Dormancy != 1)
        {
            blocks.Add(draft.Declared[element]);
        }

        var dormancy = first.Block.Dormancy!.Value;
        if (blocks.Find(block => block.Dormancy != dormancy) is { } other)
        {
            var both = $"'{first.Block.Name}' and '{other.Name}'";
            report.Refuse(
                report.PlaceOf(first.Block),
                $"{both} both make '{name}' wait, but a component has one dormancy. Give them the same Dormancy."
            );
        }
        else if (dormancy != 1 && isEvent)
        {
            draft.Events[element] = draft.Events[element] with { Dormancy = dormancy, WakesWith = first.Member };
        }
        else if (dormancy != 1)
        {
            draft.Gates[element - draft.Events.Count] = draft.GateAt(element) with { WakesWith = first.Member };
        }
    }

    /// <summary>An element lies beneath this member of this block, which may be one that runs from the start.</summary>
    private sealed record Use(int Element, int Member, DynamicGate Block, bool Runs);
}
