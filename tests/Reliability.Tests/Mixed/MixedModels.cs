using System.Globalization;
using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Mixed;

/// <summary>The seeded models, compiled once. Every other one takes its subsystem from another assembly.</summary>
internal static class MixedModels
{
    /// <summary>Each of the six laws of a member meets each of the four models of a group.</summary>
    private const int LeastCount = 24;

    private static readonly Lazy<(MixedModel Oracle, LoadedModel Loaded)[]> s_all = new(Compile);

    public static (MixedModel Oracle, LoadedModel Loaded)[] All => s_all.Value;

    /// <summary>The probability of being below a level, from that of each value.</summary>
    public static double Below(this double[] distribution, int level) => distribution[..level].Sum();

    private static (MixedModel, LoadedModel)[] Compile()
    {
        var rounds = Environment.GetEnvironmentVariable("RELIABILITY_MIXED_MODELS");
        var count = rounds is null ? LeastCount : int.Parse(rounds, CultureInfo.InvariantCulture);
        MixedModel[] models = [.. Enumerable.Range(0, count).Select(seed => new MixedModel(seed))];
        var byIsImported = models.Index().ToLookup(one => (one.Index + (one.Index / 6)) % 2 == 0, one => one.Item);
        var library = new UserProject([.. byIsImported[true].Select(model => model.SubsystemSource)]).Generate().Emit();
        string[] sources =
        [
            .. models.Select(model => model.Source),
            .. byIsImported[false].Select(model => model.SubsystemSource),
        ];
        var user = new UserProject(sources) { References = [MetadataReference.CreateFromImage(library)] };
        var project = user.Generate().Load(library);
        return Array.ConvertAll(models, model => (model, project.Model(model.Name)));
    }
}
