using System.Text.RegularExpressions;

namespace Reliability.Compiler.Authoring;

/// <summary>What the name of a state plainly says, from worst to best.</summary>
internal enum StateQuality
{
    Failed,
    Degraded,
    Good,
}

/// <summary>Reads the English names of states. A name that leaves any doubt says nothing.</summary>
internal static class StateWords
{
    private static readonly Regex Word = new("[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+", RegexOptions.CultureInvariant);

    private static readonly HashSet<string> Failed = SetOf(
        "failed failure fail faulty fault faulted down dead broken unhealthy unavailable offline lost outage bad error "
            + "inoperable inoperative outofservice outoforder defective destroyed crashed kaput unusable worst"
    );

    private static readonly HashSet<string> Degraded = SetOf(
        "degraded derated worn impaired reduced damaged deteriorated warning limited poor weak"
    );

    private static readonly HashSet<string> Good = SetOf(
        "good ok okay healthy working works up operational operating operable online available normal nominal perfect "
            + "new intact running functional functioning fine alive inservice excellent best"
    );

    private static readonly HashSet<string> Wholly = SetOf("is all fully completely complete totally total");
    private static readonly HashSet<string> Partly = SetOf("partly partially partial slightly");
    private static readonly HashSet<string> Negations = SetOf("not no non");

    /// <summary>The beginnings of words for things of which less is better.</summary>
    private static readonly HashSet<string> Harms = SetOf(
        "leak loss damage block fault fail foul wear outage clog corro degrad derat crack jam obstruct risk"
    );

    public static StateQuality? QualityOf(string name)
    {
        var words = WordsOf(name);
        if (QualityOfWord(string.Concat(words)) is { } whole)
        {
            return whole;
        }

        // FailedOpen and FailedShort are failures, but FailedOver is a recovery.
        if (words is ["failed", not "over"])
        {
            return StateQuality.Failed;
        }

        if (words is not [var first, var last] || QualityOfWord(last) is not { } quality)
        {
            return null;
        }

        if (Negations.Contains(first))
        {
            return quality == StateQuality.Good ? StateQuality.Failed : StateQuality.Good;
        }

        if (Partly.Contains(first))
        {
            return StateQuality.Degraded;
        }

        return Wholly.Contains(first) ? quality : null;
    }

    /// <summary>The same for a name that is an amount, of something of which more is better.</summary>
    public static StateQuality? QualityOfAmount(string name) =>
        string.Concat(WordsOf(name)) switch
        {
            "none" or "zero" or "nothing" or "off" => StateQuality.Failed,
            "half" or "partial" => StateQuality.Degraded,
            "full" => StateQuality.Good,
            _ => null,
        };

    public static bool NamesHarm(string name) =>
        WordsOf(name).Any(word => Harms.Any(harm => word.StartsWith(harm, StringComparison.Ordinal)));

    private static StateQuality? QualityOfWord(string word)
    {
        if (Failed.Contains(word))
        {
            return StateQuality.Failed;
        }

        if (Degraded.Contains(word))
        {
            return StateQuality.Degraded;
        }

        return Good.Contains(word) ? StateQuality.Good : null;
    }

    private static string[] WordsOf(string name) =>
        [.. Word.Matches(name).Cast<Match>().Select(word => word.Value.ToLowerInvariant())];

    private static HashSet<string> SetOf(string words) => [.. words.Split(' ')];
}
