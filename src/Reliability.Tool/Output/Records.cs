using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Reliability.Reports.Formats;

namespace Reliability.Tool.Output;

/// <summary>Results with the same fields, for programs. A value is text, a number or null.</summary>
internal sealed class Records(params string[] fields)
{
    private readonly List<object?[]> _records = [];

    public void Add(params object?[] values) => _records.Add(values);

    /// <summary>The records as a JSON array or a CSV table; null for any other format.</summary>
    public string? As(string? format) =>
        format switch
        {
            "json" => JsonFormat.ToText(new JsonArray([.. _records.Select(ToObject)])),
            "csv" => ToCsv(),
            _ => null,
        };

    /// <summary>The same for a lone record, which in JSON is an object.</summary>
    public string? SingleAs(string? format) =>
        format == "json" ? JsonFormat.ToText(ToObject(_records.Single())) : As(format);

    private static JsonValue? ToJson(object? value) =>
        value switch
        {
            double number => JsonFormat.Number(number),
            int whole => JsonValue.Create(whole),
            _ => JsonValue.Create((string?)value),
        };

    private static string ToCell(object? value) =>
        value is IFormattable number
            ? number.ToString(null, CultureInfo.InvariantCulture)
            : CsvFormat.Cell((string?)value ?? "");

    private JsonObject ToObject(object?[] values)
    {
        var record = new JsonObject();
        for (var index = 0; index < fields.Length; index++)
        {
            record[fields[index]] = ToJson(values[index]);
        }

        return record;
    }

    private string ToCsv()
    {
        var text = new StringBuilder().AppendJoin(',', fields).Append("\r\n");
        foreach (var values in _records)
        {
            text.AppendJoin(',', values.Select(ToCell)).Append("\r\n");
        }

        return text.ToString();
    }
}
