namespace Reliability.Manual.Tests;

/// <summary>A fenced block of a page, or a comment with hidden C#.</summary>
/// <param name="Language">The word after the opening fence.</param>
/// <param name="Text">Its lines, each with a line break.</param>
/// <param name="Start">Where the text starts in the page.</param>
/// <param name="Line">The number of its first line.</param>
internal sealed record Block(string Language, string Text, int Start, int Line)
{
    /// <summary>From <c>&lt;!-- file: NAME --&gt;</c>: programs and commands find the block as a file of this name.</summary>
    public string? FileName { get; init; }

    /// <summary>From <c>&lt;!-- sample: PATH --&gt;</c>: the block is an extract of this file, which the solution builds.</summary>
    public string? SamplePath { get; init; }

    /// <summary>From <c>&lt;!-- new program --&gt;</c>.</summary>
    public bool StartsProgram { get; init; }

    public string[] Lines => Text.Split('\n')[..^1];

    public bool Is(string language) => Language == language && FileName is null && SamplePath is null;
}
