namespace Reliability.Testing;

internal static class Repository
{
    public static string Root { get; } = Find(new(AppContext.BaseDirectory));

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    private static string Find(DirectoryInfo? folder) =>
        File.Exists(
            Path.Combine(
                (folder ?? throw new InvalidOperationException("This must run inside the repository.")).FullName,
                "Generators.sln"
            )
        )
            ? folder.FullName
            : Find(folder.Parent);
}
