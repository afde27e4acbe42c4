using Reliability.Compiler.Definitions;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Describes a common-cause group for the model's book.</summary>
internal static class CommonCauseRecipes
{
    /// <param name="declaration">The group as it was declared.</param>
    /// <param name="name">Its name, or the default one.</param>
    /// <param name="group">Its model and size.</param>
    /// <param name="members">Its members.</param>
    /// <param name="events">The variables that it has added.</param>
    /// <param name="factors">By rising level, and then any BetaDetected.</param>
    /// <param name="isStaggered">Its members differ in their first tests.</param>
    public static GroupRecipe Of(
        CommonCauseDeclaration declaration,
        string name,
        CommonCauseGroup group,
        List<NamedGate> members,
        IEnumerable<int> events,
        List<NamedNumber> factors,
        bool isStaggered
    )
    {
        string KeyAt(int index) =>
            index < group.Factors.Length ? NumberKeys.OfFactor(group.Model, index) : NumberKeys.BetaDetected;

        // Staggered events are told apart by their order alone.
        var levels = isStaggered ? events.Select(_ => group.Size) : group.Sets().Select(set => set.Length);
        var numbers = factors.Select((factor, index) => factor with { Key = KeyAt(index) }).ToEquatable();
        return new(
            name,
            group.Model,
            group.Size,
            new(LawForm.Group, numbers),
            members.Select(member => member.Part.Index).ToEquatable(),
            events.Zip(levels, (variable, level) => new CauseEvent(variable, level)).ToEquatable()
        )
        {
            SplitsRate = declaration.SplitRate || declaration.BetaDetected is not null,
            IsStaggered = isStaggered,
            Spanning = declaration.AcrossCopies ? name : null,
        };
    }
}
