using System.Text.Json.Nodes;

namespace Reliability.Production.Tests.Reports;

/// <summary>Looks things up in the JSON of a report.</summary>
internal static class ReportJson
{
    public static JsonNode Json(this CompiledModel model, ReportOptions? options = null) =>
        JsonNode.Parse(model.CreateReport((options ?? new()) with { Trials = 2 }).ToJson())!;

    public static JsonNode[] Rows(this JsonNode json, string section) => [.. json[section]!["rows"]!.AsArray()!];

    public static JsonNode Input(this JsonNode json, string name) =>
        json.Rows("inputs").Single(row => row.Text("name") == name);

    public static JsonNode[] Numbers(this JsonNode input) => [.. input["numbers"]!.AsArray()!];

    public static string Text(this JsonNode node, string member) => (string)node[member]!;

    public static double Number(this JsonNode node, string member) => (double)node[member]!;

    public static string Assumption(this JsonNode json, string topic) =>
        json.Rows("assumptions").Single(row => row.Text("topic") == topic).Text("statement");

    public static CompiledModel With(this CompiledModel model, string name, double value)
    {
        var parameters = model.CreateParameters();
        parameters.Set(name, value);
        return model.With(parameters);
    }
}
