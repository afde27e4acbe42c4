using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Numbers;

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

        var standby = blocks.ConvertAll(element => new StandbyBlock(
            element,
            draft.Declared[element].Name,
            draft.Declared[element].Dormancy!.Value
        ));
        void Refuse(StandbyBlock block, string fault) =>
            report.Refuse(report.PlaceOf(draft.Declared[block.Element]), $"{fault}");
        return new WaitingMembers(draft.Build(), standby, element => report.NameOf(draft, element), Refuse).Assign();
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
}
