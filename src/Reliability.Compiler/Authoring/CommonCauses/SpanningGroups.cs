using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The groups that hold across copies. The first event of each name serves all that follow.</summary>
/// <remarks>
/// A later copy keeps its own event as a variable that nothing reads, since its generated code counts on its variables' numbers.
/// </remarks>
internal sealed class SpanningGroups
{
    private readonly List<SpanningGroup> _groups = [];
    private readonly List<(SpanningGroup Group, Place Place)> _joined = [];

    public static string EventName(string group) => $"{group}[all copies]";

    /// <summary>The name of an event whose place an earlier one has taken.</summary>
    public static string JoinedName(string group) => $"{group}[joined]";

    public int? EventOf(string name) =>
        _groups.Where(group => group.Name == name).Select(group => (int?)group.Event).FirstOrDefault();

    /// <summary>Returns the variable that stands for the group's event: this one, unless the name has one already.</summary>
    public int Join(SpanningGroup group, Place place)
    {
        if (EventOf(group.Name) is { } first)
        {
            _joined.Add((group, place));
            return first;
        }

        _groups.Add(group);
        return group.Event;
    }

    /// <summary>Reports each copy whose event has another law than the one that has taken its place.</summary>
    public void CheckJoined(DataBuilder data, ProblemList problems)
    {
        const string Mend =
            "Give it the same data and factors everywhere, and any uncertain number a Shared name with AcrossCopies = true. "
            + "For members with a lifetime method, declare the group in the model that holds the copies.";
        foreach (var (group, place) in _joined)
        {
            if (data.LawOf(group.Event) != data.LawOf(EventOf(group.Name)!.Value))
            {
                problems.Add(
                    ProblemKind.InvalidData,
                    place,
                    $"The common-cause group '{group.Name}' holds across copies, but its event differs between them. {Mend}"
                );
            }
        }
    }

    public EquatableArray<SpanningGroup> Build() => _groups.ToEquatable();
}
