namespace Reliability.Core.Storage;

/// <summary>Compiled tables or an exported definition, with the version of their format.</summary>
/// <remarks>
/// In version 1 the sections' contents follow each other with nothing between. Version 2 starts with the number of
/// sections. Each then has its tag, whether it is optional, the first release that reads it, its length and its content.
/// </remarks>
internal readonly record struct StoredBytes(int Version, byte[] Bytes)
{
    public const int FirstVersion = 1;
    public const int SectionedVersion = 2;
    public const int LatestVersion = SectionedVersion;

    public static bool IsKnown(int version) => version is >= FirstVersion and <= LatestVersion;
}
