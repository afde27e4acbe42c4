using System.Diagnostics.Metrics;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Reliability;

namespace TwoRegions;

internal static class Responses
{
    /// <summary>Writes the status and the data of the shop's check as JSON.</summary>
    public static async Task WriteHealthAsync(HttpContext context, HealthReport report)
    {
        var body = new JsonObject { ["status"] = report.Status.ToString() };
        foreach (var (key, value) in report.Entries[Shop.Model.Name].Data)
        {
            body[key] = value switch
            {
                string[] texts => new JsonArray([.. texts.Select(text => (JsonNode)text)]),
                int count => count,
                double probability => probability,
                _ => value.ToString(),
            };
        }

        context.Response.ContentType = "application/json";
        await using var writer = new Utf8JsonWriter(context.Response.BodyWriter, new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        body.WriteTo(writer);
    }

    /// <summary>Lists the gauges. A real service would hand the meter's name to OpenTelemetry instead.</summary>
    public static string Gauges(IServiceProvider services)
    {
        var (text, meter) = (new StringBuilder(), services.GetRequiredService<IMeterFactory>().Create(HealthCheckExtensions.MeterName));
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter == meter)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) =>
            text.Append(CultureInfo.InvariantCulture, $"{instrument.Name}{{{string.Join(',', tags.ToArray().Select(tag => tag.Value))}}} {value}\n"));
        listener.Start();
        listener.RecordObservableInstruments();
        return text.ToString();
    }
}
