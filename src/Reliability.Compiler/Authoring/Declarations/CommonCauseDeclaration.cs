using Reliability.Compiler.Problems;
using Reliability.Core.Numbers;

namespace Reliability.Compiler.Authoring;

/// <summary>A model and its factors, by rising level. The beta-factor model has exactly one.</summary>
internal sealed record CommonCauseFactors(CommonCauseModel Model, IReadOnlyList<DeclaredNumber> Values, Place Place);

/// <summary>Variables with the same data that can fail from one cause.</summary>
/// <param name="Members">Their names. An array's name stands for all its elements.</param>
/// <param name="Models">Exactly one is needed.</param>
/// <param name="Place">Where the group is declared.</param>
internal sealed record CommonCauseDeclaration(
    IReadOnlyList<PlacedText> Members,
    IReadOnlyList<CommonCauseFactors> Models,
    Place Place
)
{
    /// <summary>What the names of its events start with, and what an uncertainty calls its factors.</summary>
    public PlacedText? Name { get; init; }

    /// <summary>
    /// The beta factor of the failures that diagnostics find. With it the rate is shared out, as by
    /// <see cref="SplitRate"/>.
    /// </summary>
    public DeclaredNumber? BetaDetected { get; init; }

    /// <summary>The members' failure rate is shared out, rather than their probability of failure.</summary>
    public bool SplitRate { get; init; }

    public Place SplitRatePlace { get; init; } = Place;

    /// <summary>It is one group with all others of its name that say so, in the whole model.</summary>
    public bool AcrossCopies { get; init; }
}
