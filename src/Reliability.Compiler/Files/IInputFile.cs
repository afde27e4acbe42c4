namespace Reliability.Compiler.Files;

/// <summary>A file that a model may read. Whoever hosts the compiler says which there are; no other is ever opened.</summary>
internal interface IInputFile
{
    string Path { get; }

    /// <summary>The text as the host decodes it; null if the file cannot be read.</summary>
    string? ReadText(CancellationToken cancellation);

    /// <summary>
    /// The bytes behind <paramref name="text"/>; null if there are none, or if a byte-order mark settled their
    /// encoding.
    /// </summary>
    byte[]? BytesBehind(string text, CancellationToken cancellation);
}
