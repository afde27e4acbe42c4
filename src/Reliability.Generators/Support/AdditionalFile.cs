using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.CodeAnalysis;
using Reliability.Compiler.Files;

namespace Reliability.Generators.Support;

/// <summary>One of the project's additional files, as the compiler's readers take it.</summary>
internal sealed class AdditionalFile(AdditionalText file) : IInputFile
{
    private const int MostBytesInCharacter = 4;

    public string Path => file.Path;

    public static IReadOnlyList<IInputFile> All(IEnumerable<AdditionalText> files) =>
        [.. files.Select(file => new AdditionalFile(file))];

    public string? ReadText(CancellationToken cancellation) => file.GetText(cancellation)?.ToString();

    [SuppressMessage(
        "MicrosoftCodeAnalysisCorrectness",
        "RS1035",
        Justification = "Roslyn's decoding loses bytes. They are used only if they give the very text that it tracks."
    )]
    public byte[]? BytesBehind(string text, CancellationToken cancellation)
    {
        try
        {
            // A longer file cannot decode to this text, even with a byte order mark, so it is not read.
            var onDisk = new FileInfo(Path);
            if (!onDisk.Exists || onDisk.Length > MostBytesInCharacter * (text.Length + 1L))
            {
                return null;
            }

            var bytes = File.ReadAllBytes(Path);

            // With a byte order mark, of UTF-8 or UTF-16, Roslyn did not have to guess the encoding.
            if (bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            {
                return null;
            }

            // An editor's unsaved buffer differs from the disk, and then the buffer counts.
            var codePage = (file.GetText(cancellation)?.Encoding ?? Encoding.UTF8).CodePage;
            return Encoding.GetEncoding(codePage).GetString(bytes) == text ? bytes : null;
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
