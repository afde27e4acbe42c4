namespace Reliability.Core.Storage;

/// <summary>Collects sections, and stores them in the lowest version of the format that holds them all.</summary>
internal sealed class SectionWriter
{
    private readonly List<(SectionKind Kind, Action<TableWriter> Write)> _sections = [];

    public void Add(SectionKind kind, Action<TableWriter> write) => _sections.Add((kind, write));

    /// <param name="leastVersion">Asks for a later version than the sections need.</param>
    public StoredBytes Finish(int leastVersion = StoredBytes.FirstVersion)
    {
        var fitsVersion1 = _sections.TrueForAll(section => section.Kind.IsInVersion1);
        if (fitsVersion1 && leastVersion == StoredBytes.FirstVersion)
        {
            return new(StoredBytes.FirstVersion, WithoutHeaders());
        }

        return new(StoredBytes.SectionedVersion, WithHeaders());
    }

    private byte[] WithoutHeaders()
    {
        var writer = new TableWriter();
        foreach (var section in _sections)
        {
            section.Write(writer);
        }

        return writer.ToArray();
    }

    private byte[] WithHeaders()
    {
        var writer = new TableWriter();
        writer.WriteCount(_sections.Count);
        foreach (var (kind, write) in _sections)
        {
            // A writer shortens each name by the one before. A section has its own, since its neighbour may be skipped.
            var content = new TableWriter();
            write(content);

            writer.WriteCount(kind.Tag);
            writer.WriteBoolean(kind.IsOptional);
            writer.WriteText(kind.Since);
            writer.WriteBytes(content.ToArray());
        }

        return writer.ToArray();
    }
}
