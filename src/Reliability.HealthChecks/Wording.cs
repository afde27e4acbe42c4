using System.Globalization;

namespace Reliability.HealthChecks;

internal static class Wording
{
    private const int MostNames = 12;

    /// <summary>Quoted names for a sentence, cut short if there are many.</summary>
    public static string List(IEnumerable<object> items)
    {
        var names = items.Select(item => $"'{item}'").ToList();
        return string.Join(", ", names.Take(MostNames))
            + (
                names.Count > MostNames
                    ? string.Create(CultureInfo.InvariantCulture, $" and {names.Count - MostNames} more")
                    : ""
            );
    }

    public static string Of(Exception exception) => $"{exception.GetType().Name}: {exception.Message}";
}
