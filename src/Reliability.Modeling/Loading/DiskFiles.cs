using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>The files that a caller names, and those that they include from the folders that the caller allows.</summary>
internal sealed class DiskFiles(string? includeFolder, CancellationToken cancellation) : FileFinder(cancellation)
{
    private readonly CancellationToken _cancellation = cancellation;
    private readonly Dictionary<string, TextFile> _named = [];
    private readonly Dictionary<string, BytesFile> _streams = [];

    /// <summary>Where each file from the disk lies, as a full path with its links left in.</summary>
    private readonly Dictionary<TextFile, string> _fullPaths = [];

    private readonly List<string> _ownFolders = [];

    /// <summary>Reads a file that the caller names, wherever it lies.</summary>
    public TextFile Add(NamedInput input)
    {
        var name = input.Name;
        if (_named.TryGetValue(name, out var earlier))
        {
            throw new FileFault(earlier.PlaceOf(0), $"'{name}' is named twice. Remove one.");
        }

        try
        {
            var file = input.Stream is { } stream ? AddStream(name, stream) : AddPath(name);
            _named.Add(name, file);
            return file;
        }
        catch (Exception exception) when (IsFaultOfFile(exception))
        {
            throw Unreadable(name, exception, default);
        }
    }

    public override TextFile Find(PlacedText name) => _named[name.Text];

    public override TextFile FindBeside(TextFile from, string href, Place place)
    {
        try
        {
            // XInclude takes a URI, in which a space is %20, but most people write a plain path.
            var file = Include(from, href, place) ?? Include(from, Uri.UnescapeDataString(href), place);
            return file ?? throw new FileNotFoundException();
        }
        catch (Exception exception) when (IsFaultOfFile(exception))
        {
            throw Unreadable(FileFault.Excerpt(href), exception, place);
        }
    }

    private static bool IsFaultOfFile(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    private static FileFault Unreadable(string name, Exception exception, Place place)
    {
        var reason = exception switch
        {
            FileNotFoundException or DirectoryNotFoundException => "does not exist.",
            ArgumentException => "is no valid path.",
            UnauthorizedAccessException => "cannot be read: access to it is denied.",
            _ => $"cannot be read. {exception.Message}",
        };
        return new(ProblemKind.MissingFile, place, $"'{name}' {reason}");
    }

    private static FileFault Outside(string href, Place place, string cause) =>
        new(
            ProblemKind.IncludeNotAllowed,
            place,
            $"'{FileFault.Excerpt(href)}' may not be included: {cause}. To allow it, set IncludeFolder to a folder that holds it."
        );

    private TextFile AddStream(string name, Stream stream)
    {
        var bytes = BytesFile.Read(name, stream, default, _cancellation);
        _streams[Paths.Normalise(name)] = bytes;
        return Load(bytes, default);
    }

    private TextFile AddPath(string path)
    {
        if (Directory.Exists(path))
        {
            throw new FileFault(ProblemKind.MissingFile, default, $"'{path}' is a folder. Name the files in it.");
        }

        var fullPath = Path.GetFullPath(path);
        using var stream = File.OpenRead(fullPath);
        var file = Load(BytesFile.Read(path, stream, default, _cancellation), default);
        _fullPaths.Add(file, fullPath);
        _ownFolders.Add(Path.GetDirectoryName(fullPath)!);
        return file;
    }

    /// <summary>Null if the path is allowed, but no file is there.</summary>
    private TextFile? Include(TextFile from, string href, Place place)
    {
        var relative = Paths.Normalise(href);
        var shown = Paths.Combine(Paths.FolderOf(Paths.Normalise(from.Path)), relative);
        if (_streams.TryGetValue(shown, out var stream))
        {
            return Load(stream, place);
        }

        List<string> allowed = includeFolder is null ? _ownFolders : [Path.GetFullPath(includeFolder)];
        if (allowed.Count == 0)
        {
            throw Outside(href, place, "a stream can include only the other streams");
        }

        // The name of a stream is taken as a path within the allowed folder.
        var fullPath = _fullPaths.TryGetValue(from, out var includer)
            ? Path.GetFullPath(relative, Path.GetDirectoryName(includer)!)
            : Path.GetFullPath(shown, allowed[0]);
        var onDisk = new FileInfo(Admit(fullPath, allowed, href, place));
        if (!onDisk.Exists)
        {
            return null;
        }

        // Pipes and devices have no length either, and opening one could wait for ever.
        using var content = onDisk.Length == 0 ? Stream.Null : onDisk.OpenRead();
        var file = Load(BytesFile.Read(shown, content, place, _cancellation), place);
        _fullPaths.Add(file, fullPath);
        return file;
    }

    /// <summary>The real path of a file that lies under an allowed folder, both as it is written and as it is on the disk.</summary>
    private static string Admit(string fullPath, List<string> allowed, string href, Place place)
    {
        var realFolders = allowed.ConvertAll(RealPaths.Of);

        // The text is judged first, so that a path elsewhere, such as on a network share, is not even looked at.
        if (!allowed.Concat(realFolders).Any(folder => RealPaths.IsUnder(fullPath, folder)))
        {
            throw Outside(href, place, "it lies outside the allowed folder");
        }

        var realPath = RealPaths.Of(fullPath);
        if (!realFolders.Exists(folder => RealPaths.IsUnder(realPath, folder)))
        {
            throw Outside(href, place, "a symbolic link leads out of the allowed folder");
        }

        return realPath;
    }
}
