using System.Text;
using System.Text.RegularExpressions;

namespace Reliability.Compiler.Files;

/// <summary>
/// The host decodes a file by its byte-order mark, and otherwise as UTF-8 or the machine's code page. This
/// decodes it again where the file itself says better: by an XML declaration, or by being UTF-16 without a mark.
/// </summary>
internal static class FileDecoder
{
    private static readonly Regex s_declaration = new(
        """^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""",
        RegexOptions.CultureInvariant
    );

    public static string Decode(IInputFile file, string text, CancellationToken cancellation)
    {
        var encoding =
            text is [not '\0', '\0', ..] ? Encoding.Unicode
            : text is ['\0', not '\0', ..] ? Encoding.BigEndianUnicode
            : DeclaredLegacy(text) is { } legacy && text.Any(c => c > 127) ? legacy
            : null;
        if (encoding is not null && file.BytesBehind(text, cancellation) is { } bytes)
        {
            text = encoding.GetString(bytes);
        }
        else if (encoding is UnicodeEncoding && text.All(c => c < 256))
        {
            text = encoding.GetString([.. text.Select(c => (byte)c)]);
        }

        return text.TrimStart('\uFEFF');
    }

    /// <summary>Null if the text declares none, an unknown one, or Unicode, which the host has already recognised.</summary>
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
}
