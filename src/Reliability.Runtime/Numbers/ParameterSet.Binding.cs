using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json;
using Reliability.Core.Numbers;
using Reliability.Numbers;

namespace Reliability;

// Numbers from settings. Nothing here uses reflection.
public partial class ParameterSet
{
    /// <summary>
    /// Sets the numbers of a section of a configuration, as in
    /// <c>Bind(configuration.GetRequiredSection("Storage").AsEnumerable(makePathsRelative: true))</c>. A key such as
    /// <c>Pumps:0:Mttf</c> stands for <c>Pumps[0].Mttf</c>, in any case of its letters.
    /// </summary>
    /// <param name="settings">Keys with their values: a number with a decimal point, or true or false for a switch.</param>
    /// <exception cref="ArgumentException">
    /// There is no setting, a name is unknown or repeated, or a value is bad. All are listed, and nothing is set.
    /// </exception>
    public void Bind(IEnumerable<KeyValuePair<string, string?>> settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var all = settings.ToList();
        if (all.TrueForAll(setting => setting.Key.Length == 0))
        {
            throw new ArgumentException(
                $"There are no settings for {Values.Index.Model.Name}. Check the section's name, or bind it only if it exists.",
                nameof(settings)
            );
        }

        // A configuration lists each section too, without a value.
        var sections = all.Select(setting => setting.Key[..Math.Max(0, setting.Key.LastIndexOf(':'))])
            .Append("")
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var binder = new ParameterBinder(this, key => $"the setting {key}");
        foreach (
            var (key, text) in all.Where(setting =>
                !string.IsNullOrEmpty(setting.Value) || !sections.Contains(setting.Key)
            )
        )
        {
            AddText(binder, key, key.Split(':').Aggregate("", Join), text);
        }

        if (binder.Apply() is [_, ..] faults)
        {
            throw new ArgumentException(WhyNotBound(faults), nameof(settings));
        }
    }

    /// <summary>
    /// Sets the numbers of a JSON object. Names may be nested or whole: <c>{ "Disk1": { "Mttf": 30000 } }</c> is
    /// <c>{ "Disk1.Mttf": 30000 }</c>.
    /// </summary>
    /// <exception cref="JsonException">
    /// The text is no JSON object, a name is unknown or repeated, or a value is bad. All are listed, and nothing is set.
    /// </exception>
    public void BindJson([StringSyntax(StringSyntaxAttribute.Json)] string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        using var document = JsonDocument.Parse(
            json,
            new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        );
        BindJson(document.RootElement);
    }

    internal void BindJson(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new JsonException(
                $"The parameters of {Values.Index.Model.Name} must be a JSON object of names and numbers."
            );
        }

        var binder = new ParameterBinder(this, path => $"JSON at {path}");
        var pending = new Stack<(string Name, JsonElement Value)>(ChildrenOf("", json).Reverse());
        while (pending.TryPop(out var next))
        {
            var (name, value) = next;
            var children = ChildrenOf(name, value).Reverse().ToList();
            children.ForEach(pending.Push);
            if (children.Count == 0)
            {
                // The text of a string is read as a configuration's would be, and that of null is empty.
                var isEmpty = value.ValueKind is JsonValueKind.Object or JsonValueKind.Array;
                AddText(binder, $"$.{name}", name, isEmpty ? null : value.ToString());
            }
        }

        if (binder.Apply() is [_, ..] faults)
        {
            throw new JsonException(WhyNotBound(faults));
        }
    }

    private static IEnumerable<(string Name, JsonElement Value)> ChildrenOf(string name, JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject()
                .Select(property => (Join(name, property.Name), property.Value)),
            JsonValueKind.Array => json.EnumerateArray()
                .Select((element, index) => (NumberKeys.Element(name, index), element)),
            _ => [],
        };

    private static string Join(string path, string step)
    {
        if (path.Length == 0)
        {
            return step;
        }

        return step.Length > 0 && step.All(char.IsAsciiDigit) ? $"{path}[{step}]" : $"{path}.{step}";
    }

    private static void AddText(ParameterBinder binder, string where, string name, string? text)
    {
        // No separator of thousands is allowed, or the decimal comma of "1,5" would pass for one.
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            binder.Add(where, name, number);
        }
        else if (bool.TryParse(text, out var truth))
        {
            binder.AddTruth(where, name, truth);
        }
        else if (string.IsNullOrWhiteSpace(text))
        {
            binder.Add(where, name, null);
        }
        else
        {
            binder.Fail(
                where,
                $"\"{text}\" is no number. Write one with a decimal point and no unit, such as 8760 or 1.5e-4."
            );
        }
    }

    private string WhyNotBound(IReadOnlyList<BindingFault> faults) =>
        $"The parameters of {Values.Index.Model.Name} were not set.{Environment.NewLine}{ParameterBinder.Describe(faults)}";
}
