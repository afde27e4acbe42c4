using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Dependence;

/// <summary>A group while its parts are collected. All its events are added before any gate.</summary>
internal sealed class GroupDraft
{
    private readonly Dictionary<EquatableArray<int>, int> _outputNumbers = [];

    public List<GroupEvent> Events { get; } = [];

    public List<GroupGate> Gates { get; } = [];

    public List<EquatableArray<int>> Outputs { get; } = [];

    public List<GroupDependency> Dependencies { get; } = [];

    public List<GroupRestriction> Restrictions { get; } = [];

    public List<GroupCrew> Crews { get; } = [];

    public List<GroupLoad> Loads { get; } = [];

    public List<GroupCause> Causes { get; } = [];

    /// <summary>The declaration of each element that is a dynamic gate.</summary>
    public SortedDictionary<int, DynamicGate> Declared { get; } = [];

    /// <summary>The gates of the model whose values the outputs give, or go into.</summary>
    public List<int> Readers { get; } = [];

    public GroupGate GateAt(int element) => Gates[element - Events.Count];

    /// <summary>Returns its element.</summary>
    public int Add(GroupGate gate)
    {
        Gates.Add(gate);
        return Events.Count + Gates.Count - 1;
    }

    /// <summary>The number of the output that counts these elements.</summary>
    public int OutputOf(IEnumerable<int> elements)
    {
        var sorted = elements.OrderBy(element => element).ToEquatable();
        if (!_outputNumbers.TryGetValue(sorted, out var number))
        {
            number = Outputs.Count;
            _outputNumbers.Add(sorted, number);
            Outputs.Add(sorted);
        }

        return number;
    }

    public DependentGroup Build() =>
        new(Events.ToEquatable(), Gates.ToEquatable(), Outputs.ToEquatable())
        {
            Dependencies = Dependencies.ToEquatable(),
            Restrictions = Restrictions.ToEquatable(),
            Crews = Crews.ToEquatable(),
            Loads = Loads.ToEquatable(),
            Causes = Causes.ToEquatable(),
        };
}
