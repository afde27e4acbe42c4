using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;

namespace Reliability.Generators.Reading;

/// <summary>
/// The compiler decodes an additional file by its byte-order mark, and otherwise as UTF-8 or the machine's code page. This
/// decodes it again where the file itself says better: by an XML declaration, or by being UTF-16 without a mark.
/// </summary>
internal static class FileDecoder
{
    private static readonly Regex s_declaration = new("""^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""", RegexOptions.CultureInvariant);

    public static string Decode(string path, SourceText source)
    {
        var text = source.ToString();
        var encoding = text is [not '\0', '\0', ..] ? Encoding.Unicode
            : text is ['\0', not '\0', ..] ? Encoding.BigEndianUnicode
            : DeclaredLegacy(text) is { } legacy && text.Any(c => c > 127) ? legacy
            : null;
        if (encoding is not null && BytesOf(path, source, text) is { } bytes)
        {
            text = encoding.GetString(bytes);
        }
        else if (encoding is UnicodeEncoding && text.All(c => c < 256))
        {
            text = encoding.GetString([.. text.Select(c => (byte)c)]);
        }

        return text.TrimStart('\uFEFF');
    }

    /// <summary>Null if the text declares none, an unknown one, or Unicode, which the compiler has already recognised.</summary>
    public static Encoding? DeclaredLegacy(string text)
    {
        if (s_declaration.Match(text[..Math.Min(200, text.Length)]).Groups[1] is not { Success: true, Value: var name })
        {
            return null;
        }

        try
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
            return encoding is UTF8Encoding or UnicodeEncoding or UTF32Encoding or ASCIIEncoding ? null : encoding;
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The bytes behind the text; null if it is an editor's buffer, or was decoded by a byte-order mark.</summary>
    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1035", Justification = "The compiler's decoding loses bytes. They are used only if they give the very text that it tracks.")]
    private static byte[]? BytesOf(string path, SourceText source, string text)
    {
        try
        {
            var bytes = new FileInfo(path) is { Exists: true } file && file.Length <= (4L * text.Length) + 4 ? File.ReadAllBytes(path) : null;
            return bytes is not (null or [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
                && Encoding.GetEncoding((source.Encoding ?? Encoding.UTF8).CodePage).GetString(bytes) == text ? bytes : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
