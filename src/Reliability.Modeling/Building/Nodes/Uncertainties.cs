using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Numbers;

namespace Reliability.Modeling;

/// <summary>Translates the arguments that describe an uncertain number.</summary>
internal static class Uncertainties
{
    /// <summary>The spreads are in the order of <see cref="SpreadKind"/>, and null where they are left out.</summary>
    public static UncertaintyDeclaration Declare(
        Distribution distribution,
        double?[] spreads,
        string? of,
        string? shared,
        bool acrossCopies,
        Place place
    )
    {
        var given = new List<DeclaredSpread>();
        for (var kind = 0; kind < spreads.Length; kind++)
        {
            if (spreads[kind] is { } spread)
            {
                given.Add(new((SpreadKind)kind, spread, place));
            }
        }

        return new((DistributionKind)distribution, given, place)
        {
            Of = of,
            Shared = shared is null ? null : new PlacedText(shared, place),
            AcrossCopies = acrossCopies,
        };
    }
}
