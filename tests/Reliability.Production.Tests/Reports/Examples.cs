using System.Collections.Concurrent;

namespace Reliability.Production.Tests.Reports;

/// <summary>A report of each kind of model, made once.</summary>
internal static class Examples
{
    private static readonly ConcurrentDictionary<string, Lazy<ModelReport>> Reports = new();

    public static CompiledModel[] Models { get; } =
    [
        Report.Cooling.Model,
        Station.Model,
        Quorum.Model,
        Worn.Model,
        Mirror.Model,
        Bus.Model,
        Peaked.Model,
        Rare.Model,
        Hall.Model,
        Farm.Model,
        Awkward.Model,
        Always.Model,
        Never.Model,
        Seven.Model,
        Zero.Model,
    ];

    /// <summary>The names in awkward.xml.</summary>
    public static string[] AwkwardEvents { get; } =
    [
        "<script>console.error(1)</script>",
        "\"><img src=x onerror=console.error(2)>",
        "=1+1",
        "a;=2+2,\"b\"",
        "@SUM(A1)",
        @"it's &amp; \N\",
        "x\"]; n9 --> n8 %% `**b**` #35;",
        "direction TB",
        "ポンプ故障",
        "مضخة",
        "Насос 🔥",
    ];

    public static string[] AwkwardNames { get; } = [.. AwkwardEvents, "</svg></title><h1>gate", "top"];

    public static ModelReport Of(string name) =>
        Reports.GetOrAdd(name, _ => new(() => Models.Single(model => model.Name == name).CreateReport())).Value;
}
