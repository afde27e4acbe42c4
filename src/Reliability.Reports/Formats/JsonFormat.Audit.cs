using System.Text.Json;
using System.Text.Json.Nodes;
using Reliability.Reports.Audit;
using Reliability.Reports.Results;

namespace Reliability.Reports.Formats;

// The members that let a result be checked, and those of a safety function and of sensitivity.
internal static partial class JsonFormat
{
    /// <summary>How JSON and CSV spell a member of an enum.</summary>
    public static string NameOf(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static void AddAudit(JsonObject root, ReportContent content)
    {
        if (content.Safety.Count > 0)
        {
            root["safety"] = Summary(content.Safety);
        }

        if (content.Sensitivity is { } sensitivity)
        {
            root["sensitivity"] = Section(sensitivity, Sensitivity);
        }

        if (content.Requirements is { } requirements)
        {
            root["requirements"] = Section(requirements, verdicts => new() { ["rows"] = List(verdicts, Requirement) });
        }

        if (content.Findings is { } findings)
        {
            root["findings"] = new JsonObject { ["scope"] = Findings.Scope, ["rows"] = List(findings, Finding) };
        }

        if (content.Assumptions is { } assumptions)
        {
            root["assumptions"] = new JsonObject { ["rows"] = List(assumptions, Assumption) };
        }

        if (content.Inputs is { } inputs)
        {
            root["inputs"] = new JsonObject { ["rows"] = List(inputs, Input) };
        }

        if (content.Identity is { } identity)
        {
            root["identity"] = new JsonObject
            {
                ["version"] = identity.Version,
                ["compiledBy"] = identity.CompiledBy,
                ["modelFingerprint"] = identity.Model,
                ["dataFingerprint"] = identity.Data,
            };
        }
    }

    private static JsonObject Sensitivity(Sensitivities found) =>
        new()
        {
            ["measure"] = found.Measure,
            ["incomplete"] = found.Gap,
            ["rows"] = List(found.Rows, row =>
                With(
                    new() { ["name"] = row.Name, ["names"] = List(row.Names, name => name) },
                    Sensitivities.MeasuresOf(row)
                )
            ),
        };

    private static JsonObject Requirement(Verdict verdict) =>
        new()
        {
            ["requirement"] = verdict.Statement,
            ["measure"] = verdict.Measure,
            ["limit"] = Number(verdict.Limit),
            ["value"] = Number(verdict.Value),
            ["margin"] = Number(verdict.Margin),
            ["met"] = verdict.IsMet,
            ["note"] = verdict.Note,
        };

    private static JsonObject Finding(Finding finding) =>
        new()
        {
            ["id"] = finding.Id,
            ["severity"] = finding.Severity,
            ["message"] = finding.Message,
        };

    private static JsonObject Assumption(Assumption assumption) =>
        new() { ["topic"] = assumption.Topic, ["statement"] = assumption.Statement };

    private static JsonObject Input(Input input) =>
        new()
        {
            ["kind"] = NameOf(input.Kind),
            ["name"] = input.Name,
            ["label"] = input.Label,
            ["law"] = input.Law,
            ["source"] = input.Source,
            ["members"] = List(input.Members, name => name),
            ["numbers"] = List(input.Numbers, number => InputNumber(number, input)),
        };

    private static JsonObject InputNumber(InputNumber number, Input input) =>
        new()
        {
            ["name"] = number.Name,
            ["value"] = Number(number.Value),
            ["origin"] = NameOf(number.Origin),
            ["source"] = number.Source ?? input.Source,
            ["declared"] = Number(number.Declared),
            ["formula"] = number.Formula,
            ["uncertainty"] = number.Uncertainty,
        };
}
