using Reliability.Core.Laws;

namespace Reliability;

// A subsystem's part of a set, where a group of a model that contains it reaches in. A member's slots then hold its
// failure on its own, and the rest of its probability lies with events outside the part.
public partial class ProbabilitySet
{
    /// <summary>Two ways to evaluate one law differ by less than this part.</summary>
    private const double LawRounding = 1e-12;

    // The number, in the owner's model, of this set's first variable.
    private readonly int _firstVariable;

    // This set's variables that are members of such a group.
    private readonly int[] _outerMembers = [];

    /// <summary>Throws if the subsystem would be evaluated without causes that can fail it.</summary>
    internal void RequireAllCauses()
    {
        RequireFoldedValues();
        foreach (var member in _outerMembers)
        {
            if (Model.Structure.IsRelevant(member))
            {
                throw new InvalidOperationException(
                    $"This part of the probabilities of {_owner.Model.Name} cannot be evaluated as a {Model.Name}: "
                        + $"{OuterMembership(member)}, which reaches outside the part. "
                        + $"Evaluate the whole, or a new {Model.Name}.Probabilities."
                );
            }
        }
    }

    private int[] FindOuterMembers()
    {
        var map = _owner.Model.CommonCauses.Map;
        var count = Model.Structure.VariableCount;
        bool IsOutside(int variable) => variable < _firstVariable || variable >= _firstVariable + count;

        // An event lies in the part if it holds across copies and this is the first. Its members are in ascending order.
        bool IsOuterMember(int variable) =>
            map.EventsOf(_firstVariable + variable) is [var first, ..]
            && (IsOutside(first) || IsOutside(map.MembersOf(first)[0]) || IsOutside(map.MembersOf(first)[^1]));
        return [.. Enumerable.Range(0, count).Where(IsOuterMember)];
    }

    /// <summary>Puts each such member's own share at a time in the place of its total, which the subsystem's law gave.</summary>
    private void ShareOut(double t, Span<double> slots)
    {
        var causes = _owner.Model.CommonCauses;
        foreach (var member in _outerMembers)
        {
            foreach (var commonEvent in causes.Map.EventsOf(_firstVariable + member))
            {
                RequireEventAt(t, commonEvent, member);
            }
        }

        foreach (var member in _outerMembers)
        {
            var first = Model.Structure.Offsets[member];
            (slots[first], slots[first + 1]) = causes.At(_firstVariable + member, t);
            foreach (var commonEvent in causes.Map.EventsOf(_firstVariable + member))
            {
                var (occurred, absent) = causes.At(commonEvent, t);
                if (double.IsNaN(_owner.SlotsOf(commonEvent)[0]) && !double.IsNaN(occurred))
                {
                    var target = _owner.Writable(commonEvent);
                    target[0] = occurred;
                    target[1] = absent;
                }
            }
        }
    }

    /// <summary>An event serves other parts too, so one part cannot move it to another time. It can give it its first value.</summary>
    private void RequireEventAt(double t, int commonEvent, int member)
    {
        var data = _owner.Model.Data;
        var wanted = _owner.Model.CommonCauses.At(commonEvent, t).Value;
        var differs = Math.Abs(_owner.SlotsOf(commonEvent)[0] - wanted) > LawRounding * wanted;
        if (differs && data.Depends(data.Laws[commonEvent], ExpressionUses.Time))
        {
            throw new InvalidOperationException(
                $"This part of the probabilities of {_owner.Model.Name} cannot have a time of its own: {OuterMembership(member)}, "
                    + $"and '{_owner.Describe(commonEvent).Name}' is not at that time. Call SetTime on the whole."
            );
        }
    }

    private string OuterMembership(int member) =>
        $"'{_owner.Describe(_firstVariable + member).Name}' is in a common-cause group";
}
