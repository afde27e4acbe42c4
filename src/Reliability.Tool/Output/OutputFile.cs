using System.Text;

namespace Reliability.Tool.Output;

/// <summary>A file that is written whole or not at all.</summary>
internal sealed class OutputFile
{
    private readonly string _target;

    /// <param name="name">The path, as the user gave it.</param>
    /// <param name="inputs">The files that the command reads, which it must not replace.</param>
    public OutputFile(string name, IEnumerable<string> inputs)
    {
        Name = name;
        if (string.IsNullOrWhiteSpace(name) || Directory.Exists(name) || Path.EndsInDirectorySeparator(name))
        {
            throw new WrongCallException($"'{name}' is not the name of a file to write.");
        }

        _target = Resolved(name);
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (inputs.Select(Resolved).Contains(_target, comparer))
        {
            throw new WrongCallException(
                $"'{name}' is also an input, which writing would destroy. Choose another name."
            );
        }
    }

    public string Name { get; }

    public void Write(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        try
        {
            if (IsDevice(Path.GetFullPath(Name)))
            {
                File.WriteAllBytes(Name, bytes);
            }
            else
            {
                Replace(bytes);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new WrongCallException($"'{Name}' cannot be written: {failure.Message}");
        }
    }

    /// <summary>A name such as /dev/stdout is to be written to, never replaced.</summary>
    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    /// <summary>Follows a link, so that the file behind it is replaced and the link stays.</summary>
    private static string Resolved(string path)
    {
        var file = new FileInfo(path);
        try
        {
            return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new WrongCallException($"'{path}' cannot be used: {failure.Message}");
        }
    }

    /// <summary>Renaming within a folder is one step, so a reader finds either the old file or the new.</summary>
    private void Replace(byte[] bytes)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(_target)!).FullName;
        var draft = Path.Combine(folder, $".reliability-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(_target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(_target));
                }

                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, _target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
