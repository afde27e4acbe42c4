using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reliability.Reports.Results;

namespace Reliability.Reports.Formats;

/// <summary>Writes the results as JSON. An analysis without a result is an object with "unavailable", the reason.</summary>
internal static partial class JsonFormat
{
    /// <summary>Rises when a member changes its meaning or goes. New members do not raise it.</summary>
    public const int Version = 1;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static string Write(ReportContent content)
    {
        var root = new JsonObject
        {
            ["formatVersion"] = Version,
            ["title"] = content.Title,
            ["model"] = Model(content),
        };
        if (content.Model.FoldedEvents is { Count: > 0 } flags)
        {
            root["foldedEvents"] = new JsonObject(
                flags.Select(flag => KeyValuePair.Create(flag.Key, (JsonNode?)flag.Value))
            );
        }

        void Add(ReportSections section, string name, Func<JsonObject> write)
        {
            if (content.Has(section))
            {
                root[name] = write();
            }
        }

        Add(ReportSections.Summary, "summary", () => Summary(content.Summary));
        Add(ReportSections.States, "states", () => Rows(content.States, State));
        Add(ReportSections.Time, "time", () => Section(content.Curves, Curves));
        Add(ReportSections.Importance, "importance", () => Section(content.Importance, rows => Rows(rows, Importance)));
        var kind = !content.HasExactSystem || content.Model.IsCoherent ? "minimalCutSets" : "primeImplicants";
        Add(ReportContent.SetsOf(content.Model), "cutSets", () =>
            Section(content.CutSets, sets => CutSets(sets, kind))
        );
        if (content.CutSetsWithoutSuccesses is { } failures)
        {
            root["cutSetsWithoutSuccesses"] = Section(failures, sets => CutSets(sets, "cutSetsWithoutSuccesses"));
        }

        Add(ReportSections.Uncertainty, "uncertainty", () => Section(content.Uncertainty, Uncertainty));
        if (content.Blocks is { } blocks)
        {
            root["blocks"] = Section(blocks, rows => new() { ["rows"] = List(rows, Block) });
        }

        if (content.Sequences is { } sequences)
        {
            root["sequences"] = Section(sequences, Sequences);
        }

        AddAudit(root, content);
        return ToText(root);
    }

    public static string ToText(JsonNode root) => root.ToJsonString(Indented) + "\n";

    public static JsonValue? Number(double? value)
    {
        if (value is not { } number)
        {
            return null;
        }

        // JSON has no infinity and no NaN, so they are written as strings.
        return double.IsFinite(number)
            ? JsonValue.Create(number)
            : JsonValue.Create(number.ToString(CultureInfo.InvariantCulture));
    }

    private static JsonObject Model(ReportContent content)
    {
        var model = content.Model;
        return new()
        {
            ["name"] = model.Name,
            ["nodes"] = model.NodeCount,
            ["coherent"] = content.HasExactSystem ? model.IsCoherent : null,
            ["faultTree"] = model.IsFaultTree,
            ["missionTime"] = Number(model.MissionTime),
            ["timeUnit"] = content.Options.TimeUnit,
            ["level"] = content.HasExactSystem ? content.Level : null,
            ["declaredData"] = content.Options.Probabilities is null,
            ["components"] = List(model.Components, component => Component(component, content)),
            ["conditions"] = List(model.Conditions, component => Component(component, content)),
            ["top"] = Wording.NamedTop(model)?.Name,
            ["topLabel"] = Wording.NamedTop(model)?.Label,
            ["bounded"] = model.IsBounded,
        };
    }

    private static JsonObject Summary(IEnumerable<Measure> measures)
    {
        var summary = new JsonObject();
        foreach (var measure in measures)
        {
            var figure = Section(measure.Result, value => new() { ["value"] = Number(value) });
            if (measure.Bounds is var (lower, upper))
            {
                With(figure, [("lower", lower), ("upper", upper)]);
            }

            if (measure.SilBand is { } band)
            {
                figure["silBand"] = band;
            }

            if (measure.HasFigure)
            {
                figure["question"] = measure.Question;
            }

            summary[measure.Key] = figure;
        }

        return summary;
    }

    private static JsonObject State(StateRow row) =>
        With(new() { ["value"] = row.Value, ["name"] = row.Name }, row.Measures);

