using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Numbers;

namespace Reliability.Generators.Reading;

/// <summary>Translates a model's CommonCause attributes for <see cref="CommonCauseBuilder"/>.</summary>
internal static class CommonCauseReader
{
    private static readonly CommonCauseModel[] s_listModels =
    [
        CommonCauseModel.Mgl,
        CommonCauseModel.Alpha,
        CommonCauseModel.Phi,
    ];

    /// <param name="attributes">The Reliability attributes of the model's class, none of them broken.</param>
    /// <param name="resolve">What a name stands for, such as an array's elements; null once it is reported as unknown.</param>
    /// <param name="areCopies">Whether two names stand for one property in different copies of a subsystem.</param>
    /// <param name="builder">The model so far: its components, but not yet its blocks.</param>
    /// <param name="problems">Takes mistakes.</param>
    /// <returns>For each member, and each block of a subsystem that uses one, a block of the same name that takes its place.</returns>
    public static IEnumerable<NamedGate> Read(
        IReadOnlyList<AttributeUse> attributes,
        Func<string, Place, IReadOnlyList<NamedGate>?> resolve,
        Func<string, string, bool> areCopies,
        DefinitionBuilder builder,
        ProblemList problems
    )
    {
        var groups = attributes.Where(use => use.Name == "CommonCause").Select(ReadGroup).ToList();
        return CommonCauseBuilder.Build(
            groups,
            UncertaintyReader.Read(attributes),
            resolve,
            areCopies,
            builder,
            problems
        );
    }

    private static CommonCauseDeclaration ReadGroup(AttributeUse use)
    {
        return new(use.Names(0), [.. ReadModels(use)], use.Place)
        {
            Name = use.DeclaredText("Name"),
            BetaDetected = use.Declared("BetaDetected"),
            AcrossCopies = use.Flag("AcrossCopies"),
            SplitRate = use.Flag("SplitRate"),
            SplitRatePlace = use.PlaceOf("SplitRate"),
        };
    }

    private static IEnumerable<CommonCauseFactors> ReadModels(AttributeUse use)
    {
        if (use.Declared("Beta") is { } beta)
        {
            yield return new(CommonCauseModel.Beta, [beta], beta.Place);
        }

        foreach (var model in s_listModels)
        {
            var argument = model.ToString();
            if (use.Has(argument))
            {
                yield return new(model, use.DeclaredList(argument) ?? [], use.PlaceOf(argument));
            }
        }
    }
}
