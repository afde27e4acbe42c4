using System.Text.RegularExpressions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Parses a file and puts what it includes in place.</summary>
internal sealed class DocumentReader(FileFinder finder, bool readsEventTrees, CancellationToken cancellation)
{
    /// <summary>Includes are read by recursion, so this bounds the stack.</summary>
    private const int MostIncludeDepth = 32;

    /// <summary>Bounds the work of matching a pointer.</summary>
    private const int LongestPointer = 1_000;

    // Only the steps of XPath that pick definitions out of a model: a name or *, and perhaps [@name='…'].
    // A step with no name captures an empty one, so that the captures of tags and names stay paired.
    private const string Step = """/(?:\w+:)?(?<tag>\*|[\w-]+)(?:\[@name\s*=\s*["'](?<name>[^"']*)["']\]|(?<name>))""";

    private static readonly Regex s_pointer = new(
        $@"^(?:xmlns\([^()]*\)\s*)*xpointer\(\s*(?:{Step})+\s*\)$",
        RegexOptions.CultureInvariant
    );

    private readonly XmlParser _parser = new(readsEventTrees, cancellation);

    // The files being read, outermost first.
    private readonly List<string> _openPaths = [];

    /// <inheritdoc cref="XmlParser.SkippedEventTree"/>
    public Place? SkippedEventTree => _parser.SkippedEventTree;

    public static bool IsRoot(Element element) => element.Tag is "opsa-mef" or "open-psa";

    /// <summary>Gives the file's root element.</summary>
    public Element Read(TextFile file)
    {
        var root = ReadDocument(file, isIncluded: false).Arguments(1, 1)[0];
        Dialects.Unwrap(root);
        return root;
    }

    /// <summary>A model has one root, so an included root gives only its content.</summary>
    private static List<Element> WithoutRoot(Element element) => IsRoot(element) ? element.Children : [element];

    private List<Element> Select(Element root, string pointer, Element include, TextFile file)
    {
        var match = pointer.Length <= LongestPointer ? s_pointer.Match(pointer) : Match.Empty;
        if (!match.Success)
        {
            const string Examples = "xpointer(/opsa-mef/*) or xpointer(/opsa-mef/define-fault-tree[@name='Pumps'])";
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                include.Place,
                $"The pointer '{FileFault.Excerpt(pointer)}' is not supported. Write a plain path, such as {Examples}."
            );
        }

        var tags = match.Groups["tag"].Captures;
        var names = match.Groups["name"].Captures;
        List<Element> chosen = [root];
        for (var step = 0; step < tags.Count; step++)
        {
            var tag = Dialects.StandardTag(tags[step].Value);
            var name = names[step].Value;
            var candidates = step == 0 ? chosen : chosen.SelectMany(element => element.Children);
            chosen = [.. candidates.Where(element => Matches(element, tag, name))];
        }

        // The parser has dropped the skipped elements, so a pointer to those rightly finds none.
        var lastTag = tags[tags.Count - 1].Value;
        var mayBeEmpty = lastTag == "*" || _parser.IsSkipped(lastTag);
        if (chosen.Count == 0 && !mayBeEmpty)
        {
            throw include.Fault($"The pointer '{FileFault.Excerpt(pointer)}' selects nothing in '{file.Name}'.");
        }

        return [.. chosen.SelectMany(WithoutRoot)];
    }

    private static bool Matches(Element element, string tag, string name)
    {
        var hasTag = tag == "*" || tag == element.Tag || (tag == "opsa-mef" && IsRoot(element));
        return hasTag && (name.Length == 0 || name == element["name"]);
    }

    private Element ReadDocument(TextFile file, bool isIncluded)
    {
        _openPaths.Add(file.Path);
        var (document, includers) = _parser.Parse(file, isIncluded);
        foreach (var parent in includers.Distinct())
        {
            parent.Children = [.. parent.Children.SelectMany(Expand)];
        }

        _openPaths.RemoveAt(_openPaths.Count - 1);
        return document;
    }

    /// <summary>What an include stands for. Any other element stands for itself.</summary>
    private List<Element> Expand(Element element)
    {
        if (!XmlParser.IsInclude(element.Tag))
        {
            return [element];
        }

        var file = FindIncluded(element);
        var document = ReadDocument(file, isIncluded: true);
        if (element["xpointer"] is { } pointer)
        {
            return Select(document.Arguments(1, 1)[0], pointer, element, file);
        }

        // An empty file is more likely lost than meant.
        var content = document.Arguments(1).Where(child => !_parser.IsSkipped(child.Tag));
        return [.. content.SelectMany(WithoutRoot)];
    }

    private TextFile FindIncluded(Element include)
    {
        var isPlain = include.Tag == XmlParser.PlainIncludeTag && include["href"] is null;
        var href = include.Required(isPlain ? "file" : "href");
        if (include["parse"] is not (null or "xml"))
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                include.Place,
                $"Only XML can be included. Remove the 'parse' attribute."
            );
        }

        var file = finder.FindBeside(include.File, href, include.Place);
        if (_openPaths.Contains(file.Path))
        {
            throw new FileFault(
                ProblemKind.Cycle,
                include.Place,
                $"'{file.Name}' includes itself, directly or through other files."
            );
        }

        if (_openPaths.Count > MostIncludeDepth)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                include.Place,
                $"Includes are nested more than {MostIncludeDepth} deep."
            );
        }

        return file;
    }
}
