using System.Globalization;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats;

/// <summary>Tells a file's format from its content. A file that only looks like one gets its reader's errors.</summary>
internal static class FormatDetector
{
    /// <exception cref="FileFault">The file is in no known format.</exception>
    public static FileFormat Of(TextFile file)
    {
        var first = file.Text.FirstOrDefault(character => !char.IsWhiteSpace(character));
        if (first == '<')
        {
            return FormatOfXml(file.Text);
        }

        var lines = Enumerable.Range(0, file.LineCount).Select(file.Line);
        if (lines.Any(GivesSizeOfCircuit))
        {
            return FileFormat.Pla;
        }

        // A tree may leave its top to the caller, but each of its events has a number such as lambda=1 and ends in ';'.
        var hasTop = Has(file, "toplevel");
        if (hasTop || (Has(file, ";") && (Has(file, "lambda") || Has(file, "prob"))))
        {
            return FileFormat.Galileo;
        }

        var cause = string.IsNullOrWhiteSpace(file.Text) ? "is empty" : "is in no format that can be read";
        throw new FileFault(
            ProblemKind.InvalidFile,
            file.PlaceOf(0),
            $"'{file.Name}' {cause}. A model is XML, a Galileo tree with a 'toplevel', or a PLA circuit with '.i' and '.o'."
        );
    }

    /// <summary>The reader of Open-PSA says what is wrong with XML that has any other root.</summary>
    private static FileFormat FormatOfXml(string text) =>
        RootOf(text).ToUpperInvariant() switch
        {
            "GRAPHML" => FileFormat.GraphML,
            _ => FileFormat.OpenPsa,
        };

    /// <summary>The name of the first element, without its prefix; empty if there is none.</summary>
    private static string RootOf(string text)
    {
        for (var start = text.IndexOf('<'); start >= 0; start = text.IndexOf('<', start + 1))
        {
            if (string.CompareOrdinal(text, start, "<!--", 0, 4) == 0)
            {
                start = text.IndexOf("-->", start, StringComparison.Ordinal);
                if (start < 0)
                {
                    break;
                }

                continue;
            }

            var end = start + 1;
            while (end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] is ':' or '-' or '_'))
            {
                end++;
            }

            // A declaration or a processing instruction starts with '!' or '?', and so has no name here.
            if (end > start + 1)
            {
                var name = text[(start + 1)..end];
                return name[(name.IndexOf(':') + 1)..];
            }
        }

        return "";
    }

    /// <summary>A circuit has to give its size, and nothing else starts a line so.</summary>
    private static bool GivesSizeOfCircuit(string line)
    {
        var keyword = string.Concat(
            line.TrimStart().TakeWhile(character => character == '.' || char.IsLetter(character))
        );
        return keyword.ToUpperInvariant() is ".I" or ".O" or ".MV";
    }

    private static bool Has(TextFile file, string word) =>
        CultureInfo.InvariantCulture.CompareInfo.IndexOf(file.Text, word, CompareOptions.OrdinalIgnoreCase) >= 0;
}
