using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reliability.Reports.Results;

namespace Reliability.Reports.Formats;

internal static class JsonFormat
{
    /// <summary>Rises when a member changes its meaning or goes. New members do not raise it.</summary>
    public const int Version = 1;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static string Write(Findings findings)
    {
        var model = findings.Model;
        var root = new JsonObject
        {
            ["formatVersion"] = Version,
            ["title"] = findings.Title,
            ["model"] = new JsonObject
            {
                ["name"] = model.Name,
                ["nodes"] = model.NodeCount,
                ["coherent"] = model.IsCoherent,
                ["faultTree"] = model.IsFaultTree,
                ["missionTime"] = Number(model.MissionTime),
                ["timeUnit"] = findings.Options.TimeUnit,
                ["level"] = findings.Level,
                ["declaredData"] = findings.Options.Probabilities is null,
                ["components"] = List(model.Components, component => Component(component, findings)),
                ["conditions"] = List(model.Conditions, component => Component(component, findings)),
            },
            ["summary"] = With(
                [],
                findings.Summary.Select(measure =>
                    (measure.Key, Section(measure.Outcome, value => new() { ["value"] = Number(value) }))
                )
            ),
            ["states"] = Rows(findings.States, row =>
                With(new() { ["value"] = row.Value, ["name"] = row.Name }, row.Measures)
            ),
            ["time"] = Section(findings.Curves, curves =>
                With(
                    new() { ["incomplete"] = curves.WithRepair.Reason, ["times"] = Numbers(curves.Times) },
                    curves.Series.Select(series => (series.Key, Numbers(series.Values)))
                )
            ),
            ["importance"] = Section(findings.Importance, rows =>
                Rows(rows, row => With(new() { ["name"] = row.Component.Name, ["state"] = row.State }, row.Measures))
            ),
            ["cutSets"] = Section(findings.CutSets, sets => CutSets(sets, model)),
            ["uncertainty"] = Section(findings.Uncertainty, spread => With(
                    new()
                    {
                        ["trials"] = spread.Result.Samples.Count,
                        ["seed"] = spread.Seed,
                        ["clampedTrials"] = spread.Result.ClampedTrials,
                    },
                    spread.Measures.Select(measure => (measure.Key, (double?)measure.Value))
                )),
        };
        return root.ToJsonString(Indented) + "\n";
    }

    private static JsonObject Component(ComponentInfo component, Findings findings) =>
        new()
        {
            ["name"] = component.Name,
            ["states"] = List(Enumerable.Range(0, component.States), state => component.StateName(state)),
            ["probabilities"] = Numbers(findings.Probabilities[component.Index]),
        };

    private static JsonObject CutSets(CutSets sets, CompiledModel model) =>
        new()
        {
            ["kind"] = model.IsCoherent ? "minimalCutSets" : "primeImplicants",
            ["count"] = Count(sets.Count),
            ["countByOrder"] = List(sets.ByOrder, order => new JsonObject
            {
                ["order"] = order.Order,
                ["count"] = Count(order.Count),
            }),
            ["leading"] = Rows(sets.Leading, row => new()
                {
                    ["members"] = List(row.Set.Concat(row.Set.Conditions), member => new JsonObject
                    {
                        ["name"] = member.Name,
                        ["state"] = member.State,
                    }),
                    ["order"] = row.Set.Order,
                    ["probability"] = Number(row.Probability),
                }),
        };

    private static JsonObject Section<T>(Outcome<T> outcome, Func<T, JsonObject> write) =>
        outcome.Reason is null ? write(outcome.Value!) : new() { ["unavailable"] = outcome.Reason };

    private static JsonObject Rows<T>(Partial<T> rows, Func<T, JsonObject> write) =>
        new() { ["incomplete"] = rows.Gap, ["rows"] = List(rows.Rows, write) };

    private static JsonObject With(JsonObject target, IEnumerable<(string Key, double? Value)> members) =>
        With(target, members.Select(member => (member.Key, Number(member.Value))));

    private static JsonObject With<T>(JsonObject target, IEnumerable<(string Key, T Value)> members)
        where T : JsonNode?
    {
        foreach (var (key, value) in members)
        {
            target[key] = value;
        }

        return target;
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);

    private static JsonArray? Numbers(double[]? values) => values is null ? null : List(values, value => Number(value));

    // JSON has no infinite numbers, and many of its readers round whole numbers above 2^53.
    private static JsonValue? Number(double? value) =>
        value is not { } number ? null
        : double.IsFinite(number) ? JsonValue.Create(number)
        : JsonValue.Create(number.ToString(CultureInfo.InvariantCulture));

    private static string Count(BigInteger count) => count.ToString(CultureInfo.InvariantCulture);
}
