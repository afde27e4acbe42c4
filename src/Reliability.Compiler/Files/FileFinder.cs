using System.Security;
using Reliability.Compiler.Problems;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Files;

/// <summary>Finds a model's files among the project's additional files. No other file is ever opened.</summary>
internal sealed class FileFinder(IReadOnlyList<IInputFile> files, CancellationToken cancellation)
{
    /// <summary>Of all the files of a model together; a file that is included twice counts twice.</summary>
    public const int MostCharacters = 100_000_000;

    /// <summary>Opening a file costs as much as reading this many characters, which bounds the number of includes too.</summary>
    private const int LeastCharacters = 1_000;

    private readonly List<(string Path, IInputFile File)> _files =
    [
        .. files.Select(file => (Normalise(file.Path), file)),
    ];
    private long _characters;

    /// <summary>A path in an attribute: from the source file's folder or one above it, or else the end of one file's path.</summary>
    public TextFile Find(PlacedText name)
    {
        var (wanted, folder) = (Normalise(name.Text), Normalise(name.Place.Path));
        do
        {
            folder = FolderOf(folder);
            if (At(Combine(folder, wanted)) is { } file)
            {
                return Load(file, name.Place);
            }
        } while (folder.Length > 0);

        var ending = "/" + string.Join("/", wanted.Split('/').Where(segment => segment is not ("" or "..")));
        var matches = _files
            .Where(file => ("/" + file.Path).EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            .GroupBy(file => file.Path)
            .ToList();
        return matches.Count == 1 ? Load(matches[0].First().File, name.Place)
            : matches.Count == 0 ? throw Missing(name.Text, name.Text, name.Place)
            : throw new FileFault(
                ProblemKind.MissingFile,
                name.Place,
                $"'{name.Text}' could be any of {string.Join(", ", matches.Select(match => match.Key).OrderBy(path => path, StringComparer.Ordinal).Take(5))}. Give more of its path."
            );
    }

    /// <summary>A path in a file: from that file's folder.</summary>
    public TextFile FindBeside(TextFile from, string href, Place place)
    {
        var path = Combine(FolderOf(Normalise(from.Path)), Normalise(href));
        return Load(
            At(path)
                ?? At(Combine(FolderOf(Normalise(from.Path)), Normalise(Uri.UnescapeDataString(href))))
                ?? throw Missing(href, path, place),
            place
        );
    }

    private static FileFault Missing(string name, string path, Place place) =>
        new(
            ProblemKind.MissingFile,
            place,
            $"'{name}' is not among the project's additional files. Add this to an ItemGroup of the project file: <AdditionalFiles Include=\"{SecurityElement.Escape(path)}\" />"
        );

    private static string FolderOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    private static string Combine(string folder, string path) =>
        folder.Length == 0 || path is ['/', ..] or [_, ':', ..] ? path : Normalise($"{folder}/{path}");

    private static string Normalise(string path)
    {
        var kept = new List<string>();
        foreach (
            var segment in path.Split('/', '\\')
                .Where((segment, index) => segment != "." && (segment.Length > 0 || index == 0))
        )
        {
            if (segment == ".." && kept is [.., not (".." or "")])
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else
            {
                kept.Add(segment);
            }
        }

        return string.Join("/", kept);
    }

    /// <summary>A path written on Windows may have the wrong case, which does no harm while it still means one file.</summary>
    private IInputFile? At(string path) =>
        _files.Find(file => file.Path == path).File
        ?? (
            _files.FindAll(file => string.Equals(file.Path, path, StringComparison.OrdinalIgnoreCase)) is [var only]
                ? only.File
                : null
        );

    private TextFile Load(IInputFile file, Place place)
    {
        var text = file.ReadText(cancellation)
            ?? throw new FileFault(
                ProblemKind.MissingFile,
                place,
                $"'{file.Path}' cannot be read. Check that it exists and is a text file."
            );
        return (_characters += Math.Max(LeastCharacters, text.Length)) <= MostCharacters
            ? new(file.Path, FileDecoder.Decode(file, text, cancellation))
            : throw new FileFault(
                ProblemKind.PastLimit,
                place,
                $"With '{file.Path}' the model's files are past the limit of {MostCharacters:N0} characters."
            );
    }
}
