using Reliability.Core.Laws;
using Reliability.Dependence;

namespace Reliability;

// A set holds no value for the member of a dependent group, only the time at which the groups are read.
public partial class ProbabilitySet
{
    internal const string SetNoMember = "Change its rates in the model's Parameters, or the time with SetTime.";

    /// <summary>Null as long as the groups are as declared.</summary>
    private GroupsAtTime? _groups;

    /// <summary>For a model that has dependent groups.</summary>
    internal GroupsAtTime Groups
    {
        get
        {
            RequireWhole();
            return _groups ?? Model.Joint!.Declared;
        }
    }

    private void SetTimeOfGroups(double t)
    {
        if (Model.Joint is { } joint)
        {
            RequireWhole();
            _groups = (_groups ?? new(joint)).Set(t, Regime.WithRepair);
        }
    }

    /// <summary>The number that the whole set has for this variable, if it is a member of a dependent group there.</summary>
    private int? AsMember(int variable)
    {
        if (_owner.Model.Joint is not { } joint)
        {
            return null;
        }

        var inWhole = Array.BinarySearch(
            _owner.Model.Structure.Offsets,
            _firstSlot + Model.Structure.Offsets[variable]
        );
        return joint.IsMember(inWhole) ? inWhole : null;
    }

    /// <summary>The state probabilities of a variable whose slots hold none.</summary>
    private double[] StatesInGroup(int variable) =>
        AsMember(variable) is { } member
            ? _owner.Model.Joint!.StatesOf(member, _owner.Groups)
            : throw NoValue(variable);

    private void RefuseMember(int variable, string advice)
    {
        if (AsMember(variable) is { } member)
        {
            throw _owner.Model.Joint!.NoOwnValue(member, advice);
        }
    }

    /// <summary>The whole may tie a subsystem's groups to other components, so their chains there are not their own.</summary>
    private void RequireWhole()
    {
        if (_owner != this)
        {
            throw new InvalidOperationException(
                $"{Model.Name} has dependent components, so its part of the probabilities of {_owner.Model.Name} cannot "
                    + $"be used by itself. Use the whole, or a {Model.Name}.Probabilities of its own."
            );
        }
    }
}
