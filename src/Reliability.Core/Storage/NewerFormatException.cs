namespace Reliability.Core.Storage;

/// <summary>Sound tables or a sound definition that only a later release can read.</summary>
/// <param name="message">Completes "it was generated with", and lacks a full stop.</param>
internal sealed class NewerFormatException(string message) : Exception(message)
{
    public static NewerFormatException OfVersion(int version) =>
        new(
            FormattableString.Invariant(
                $"tables of version {version}, but this release reads up to version {StoredBytes.LatestVersion}"
            )
        );

    public static NewerFormatException OfRelease(string release) =>
        new($"a feature that needs version {release} of Reliability, or a later one");
}
