namespace Reliability.Testing;

internal static class Programs
{
    /// <summary>The first of these programs that is on the PATH.</summary>
    public static string? Find(params string[] names) =>
        (
            from name in names
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);
}
