namespace Reliability;

// What a set holds besides its slots, which its JSON must not lose.
public partial class ProbabilitySet
{
    /// <summary>The time that <see cref="SetTime"/> gave the dependent groups; null if they are as declared.</summary>
    internal double? TimeOfGroups => _groups?.Time;

    internal void RestoreTimeOfGroups(double t) => SetTimeOfGroups(t);

    /// <summary>Throws for a subsystem's part that would mean something else without the rest of the whole.</summary>
    internal void RequireSelfContained()
    {
        if (_owner == this)
        {
            return;
        }

        RequireAllCauses();
        for (var variable = 0; variable < Model.Structure.VariableCount; variable++)
        {
            RefuseMember(variable, "Write the whole set.");
        }
    }
}