    private static JsonObject Importance(ImportanceRow row) =>
        With(new() { ["name"] = row.Component.Name, ["state"] = row.State }, row.Measures);

    private static JsonObject Block(BlockRow row) =>
        new()
        {
            ["name"] = row.Block.Name,
            ["label"] = row.Block.Label,
            ["value"] = row.Value,
            ["probability"] = Number(row.Probability),
            ["complement"] = Number(row.Complement),
        };

    private static JsonObject Sequences(SequenceResults results) =>
        new() { ["rows"] = List(results.Sequences, Sequence), ["consequences"] = List(results.Consequences, Sequence) };

    private static JsonObject Sequence(SequenceRow row) =>
        new()
        {
            ["initiatingEvent"] = row.Sequence.InitiatingEvent,
            ["sequence"] = row.Sequence.Name,
            ["phase"] = row.Sequence.Phase,
            ["probability"] = Number(row.Probability),
            ["frequency"] = Number(row.Frequency),
            ["label"] = row.Sequence.Label,
        };

    private static JsonObject Curves(Curves curves)
    {
        var time = new JsonObject { ["incomplete"] = curves.WithRepair.Reason, ["times"] = Numbers(curves.Times) };
        foreach (var (key, values) in curves.Series)
        {
            time[key] = Numbers(values);
        }

        time["withRepair"] = Section(curves.Lasting, curve =>
            new() { ["reliability"] = Numbers(curve.Up), ["unreliability"] = Numbers(curve.Down) }
        );
        return time;
    }

    private static JsonObject Uncertainty(Spread spread)
    {
        var sampling = new JsonObject
        {
            ["trials"] = spread.Result.Samples.Count,
            ["seed"] = spread.Seed,
            ["clampedTrials"] = spread.Result.ClampedTrials,
        };
        return With(sampling, spread.Measures.Select(measure => (measure.Key, (double?)measure.Value)));
    }

    private static JsonObject Component(ComponentInfo component, ReportContent content) =>
        new()
        {
            ["name"] = component.Name,
            ["states"] = List(Enumerable.Range(0, component.States), state => component.StateName(state)),
            ["probabilities"] = Numbers(content.Probabilities[component.Index]),
            ["label"] = component.Label,
            ["attributes"] = Attributes(component.Attributes),
        };

    private static JsonObject Attributes(IReadOnlyDictionary<string, string> attributes)
    {
        var members = new JsonObject();
        foreach (var (name, value) in attributes)
        {
            members[name] = value;
        }

        return members;
    }

    private static JsonObject CutSets(CutSets sets, string kind) =>
        new()
        {
            ["kind"] = kind,
            ["count"] = Count(sets.Count),
            ["countByOrder"] = List(sets.ByOrder, order => CountOfOrder(order.Order, order.Count)),
            ["maxOrder"] = sets.MaxOrder,
            ["minProbability"] = Number(sets.MinProbability),
            ["leading"] = Rows(sets.Leading, row => CutSet(row.Set, row.Probability)),
        };

    private static JsonObject CountOfOrder(int order, BigInteger count) =>
        new() { ["order"] = order, ["count"] = Count(count) };

    private static JsonObject CutSet(MinimalSet set, double? probability)
    {
        static JsonObject Member(string name, int state) => new() { ["name"] = name, ["state"] = state };
        return new()
        {
            ["members"] = List(set.Concat(set.Conditions), member => Member(member.Name, member.State)),
            ["order"] = set.Order,
            ["probability"] = Number(probability),
        };
    }

    private static JsonObject Section<T>(Attempt<T> attempt, Func<T, JsonObject> write) =>
        attempt.Reason is null ? write(attempt.Value!) : new() { ["unavailable"] = attempt.Reason };

    private static JsonObject Rows<T>(ResultRows<T> rows, Func<T, JsonObject> write) =>
        new() { ["incomplete"] = rows.Gap, ["rows"] = List(rows.Rows, write) };

    private static JsonObject With(JsonObject target, IEnumerable<(string Key, double? Value)> measures)
    {
        foreach (var (key, value) in measures)
        {
            target[key] = Number(value);
        }

        return target;
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);

    private static JsonArray? Numbers(double[]? values) => values is null ? null : List(values, value => Number(value));

    /// <summary>A string, because many readers of JSON round whole numbers above 2^53.</summary>
    private static string Count(BigInteger count) => count.ToString(CultureInfo.InvariantCulture);
}
