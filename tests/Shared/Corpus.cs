namespace Reliability.Testing;

/// <summary>The public fault trees and circuits, which live outside the repository.</summary>
internal static class Corpus
{
    public const string SkipReason =
        "Set RELIABILITY_CORPUS to the folder that holds aralia, galileo, networks, open-psa, pla and pwr.";

    public static string? Root { get; } =
        Environment.GetEnvironmentVariable("RELIABILITY_CORPUS") is { Length: > 0 } root && Directory.Exists(root)
            ? Path.GetFullPath(root)
            : null;

    public static string PathOf(params string[] parts) =>
        Path.Combine([Root ?? throw new InvalidOperationException(SkipReason), .. parts]);

    /// <summary>The rows of a tab-separated file, each keyed by the header's names.</summary>
    public static IEnumerable<Dictionary<string, string>> Rows(params string[] parts)
    {
        var lines = File.ReadAllLines(PathOf(parts));
        var header = lines[0].Split('\t');
        return lines
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Select(cells =>
                header
                    .Index()
                    .ToDictionary(column => column.Item, column => cells.ElementAtOrDefault(column.Index) ?? "")
            );
    }
}
