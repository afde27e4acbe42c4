using Reliability.Compiler.Authoring;
using Reliability.Core.Numbers;

namespace Reliability.Generators.Reading;

/// <summary>Translates the Uncertain attributes of a property or class.</summary>
internal static class UncertaintyReader
{
    private static readonly SpreadKind[] s_spreads =
    [
        SpreadKind.ErrorFactor,
        SpreadKind.StandardDeviation,
        SpreadKind.HalfWidth,
        SpreadKind.Concentration,
    ];

    public static List<UncertaintyDeclaration> Read(IReadOnlyList<AttributeUse> attributes) =>
        [.. attributes.Where(use => use.Name == "Uncertain").Select(ReadOne)];

    private static UncertaintyDeclaration ReadOne(AttributeUse use)
    {
        var spreads = new List<DeclaredSpread>();
        foreach (var kind in s_spreads)
        {
            if (use.Declared(kind.ToString()) is { } spread)
            {
                spreads.Add(new(kind, spread.Value, spread.Place));
            }
        }

        return new((DistributionKind)(int)use.Argument(0)!, spreads, use.Place)
        {
            DistributionPlace = use.PlaceOf(0),
            Of = use.Text("Of"),
            OfPlace = use.PlaceOf("Of"),
            Shared = use.DeclaredText("Shared"),
            AcrossCopies = use.Flag("AcrossCopies"),
        };
    }
}
