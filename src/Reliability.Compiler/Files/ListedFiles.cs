using System.Security;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Files;

/// <summary>Finds a model's files among those that the host offers. No other file is ever opened.</summary>
internal sealed class ListedFiles(
    IReadOnlyList<IInputFile> files,
    bool isSingleFileProgram,
    CancellationToken cancellation
) : FileFinder(cancellation)
{
    private const int MostCandidatesNamed = 5;

    private readonly List<(string Path, IInputFile File)> _files =
    [
        .. files.Select(file => (Paths.Normalise(file.Path), file)),
    ];

    /// <summary>
    /// A path in an attribute: from the source file's folder or one above it, or else the end of one file's path.
    /// </summary>
    public override TextFile Find(PlacedText name)
    {
        var wanted = Paths.Normalise(name.Text);
        var file = InOrAbove(Paths.Normalise(name.Place.Path), wanted) ?? WithEnding(wanted, name);
        return Load(file, name.Place);
    }

    /// <summary>A path in a file: from that file's folder.</summary>
    public override TextFile FindBeside(TextFile from, string href, Place place)
    {
        var folder = Paths.FolderOf(Paths.Normalise(from.Path));
        var path = Paths.Combine(folder, Paths.Normalise(href));

        // XInclude takes a URI, in which a space is %20, but most people write a plain path.
        var file = At(path) ?? At(Paths.Combine(folder, Paths.Normalise(Uri.UnescapeDataString(href))));
        return Load(file ?? throw Missing(href, path, place), place);
    }

    /// <summary>The directives that make a file an additional file where there is no project file.</summary>
    private static string DirectivesFor(string path)
    {
        const string Mapping = "FileBasedProgramsItemMapping";

        var extension = Path.GetExtension(Paths.Normalise(path));
        var property = $"#:property {Mapping}=$({Mapping});{extension}=AdditionalFiles";

        // The SDK warns if a program that includes a file does not start with #!.
        return $"Start the program with these lines: '#!/usr/bin/env dotnet', '{property}' and '#:include {path}'.";
    }

    private FileFault Missing(string name, string path, Place place)
    {
        var item = $"<AdditionalFiles Include=\"{SecurityElement.Escape(path)}\" />";
        var mend = isSingleFileProgram ? DirectivesFor(path) : $"Add this to an ItemGroup of the project file: {item}";
        var owner = isSingleFileProgram ? "program" : "project";
        return new(ProblemKind.MissingFile, place, $"'{name}' is not among the {owner}'s additional files. {mend}");
    }

    private IInputFile? InOrAbove(string source, string wanted)
    {
        var folder = source;
        do
        {
            folder = Paths.FolderOf(folder);
            if (At(Paths.Combine(folder, wanted)) is { } file)
            {
                return file;
            }
        } while (folder.Length > 0);

        return null;
    }

    private IInputFile WithEnding(string wanted, PlacedText name)
    {
        var ending = "/" + string.Join("/", wanted.Split('/').Where(segment => segment is not ("" or "..")));
        var matches = _files.FindAll(file => ("/" + file.Path).EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        if (matches.Count == 0)
        {
            throw Missing(name.Text, name.Text, name.Place);
        }

        // A project may list one file twice.
        var paths = matches.Select(match => match.Path).Distinct().ToList();
        if (paths.Count > 1)
        {
            var list = string.Join(", ", paths.OrderBy(path => path, StringComparer.Ordinal).Take(MostCandidatesNamed));
            throw new FileFault(
                ProblemKind.MissingFile,
                name.Place,
                $"'{name.Text}' could be any of {list}. Give more of its path."
            );
        }

        return matches[0].File;
    }

    /// <summary>A path written on Windows may have the wrong case, which does no harm while it means one file.</summary>
    private IInputFile? At(string path)
    {
        if (_files.Find(file => file.Path == path).File is { } exact)
        {
            return exact;
        }

        var alike = _files.FindAll(file => string.Equals(file.Path, path, StringComparison.OrdinalIgnoreCase));
        return alike.Count == 1 ? alike[0].File : null;
    }
}
