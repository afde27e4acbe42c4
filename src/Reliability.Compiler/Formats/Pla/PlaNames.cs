namespace Reliability.Compiler.Formats.Pla;

/// <summary>Tells the names on a line of .ilb or .ob from its comment. A name may hold a #, as active-low signals do.</summary>
internal static class PlaNames
{
    /// <param name="text">The line, without its keyword.</param>
    /// <param name="wanted">How many names are still to come.</param>
    public static List<string> On(string text, int wanted)
    {
        var words = WordsOf(text);
        var beforeComment = words.TakeWhile(word => word[0] != '#').ToList();
        if (beforeComment.Count < wanted && words.Count == wanted && !words.Contains("#"))
        {
            // Names that start with a # fill the line exactly.
            return words;
        }

        var hash = text.IndexOf('#');
        var beforeHash = hash < 0 ? words : WordsOf(text[..hash]);

        // With words to spare, a comment may follow the last name with no space between.
        return beforeComment.Count > wanted && beforeHash.Count == wanted ? beforeHash : beforeComment;
    }

    /// <summary>Some tools end a line that goes on with a backslash.</summary>
    private static List<string> WordsOf(string text) =>
        [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Where(word => word != "\\")];
}
