using System.Reflection;

namespace Reliability.Generators.Support;

internal static class HelpLinks
{
    private const string InRepository = "docs/diagnostics.md";

    /// <summary>The page on diagnostics: on the web if the build had a RepositoryUrl, or else as it lies in the package.</summary>
    public static string Page { get; } = PageIn(RepositoryUrl());

    private static string PageIn(string? repository)
    {
        if (string.IsNullOrEmpty(repository))
        {
            return InRepository;
        }

        var site = repository!.TrimEnd('/');
        site = site.EndsWith(".git", StringComparison.Ordinal) ? site[..^".git".Length] : site;
        return $"{site}/blob/HEAD/{InRepository}";
    }

    /// <summary>The SDK records the property in the assembly.</summary>
    private static string? RepositoryUrl()
    {
        var metadata = typeof(HelpLinks).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return metadata.FirstOrDefault(entry => entry.Key == "RepositoryUrl")?.Value;
    }
}
