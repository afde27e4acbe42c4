using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Files;

/// <summary>Opens the files of one model. Whoever hosts the compiler decides which can be reached.</summary>
internal abstract class FileFinder(CancellationToken cancellation)
{
    /// <summary>Of all the files of a model together; a file that is included twice counts twice.</summary>
    public const int MostCharacters = 100_000_000;

    /// <summary>Opening a file costs as much as reading this many characters, which bounds the number of includes too.</summary>
    private const int LeastCharacters = 1_000;

    private long _characters;

    /// <summary>A file that the model's author names.</summary>
    /// <exception cref="FileFault">It cannot be read.</exception>
    public abstract TextFile Find(PlacedText name);

    /// <summary>A file that another includes, by a path from that one's folder.</summary>
    /// <exception cref="FileFault">It cannot be read, or may not be.</exception>
    public abstract TextFile FindBeside(TextFile from, string href, Place place);

    protected TextFile Load(IInputFile file, Place place)
    {
        if (file.ReadText(cancellation) is not { } text)
        {
            throw new FileFault(
                ProblemKind.MissingFile,
                place,
                $"'{file.Path}' cannot be read. Check that it exists and is a text file."
            );
        }

        _characters += Math.Max(LeastCharacters, text.Length);
        if (_characters > MostCharacters)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                place,
                $"With '{file.Path}' the model's files are past the limit of {MostCharacters:N0} characters."
            );
        }

        return new(file.Path, FileDecoder.Decode(file, text, cancellation));
    }
}
