namespace Reliability.Modeling.Tests.Loading;

/// <summary>A temporary folder for a test's files.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("reliability-").FullName;

    public string PathOf(string name) => Path.GetFullPath(name, _root);

    public string Write(string name, string text)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);
}
