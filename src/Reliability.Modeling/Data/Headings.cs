namespace Reliability.Modeling;

/// <summary>The headings that mean the same for every model. Letter case, spaces, hyphens and underscores do not count.</summary>
internal static class Headings
{
    public const string Name = "Name";

    /// <summary>For a number that goes by its name alone, such as a file's parameter.</summary>
    public const string Value = "Value";

    public const string Failures = "Failures";
    public const string Exposure = "Exposure";
    public const string ErrorFactor = "ErrorFactor";

    /// <summary>Those that give a component's chance or rate of failing, which is what an error factor is about.</summary>
    public static readonly string[] OfFailure =
    [
        "Probability",
        "Unavailability",
        "Availability",
        "FailureRate",
        "Mttf",
        Value,
    ];

    /// <summary>A model adds its own, such as the names of its transitions.</summary>
    public static readonly string[] OfNumbers =
    [
        .. OfFailure,
        .. "Mttr RepairRate Scale Shape Location Mu Sigma Interval FirstTest Detected Coverage SafeFailureRate".Split(
            ' '
        ),
        .. "Beta BetaDetected Dormancy Switch Size".Split(' '),
        Failures,
        Exposure,
        ErrorFactor,
    ];

    private static readonly string[] s_ofRemarks =
        "comment comments note notes remark remarks description label source reference id tag date".Split(' ');

    public static bool IsName(string heading) => Plain(heading) == "name";

    /// <summary>Whether the column is for people only.</summary>
    public static bool IsRemark(string heading) => heading.StartsWith('#') || s_ofRemarks.Contains(Plain(heading));

    /// <summary>Whether the column is a remark that says where its row's numbers come from.</summary>
    public static bool IsSource(string heading) => Plain(heading).TrimStart('#') is "source" or "reference";

    public static bool IsUnit(string heading) => Plain(heading) is "unit" or "units";

    /// <summary>The one of <see cref="OfNumbers"/> that the heading spells; null if there is none.</summary>
    public static string? Standard(string heading)
    {
        var plain = Plain(heading);
        return Array.Find(OfNumbers, known => known.Equals(plain, StringComparison.OrdinalIgnoreCase));
    }

    public static string Plain(string heading) =>
        string.Concat(heading.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('_' or '-')))
            .ToLowerInvariant();
}
