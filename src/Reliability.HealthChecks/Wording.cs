using System.Globalization;

namespace Reliability.HealthChecks;

/// <summary>Phrases that the messages share.</summary>
internal static class Wording
{
    /// <summary>Keeps a message readable when a whole array fails or is forgotten.</summary>
    private const int MostNames = 12;

    /// <summary>Quoted names for a sentence, cut short if there are many.</summary>
    public static string List(IEnumerable<object> items)
    {
        var names = items.Select(item => $"'{item}'").ToList();
        var shown = string.Join(", ", names.Take(MostNames));
        if (names.Count <= MostNames)
        {
            return shown;
        }

        return string.Create(CultureInfo.InvariantCulture, $"{shown} and {names.Count - MostNames} more");
    }

    public static string Describe(Exception exception) => $"{exception.GetType().Name}: {exception.Message}";
}
