using System.Text;
using System.Text.Unicode;

namespace Reliability.Modeling;

/// <summary>Decodes a table in the encodings that spreadsheets save.</summary>
internal static class TableEncoding
{
    private const int Windows1252 = 1252;

    /// <summary>More zeros than one in so many bytes are UTF-16, and fewer are strays.</summary>
    private const int BytesPerZero = 16;

    /// <summary>Whether the bytes are a spreadsheet's own file: a ZIP archive, or the compound file of older versions.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The text, with every line ending in a line feed alone.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        // Old programs end a file with the character 26.
        var text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes)
    {
        switch (bytes)
        {
            case [0xFF, 0xFE, 0, 0, ..]:
                return Encoding.UTF32;
            case [0xFF, 0xFE, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..]:
                return Encoding.BigEndianUnicode;
        }

        // With no byte order mark, UTF-16 shows in its digits and separators, each of which has a byte of zero.
        if (bytes.TrimEnd((byte)0).Count((byte)0) > bytes.Length / BytesPerZero)
        {
            return ZerosFrom(1, bytes) >= ZerosFrom(0, bytes) ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
    }

    /// <summary>The zeros among every other byte.</summary>
    private static int ZerosFrom(int first, ReadOnlySpan<byte> bytes)
    {
        var zeros = 0;
        for (var index = first; index < bytes.Length; index += 2)
        {
            zeros += bytes[index] == 0 ? 1 : 0;
        }

        return zeros;
    }
}
