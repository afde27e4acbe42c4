using System.Text;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>A file's bytes, decoded by their byte-order mark or else as UTF-8.</summary>
internal sealed class BytesFile(string path, byte[] bytes) : IInputFile
{
    /// <summary>Room for the longest model in UTF-16. It also ends the reading of a stream that has no end.</summary>
    private const int MostBytes = 2 * FileFinder.MostCharacters;

    private const int BytesPerRead = 81_920;

    public string Path => path;

    public ReadOnlySpan<byte> Bytes => bytes;

    public static BytesFile Read(string path, Stream stream, Place place, CancellationToken cancellation)
    {
        using var content = new MemoryStream();
        var buffer = new byte[BytesPerRead];
        for (var count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            cancellation.ThrowIfCancellationRequested();
            if (content.Length + count > MostBytes)
            {
                throw new FileFault(
                    ProblemKind.PastLimit,
                    place,
                    $"'{path}' is past the limit of {MostBytes:N0} bytes."
                );
            }

            content.Write(buffer, 0, count);
        }

        return new(path, content.ToArray());
    }

    public string ReadText(CancellationToken cancellation)
    {
        using var reader = new StreamReader(
            new MemoryStream(bytes),
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: true
        );
        return reader.ReadToEnd();
    }

    public byte[]? BytesBehind(string text, CancellationToken cancellation)
    {
        var hasMark = bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        return hasMark ? null : bytes;
    }
}
