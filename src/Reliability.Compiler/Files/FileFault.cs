using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Files;

/// <summary>A mistake in a file after which reading on would only give more.</summary>
internal sealed class FileFault(ProblemKind kind, Place place, FormattableString message)
    : Exception(FormattableString.Invariant(message))
{
    private const int LongestExcerpt = 60;

    public FileFault(Place place, FormattableString message)
        : this(ProblemKind.InvalidFile, place, message) { }

    public ProblemKind Kind { get; } = kind;

    public Place Place { get; } = place;

    /// <summary>A file's text as a message may quote it: short, and on one line.</summary>
    public static string Excerpt(string text)
    {
        var start = string.Concat(text.Take(LongestExcerpt).Select(c => char.IsControl(c) ? '?' : c));
        return text.Length > LongestExcerpt ? start + "…" : start;
    }
}
