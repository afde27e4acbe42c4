namespace Reliability.Core.Description;

/// <summary>Members that common-cause events tie together, and those events.</summary>
/// <param name="Variables">The members and then the events. An index into this is called a position.</param>
/// <param name="MemberCount">How many of the variables are members.</param>
/// <param name="MembersOfEvents">For each event, the positions of the members that it fails.</param>
internal sealed record CauseGroup(int[] Variables, int MemberCount, int[][] MembersOfEvents)
{
    public int EventCount => MembersOfEvents.Length;

    /// <summary>The positions of the members that the event at this position fails.</summary>
    public int[] MembersOf(int position) => MembersOfEvents[position - MemberCount];
}

/// <summary>Which common-cause events fail which members.</summary>
/// <remarks>
/// This is read from the blocks, so tables of every version hold it. A member's variable stands for its failure on its
/// own. The member as a whole is a block whose inputs are that variable and then its events.
/// </remarks>
internal sealed class CommonCauseMap
{
    private readonly Dictionary<int, int[]> _eventsOfMember = [];
    private readonly Dictionary<int, List<int>> _membersOfEvent = [];

    public CommonCauseMap(NameTable names)
    {
        foreach (var block in names.Blocks.Where(block => IsMember(block, names)))
        {
            // A member can have several names, each with the same block.
            _eventsOfMember[block.Inputs[0].Index] = [.. block.Inputs.Skip(1).Select(input => input.Index)];
        }

        var members = _eventsOfMember.Keys.OrderBy(member => member).ToList();
        members.ForEach(AddToItsEvents);
        Groups = FindGroups(members);
    }

    /// <summary>In the order of their first members.</summary>
    public CauseGroup[] Groups { get; }

    /// <summary>Whether the variable is a member or an event.</summary>
    public bool IsGrouped(int variable) =>
        _eventsOfMember.ContainsKey(variable) || _membersOfEvent.ContainsKey(variable);

    /// <summary>The events that fail a variable; none unless it is a member.</summary>
    public int[] EventsOf(int variable) => _eventsOfMember.TryGetValue(variable, out var events) ? events : [];

    public List<int> MembersOf(int commonEvent) => _membersOfEvent[commonEvent];

    private static bool IsMember(BlockDescription block, NameTable names)
    {
        if (block.Inputs.Count < 2 || block.Inputs.Any(input => input.IsBlock))
        {
            return false;
        }

        var first = names.Variables[block.Inputs[0].Index];
        return first is { Role: VariableRole.Component or VariableRole.BasicEvent, States: 2 }
            && block.Inputs.Skip(1).All(input => names.Variables[input.Index].Role == VariableRole.CommonCause);
    }

    private void AddToItsEvents(int member)
    {
        foreach (var commonEvent in _eventsOfMember[member])
        {
            if (!_membersOfEvent.TryGetValue(commonEvent, out var members))
            {
                members = [];
                _membersOfEvent.Add(commonEvent, members);
            }

            members.Add(member);
        }
    }

    private CauseGroup[] FindGroups(List<int> members)
    {
        var groups = new List<CauseGroup>();
        var placed = new HashSet<int>();
        foreach (var member in members)
        {
            if (!placed.Contains(member))
            {
                var group = GroupAround(member);
                placed.UnionWith(group.Variables);
                groups.Add(group);
            }
        }

        return [.. groups];
    }

    private CauseGroup GroupAround(int first)
    {
        var members = new SortedSet<int> { first };
        var events = new SortedSet<int>();
        var pending = new Stack<int>(members);
        while (pending.Count > 0)
        {
            foreach (var commonEvent in _eventsOfMember[pending.Pop()].Except(events).ToList())
            {
                events.Add(commonEvent);
                foreach (var member in _membersOfEvent[commonEvent].Where(member => !members.Contains(member)))
                {
                    members.Add(member);
                    pending.Push(member);
                }
            }
        }

        var ordered = members.ToList();
        int[] PositionsOf(int commonEvent) =>
            [.. _membersOfEvent[commonEvent].Select(member => ordered.BinarySearch(member))];
        return new([.. members, .. events], members.Count, [.. events.Select(PositionsOf)]);
    }
}
