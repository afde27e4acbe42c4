namespace Reliability.Tool.Output;

/// <summary>How text may look where it is going. The colours are the terminal's own, so they suit its theme.</summary>
/// <param name="HasColor">Whether escape sequences may be used.</param>
/// <param name="Width">The columns at which prose wraps.</param>
internal sealed record Style(bool HasColor, int Width = Style.Widest)
{
    public const int Widest = 110;

    /// <summary>Colour is for a terminal that can show it, unless NO_COLOR has any value but the empty one.</summary>
    public static bool AllowsColor(bool isTerminal, Func<string, string?> environment)
    {
        if (!isTerminal || !string.IsNullOrEmpty(environment("NO_COLOR")))
        {
            return false;
        }

        // The old console of Windows prints escape sequences as they are. It sets neither variable.
        var kind = environment("TERM") ?? environment("WT_SESSION");
        return kind is not (null or "" or "dumb");
    }

    public string Bold(string text) => Painted("1", text);

    public string Faint(string text) => Painted("2", text);

    public string Red(string text) => Painted("1;31", text);

    public string Yellow(string text) => Painted("1;33", text);

    private string Painted(string code, string text) => HasColor ? $"\e[{code}m{text}\e[0m" : text;
}
